import { expect, test } from 'vitest';
import { ROOT } from '../../test/support/built.ts';
import { succeed } from '../../test/support/processes.ts';
import { requireSuites } from '../support/suites.ts';

test("sql-tests/results are real Spark's answers", { timeout: 3_600_000 }, async (context) => {
  requireSuites(context);
  const output = await succeed(['npm', 'run', 'spark-answers', '--', '--check'], { cwd: ROOT });
  expect(output).toMatch(/^[1-9]\d* passed, 0 failed$/m);
});
