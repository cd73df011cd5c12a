import type { LogicalPlan } from '../../plan/logical-plan.ts';
import type { PhysicalPlan } from '../../planner/physical-plan.ts';
import type { ResultFormat } from '../../results/result-format.ts';
import type { Field } from '../../types/data-type.ts';
import type { Environment } from '../../types/environment.ts';
import { fieldsOf } from './action.ts';
import type { Execution } from './execution.ts';
import { physicalPlanOf, streamPlan } from './run-plan.ts';
import type { StatementContext } from './statement-context.ts';

/** All that is needed to answer a client's query, now or when it comes again. */
export interface PlannedQuery {
  readonly columns: readonly Field[];
  readonly plan: PhysicalPlan;
  readonly env: Environment;
  /** What the client was told while it was analyzed. */
  readonly notices: readonly string[];
}

export async function plannedQuery(analyzed: LogicalPlan, context: StatementContext): Promise<PlannedQuery> {
  const plan = await physicalPlanOf(analyzed, context);
  return { columns: fieldsOf(analyzed), plan, env: context.env, notices: [...context.sentNotices] };
}

export async function sendQuery(
  { columns, plan, env }: PlannedQuery,
  format: ResultFormat,
  execution: Execution,
): Promise<void> {
  const { reports } = execution;
  reports.send({ kind: 'columns', columns });
  let rowCount = 0;
  for await (const chunk of streamPlan(plan, { format, env }, execution)) {
    rowCount += chunk.rowCount;
    await reports.sendRows(chunk);
  }
  reports.send({ kind: 'complete', command: 'SELECT', rowCount });
}
