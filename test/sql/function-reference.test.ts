import { expect, test } from 'vitest';
import { functionReference } from './function-reference.ts';

test('docs/functions.md is current; `npm run docs` rewrites it', async () => {
  await expect(functionReference()).toMatchFileSnapshot('../../docs/functions.md');
});
