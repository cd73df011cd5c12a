import { isCoreFunction } from '../../functions/registry.ts';
import { udfOf } from '../../functions/udf/index.ts';
import type { Expression, UdfDefinition } from '../../plan/expression.ts';
import { isVolatile, someExpression, visitExpression } from '../../plan/expression-tree.ts';
import type { Pipeline, StageId, Step } from '../../planner/physical-plan.ts';
import { expressionsOfStep } from '../../planner/steps.ts';
import type { Skipped } from '../../sources/format.ts';
import type { Storage } from '../../sources/storage.ts';
import { withMeasuredRanges } from '../aggregation/key-ranges.ts';
import { type Spread, spreadFor } from '../scheduling/job-scope.ts';
import { isOpenEnded } from '../scheduling/open-ended.ts';
import type { StageResult } from '../stage-result.ts';
import { planMorsels } from './morsels.ts';
import type { Delivery } from './outlets.ts';
import type { PipelineJob } from './pipeline-task.ts';

/** Gathers what any worker needs to run a pipeline, and decides whether others should help. */
export async function preparePipelineJob(
  pipeline: Pipeline,
  delivery: Delivery,
  results: ReadonlyMap<StageId, StageResult>,
  storage: Storage,
): Promise<{ job: PipelineJob; spread: Spread; skipped?: Skipped }> {
  const { source, attributes, steps, batchRows } = pipeline;
  const morsels = await planMorsels(pipeline, results, storage);
  const stages = steps.flatMap((step) => ('stage' in step ? [step.stage] : []));
  const inputs = new Map(stages.map((stage) => [stage, results.get(stage) as StageResult]));
  const expressions = [...steps.flatMap(expressionsOfStep), ...expressionsOfSink(delivery)];
  const windowCalls = 'window' in source ? (source.window?.functions ?? []).map(({ call }) => call) : [];
  const mergedCalls = 'grouping' in source ? source.grouping.aggregates : [];
  const batchUdfs = steps.flatMap((step) => (step.kind === 'batchCalls' ? step.udfs : []));
  const udfs = [...udfsIn([...expressions, ...windowCalls]), ...batchUdfs.map(({ definition }) => definition)];
  const job: PipelineJob = {
    kind: 'pipeline',
    morselCount: morsels.count,
    source: morsels.source,
    attributes,
    steps,
    batchRows,
    inputs,
    udfs,
    needsFurtherFunctions: [...expressions, ...windowCalls, ...mergedCalls].some(callsFurtherFunction),
    isOpenEnded: expressions.some(isOpenEnded),
    delivery: withKeyRanges(delivery, steps, inputs),
  };
  // Seeded and counting functions give Spark's values only when one thread sees the rows in order.
  const spread = expressions.some(isVolatile) ? 'thisThread' : spreadFor(morsels.rowsToShare);
  return { job, spread, skipped: morsels.skipped };
}

function withKeyRanges(delivery: Delivery, steps: readonly Step[], inputs: PipelineJob['inputs']): Delivery {
  if (delivery.kind !== 'groups') return delivery;
  return {
    ...delivery,
    sink: { ...delivery.sink, grouping: withMeasuredRanges(delivery.sink.grouping, steps, inputs) },
  };
}

function expressionsOfSink({ sink }: Delivery): readonly Expression[] {
  return sink.kind === 'store' ? sink.columns : [...sink.grouping.keys, ...sink.grouping.aggregates];
}

function callsFurtherFunction(expression: Expression): boolean {
  return someExpression(
    expression,
    (node) => (node.kind === 'call' || node.kind === 'aggregate') && !isCoreFunction(node.name),
  );
}

function udfsIn(expressions: readonly Expression[]): UdfDefinition[] {
  const udfs = new Set<UdfDefinition>();
  for (const expression of expressions) {
    visitExpression(expression, (node) => {
      const udf = udfOf(node);
      if (udf !== undefined) udfs.add(udf);
    });
  }
  return [...udfs];
}
