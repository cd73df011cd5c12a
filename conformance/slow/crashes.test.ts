import { expect, test } from 'vitest';
import { survivesCrashes } from '../support/crashes.ts';

test('200 kills during writes lose nothing acknowledged, and show nothing partial', {
  timeout: 3_600_000,
}, async () => {
  const { acknowledged, insideCommits } = await survivesCrashes(200, 48_611);
  console.log(`${acknowledged} statements were acknowledged, and ${insideCommits} kills fell inside a commit.`);
  expect(insideCommits).toBeGreaterThan(0);
});
