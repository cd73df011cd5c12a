import { notImplemented } from '../../errors/sql-error.ts';
import type { QueryProfile } from '../../runtime/profiling/profile.ts';
import { durationText } from '../../types/quantity-text.ts';
import type { Action } from '../statement/action.ts';
import { streamChunks } from '../statement/run-plan.ts';
import type { StatementContext } from '../statement/statement-context.ts';
import { explainProfile } from './explain-profile.ts';

/** Runs a query or a command, and describes each plan that this ran. A query's rows are dropped. */
export async function explainAnalyze(action: Action, context: StatementContext): Promise<string> {
  const { execution } = context;
  const earlier = new Set(execution.runs);
  const startedAt = performance.now();
  await carryOut(action, context);
  const totalMs = performance.now() - startedAt;
  const profiles = execution.runs.filter((run) => !earlier.has(run)).map(({ query }) => query.profile());
  const tables = profiles.map((profile) => `== Executed Plan ==\n${explainProfile(profile)}`);
  return [...tables, timesText(profiles, totalMs)].join('\n\n');
}

async function carryOut(action: Action, context: StatementContext): Promise<void> {
  if (action.kind === 'query') {
    for await (const _chunk of streamChunks(action.plan, { kind: 'batches' }, context));
  } else if (action.kind === 'effect') {
    await action.perform();
  } else {
    throw notImplemented('EXPLAIN ANALYZE of this statement');
  }
}

function timesText(profiles: readonly QueryProfile[], totalMs: number): string {
  const executionMs = profiles.reduce((sum, profile) => sum + profile.elapsedMs, 0);
  return `Execution: ${durationText(executionMs)}\nTotal, with planning: ${durationText(totalMs)}`;
}
