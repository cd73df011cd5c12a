import { collectSink, joinTableSink, sortSink } from '../codegen/stage-sinks.ts';
import type { Batch } from '../columns/column.ts';
import { gatherBatch, rowRange } from '../columns/gather.ts';
import type { AggregateStage, CollectStage, JoinTableStage, Pipeline, SortStage } from '../planner/physical-plan.ts';
import type { GroupRun } from './aggregation/group-table.ts';
import { mergeRuns } from './aggregation/merge-runs.ts';
import { withRangeIndex } from './joins/build-range-index.ts';
import { buildJoinTable, type JoinTable } from './joins/join-table.ts';
import { concatInParallel } from './pipelines/concat-task.ts';
import { type Delivery, type Keeping, storedTypes } from './pipelines/outlets.ts';
import type { PipelineRunner } from './pipelines/pipeline-runner.ts';
import type { JobScope } from './scheduling/job-scope.ts';
import { type SortedRows, sortRows } from './sorting/sort-rows.ts';
import type { GroupRuns } from './stage-result.ts';

export async function collectInMemory(stage: CollectStage, runner: PipelineRunner, scope: JobScope): Promise<Batch[]> {
  const { rows, offset, count } = stage;
  const delivery: Delivery = { kind: 'keep', sink: collectSink(stage) };
  if (offset === 0 && !Number.isFinite(count)) return runner.all<Batch>(rows.pipelines, delivery, scope);
  const kept: Batch[] = [];
  let seen = 0;
  if (count === 0) return kept;
  for await (const batch of runner.stream<Batch>(rows.pipelines, delivery, scope)) {
    const start = Math.max(offset - seen, 0);
    const end = Math.min(offset + count - seen, batch.length);
    if (end - start === batch.length) kept.push(batch);
    else if (start < end) kept.push(gatherBatch(batch, rowRange(start, end), scope.memory));
    seen += batch.length;
    if (seen >= offset + count) break;
  }
  return kept;
}

export async function groupInMemory(
  stage: AggregateStage,
  runner: PipelineRunner,
  scope: JobScope,
): Promise<GroupRuns> {
  const delivery: Delivery = { kind: 'groups', sink: { kind: 'aggregate', grouping: stage.grouping } };
  const runs = await runner.all<GroupRun>(stage.pipelines, delivery, scope);
  return { kind: 'groups', runs: await mergeRuns(runs, stage.grouping, scope) };
}

/** About as many rows as the processor's cache holds. */
const ROWS_IN_CACHE = 200_000;

export async function sortInMemory(stage: SortStage, runner: PipelineRunner, scope: JobScope): Promise<SortedRows> {
  const { rows, order, offset, count } = stage;
  const sink = sortSink(stage);
  const best = Number.isFinite(count) ? { order, count: offset + count } : undefined;
  const ranks = stage.rankLimit && { order, limit: stage.rankLimit };
  const roughOrder = best === undefined && stage.inputRows > ROWS_IN_CACHE ? order : undefined;
  const batch = await storeAsOne(rows.pipelines, { kind: 'keep', sink, best, roughOrder, ranks }, runner, scope);
  const sorted = await sortRows(scope, batch, storedTypes(sink), order);
  return { ...sorted, rows: sorted.rows.subarray(offset, offset + count) };
}

/** Thrown to end the building of a table that has turned out to be its join's larger side. */
export class TableTooLarge extends Error {}

export async function buildInMemory(
  stage: JoinTableStage,
  runner: PipelineRunner,
  scope: JobScope,
  mostRows: number = Infinity,
): Promise<JoinTable> {
  let rows = 0;
  const count = ({ length }: Batch): void => {
    rows += length;
    if (rows > mostRows) throw new TableTooLarge();
  };
  const delivery: Keeping = { kind: 'keep', sink: joinTableSink(stage) };
  const batch = await storeAsOne(stage.rows.pipelines, delivery, runner, scope, count);
  return withRangeIndex(await buildJoinTable(batch, stage, scope.memory, () => runner.breathe()), stage, scope);
}

export function storeAsOne(
  pipelines: readonly Pipeline[],
  delivery: Keeping,
  runner: PipelineRunner,
  scope: JobScope,
  inspect?: (piece: Batch) => void,
): Promise<Batch> {
  return runner.inScope(async (pieces) =>
    concatInParallel(scope, await runner.all(pipelines, delivery, pieces, inspect), storedTypes(delivery.sink)),
  );
}
