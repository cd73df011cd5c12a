import { untilReady } from '../../catalog/pending-results.ts';
import type { Batch } from '../../columns/column.ts';
import { batchRows } from '../../columns/column-reader.ts';
import { optimize } from '../../optimizer/index.ts';
import { reference } from '../../plan/build.ts';
import type { Expression } from '../../plan/expression.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { outputOf } from '../../plan/plan-tree.ts';
import { planQuery } from '../../planner/index.ts';
import type { PhysicalPlan } from '../../planner/physical-plan.ts';
import type { ResultChunk, ResultFormat, ResultRequest } from '../../results/result-format.ts';
import type { Row } from '../../types/value.ts';
import type { Execution } from './execution.ts';
import type { StatementContext } from './statement-context.ts';

/** A query after each stage of planning. */
export interface Plans {
  readonly analyzed: LogicalPlan;
  readonly optimized: LogicalPlan;
  readonly physical: PhysicalPlan;
}

export async function plansOf(analyzed: LogicalPlan, context: StatementContext): Promise<Plans> {
  const { execution } = context;
  await execution.breathe();
  function plan(): Plans {
    const optimized = optimize(analyzed, context);
    return { analyzed, optimized, physical: planQuery(optimized, context) };
  }
  return untilReady(() => execution.plan(plan));
}

/** Takes an analyzed plan through the optimizer, the planner and the runtime. */
export async function* streamChunks(
  plan: LogicalPlan,
  format: ResultFormat,
  context: StatementContext,
): AsyncGenerator<ResultChunk> {
  yield* streamPlan(await plansOf(plan, context), { format, env: context.env }, context.execution);
}

export async function* streamPlan(
  plans: Plans,
  request: ResultRequest,
  execution: Execution,
): AsyncGenerator<ResultChunk> {
  const query = execution.startQuery(plans);
  try {
    for await (const chunk of query.stream(plans.physical, request)) {
      yield chunk;
      execution.checkCancelled();
    }
  } finally {
    query.close();
  }
}

export async function* streamBatches(plan: LogicalPlan, context: StatementContext): AsyncGenerator<Batch> {
  for await (const chunk of streamChunks(plan, { kind: 'batches' }, context)) {
    if (chunk.kind === 'batches' && chunk.rowCount > 0) yield chunk.batch;
  }
}

export async function collectRows(plan: LogicalPlan, context: StatementContext): Promise<Row[]> {
  const types = outputOf(plan).map(({ type }) => type);
  const rows: Row[][] = [];
  for await (const batch of streamBatches(plan, context)) rows.push(batchRows(batch, types));
  return rows.flat();
}

/** Puts a projection of a plan's columns on top of it. */
export function projectColumns(
  input: LogicalPlan,
  context: StatementContext,
  project: (columns: readonly Expression[]) => readonly Expression[],
): LogicalPlan {
  const expressions = project(outputOf(input).map(reference));
  return {
    kind: 'project',
    input,
    items: expressions.map((item, index) => context.ids.named(`col${index + 1}`, item)),
  };
}
