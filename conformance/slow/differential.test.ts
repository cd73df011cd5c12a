import { expect, test } from 'vitest';
import { ROOT } from '../../test/support/built.ts';
import { run } from '../../test/support/processes.ts';
import { requireSuites } from '../support/suites.ts';

test("generated queries give real Spark's rows", { timeout: 3_600_000 }, async (context) => {
  requireSuites(context);
  // Skips the build, which other tests are reading.
  const command = ['npm', 'run', 'differential', '--ignore-scripts', '--', '--seed', '1', '--count', '600'];
  const { status, stdout, stderr } = await run(command, { cwd: ROOT });
  expect(stdout + stderr).toContain('600 queries, 0 differences');
  expect(status).toBe(0);
});
