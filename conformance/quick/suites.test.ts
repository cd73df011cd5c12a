import { join } from 'node:path';
import { test } from 'vitest';
import { scratchFolder } from '../../test/support/built.ts';
import floors from '../score-floors.json' with { type: 'json' };
import { requireSuites, SUITES, score } from '../support/suites.ts';

test.for(Object.entries(floors))('%s scores at least %d percent', async ([suite, floor], context) => {
  requireSuites(context);
  if (suite.startsWith('file-samples/')) await score(join(SUITES, 'file-samples'), suite, floor, ['--no-fixtures']);
  else await score(scratchFolder(), suite, floor, []);
});
