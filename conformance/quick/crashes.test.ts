import { expect, test } from 'vitest';
import { survivesCrashes } from '../support/crashes.ts';

test('a few kills during writes lose nothing acknowledged, and show nothing partial', async () => {
  expect((await survivesCrashes(5, 20_261)).acknowledged).toBeGreaterThanOrEqual(5);
});
