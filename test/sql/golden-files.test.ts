import { expect, test } from 'vitest';
import { ROOT } from '../support/built.ts';
import { CLI, run } from '../support/processes.ts';

const VARIANTS = {
  'as they are': [],
  'without optional optimizer rules': ['--conf', 'firesteel.optimizer.optionalRules=false'],
  'in batches of three rows': ['--conf', 'firesteel.batchRows=3'],
  'with spilling forced': ['--conf', 'firesteel.spill.always=true'],
};

test.for(Object.entries(VARIANTS))('sql-tests pass %s', { timeout: 600_000 }, async ([, flags]) => {
  const { status, stdout, stderr } = await run([...CLI, 'test', 'sql-tests', '--threads', '2', ...flags], {
    cwd: ROOT,
  });
  expect(stdout.replace(/^ok .*\n/gm, '') + stderr).toMatch(/^[1-9]\d* passed, 0 failed\n$/);
  expect(status).toBe(0);
});
