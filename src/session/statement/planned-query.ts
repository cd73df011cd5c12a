import type { LogicalPlan } from '../../plan/logical-plan.ts';
import type { ResultFormat } from '../../results/result-format.ts';
import type { Field } from '../../types/data-type.ts';
import type { Environment } from '../../types/environment.ts';
import { fieldsOf } from './action.ts';
import type { Execution } from './execution.ts';
import { type Plans, plansOf, streamPlan } from './run-plan.ts';
import type { StatementContext } from './statement-context.ts';

/** All that is needed to answer a client's query, now or when it comes again. */
export interface PlannedQuery {
  readonly columns: readonly Field[];
  readonly plans: Plans;
  readonly env: Environment;
  /** What the client was told while it was analyzed. */
  readonly notices: readonly string[];
}

export async function plannedQuery(analyzed: LogicalPlan, context: StatementContext): Promise<PlannedQuery> {
  const plans = await plansOf(analyzed, context);
  return { columns: fieldsOf(analyzed), plans, env: context.env, notices: [...context.sentNotices] };
}

export async function sendQuery(
  { columns, plans, env }: PlannedQuery,
  format: ResultFormat,
  execution: Execution,
  isFollowed = false,
): Promise<void> {
  const { reports } = execution;
  reports.send({ kind: 'columns', columns, isFollowed });
  let rowCount = 0;
  for await (const chunk of streamPlan(plans, { format, env }, execution)) {
    rowCount += chunk.rowCount;
    await reports.sendRows(chunk);
  }
  reports.send({ kind: 'complete', command: 'SELECT', rowCount });
}
