import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { TestContext } from 'vitest';
import { ROOT } from '../../test/support/built.ts';
import { CLI, run, type ServerProcess, serve } from '../../test/support/processes.ts';

export const SUITES = resolve(ROOT, process.env.FIRESTEEL_SUITES ?? '../shared');

export function requireSuites(context: TestContext): void {
  context.skip(!existsSync(join(SUITES, 'spark-suite')), `no suites in ${SUITES}; set FIRESTEEL_SUITES`);
}

/** Serves the folder, and fails where the suite's own scorer gives less than `floor` percent. */
export async function score(folder: string, suite: string, floor: number, flags: readonly string[]): Promise<void> {
  const server = await serve([...CLI, folder, '--conf', 'spark.sql.session.timeZone=UTC']);
  await scoreServer(server, suite, floor, flags);
}

export async function scoreServer(
  server: ServerProcess,
  suite: string,
  floor: number,
  flags: readonly string[],
): Promise<void> {
  const scorer = ['python3', '-B', join(SUITES, 'spark-suite/score.py'), '--port', `${server.port}`];
  const { status, stdout, stderr } = await run([...scorer, '--at-least', `${floor}`, ...flags, join(SUITES, suite)]);
  if (status !== 0) throw new Error(`${suite} is under its floor of ${floor}%:\n${stdout}${stderr}`);
  console.log(`${suite}: ${stdout.trim().split('\n').at(-1)}`);
}
