import { collectSink, joinTableSink, rowsSink } from '../codegen/stage-sinks.ts';
import type { Batch } from '../columns/column.ts';
import { totalRows } from '../columns/concat.ts';
import { gatherBatch, rowRange } from '../columns/gather.ts';
import { SqlError } from '../errors/sql-error.ts';
import type {
  CollectStage,
  PhysicalPlan,
  Pipeline,
  RecursionStage,
  SortStage,
  Stage,
  StageId,
} from '../planner/physical-plan.ts';
import { resultsSpentBy } from '../planner/stage-inputs.ts';
import type { ResultChunk, ResultRequest } from '../results/result-format.ts';
import type { GroupRun } from './aggregation/group-table.ts';
import { mergeRuns } from './aggregation/merge-runs.ts';
import { buildDictionaries } from './joins/dictionaries.ts';
import { buildJoinTable } from './joins/join-table.ts';
import { concatInParallel } from './pipelines/concat-task.ts';
import { type Delivery, type Keeping, storedTypes } from './pipelines/outlets.ts';
import { preparePipelineJob } from './pipelines/pipeline-job.ts';
import type { JobRunner } from './scheduling/job-runner.ts';
import { JobScope } from './scheduling/job-scope.ts';
import { shiftSeeds } from './shift-seeds.ts';
import { sortRows } from './sorting/sort-rows.ts';
import type { StageResult } from './stage-result.ts';

/** Leads one physical plan: runs its stages in order, each as jobs that other workers may join. */
export class QueryExecution {
  private readonly runner: JobRunner;
  private readonly results = new Map<StageId, StageResult>();
  private readonly scopes = new Map<StageId, JobScope>();

  constructor(runner: JobRunner) {
    this.runner = runner;
  }

  async *stream(plan: PhysicalPlan, request: ResultRequest): AsyncGenerator<ResultChunk> {
    await this.runStages(plan);
    const delivery: Delivery = { kind: 'encode', sink: rowsSink(plan.output), request };
    yield* this.streamItems<ResultChunk>(plan.output.pipelines, delivery, new JobScope(this.runner));
  }

  private async collect(plan: PhysicalPlan, scope: JobScope): Promise<Batch[]> {
    await this.runStages(plan);
    const delivery: Delivery = { kind: 'keep', sink: rowsSink(plan.output) };
    const batches = await this.allItems<Batch>(plan.output.pipelines, delivery, scope);
    for (const { id } of plan.stages) this.release(id);
    return batches;
  }

  private async runStages(plan: PhysicalPlan): Promise<void> {
    const spent = resultsSpentBy(plan);
    for (const [index, stage] of plan.stages.entries()) {
      this.runner.recorder.startStage(stage);
      const scope = new JobScope(this.runner);
      this.scopes.set(stage.id, scope);
      this.results.set(stage.id, await this.runStage(stage, scope));
      this.runner.recorder.endStage();
      for (const id of spent[index]) this.release(id);
    }
  }

  private release(id: StageId): void {
    this.scopes.get(id)?.release();
    this.results.delete(id);
  }

  private async runStage(stage: Stage, scope: JobScope): Promise<StageResult> {
    switch (stage.kind) {
      case 'collect':
        return { kind: 'stored', batches: await this.runCollect(stage, scope) };
      case 'recursion':
        return { kind: 'stored', batches: await this.runRecursion(stage, scope) };
      case 'aggregate': {
        const delivery: Delivery = { kind: 'groups', sink: { kind: 'aggregate', grouping: stage.grouping } };
        const runs = await this.allItems<GroupRun>(stage.pipelines, delivery, scope);
        return { kind: 'groups', runs: await mergeRuns(runs, stage.grouping, scope) };
      }
      case 'sort':
        return this.runSort(stage, scope);
      case 'dictionary': {
        const batch = await this.storeAsOne(stage.rows.pipelines, { kind: 'keep', sink: rowsSink(stage.rows) }, scope);
        return buildDictionaries(batch, stage, scope);
      }
      case 'joinTable': {
        const batch = await this.storeAsOne(stage.rows.pipelines, { kind: 'keep', sink: joinTableSink(stage) }, scope);
        return buildJoinTable(batch, stage, scope.memory, () => this.runner.breathe());
      }
    }
  }

  private async runCollect(stage: CollectStage, scope: JobScope): Promise<Batch[]> {
    const { rows, offset, count } = stage;
    const delivery: Delivery = { kind: 'keep', sink: collectSink(stage) };
    if (offset === 0 && !Number.isFinite(count)) return this.allItems<Batch>(rows.pipelines, delivery, scope);
    const kept: Batch[] = [];
    let seen = 0;
    if (count === 0) return kept;
    for await (const batch of this.streamItems<Batch>(rows.pipelines, delivery, scope)) {
      const start = Math.max(offset - seen, 0);
      const end = Math.min(offset + count - seen, batch.length);
      if (end - start === batch.length) kept.push(batch);
      else if (start < end) kept.push(gatherBatch(batch, rowRange(start, end), scope.memory));
      seen += batch.length;
      if (seen >= offset + count) break;
    }
    return kept;
  }

  private async runRecursion(stage: RecursionStage, scope: JobScope): Promise<Batch[]> {
    const { id, anchor, step, maxLevels, maxRows, enoughRows } = stage;
    const all: Batch[] = [];
    const isRandom = shiftSeeds(step) !== step;
    let nextStep = step;
    let rowCount = 0;
    let round = await this.collect({ stages: [], output: anchor }, scope);
    for (let level = 1; round.length > 0; level++) {
      if (level > maxLevels) throw recursionLimit('LEVEL', `${maxLevels} levels`, 'cteRecursionLevelLimit');
      for (const batch of round) all.push(batch);
      rowCount += totalRows(round);
      if (rowCount >= enoughRows) break;
      if (rowCount > maxRows) throw recursionLimit('ROW', `${maxRows} rows`, 'cteRecursionRowLimit');
      this.results.set(id, { kind: 'stored', batches: round });
      round = await this.collect(nextStep, scope);
      if (isRandom) nextStep = shiftSeeds(nextStep);
    }
    return all;
  }

  private async runSort({ rows, order, offset, count }: SortStage, scope: JobScope): Promise<StageResult> {
    const sink = rowsSink(rows);
    const best = Number.isFinite(count) ? { order, count: offset + count } : undefined;
    const batch = await this.storeAsOne(rows.pipelines, { kind: 'keep', sink, best }, scope);
    const sorted = await sortRows(scope, batch, storedTypes(sink), order);
    return { ...sorted, rows: sorted.rows.subarray(offset, offset + count) };
  }

  private async storeAsOne(pipelines: readonly Pipeline[], delivery: Keeping, scope: JobScope): Promise<Batch> {
    const pieces = new JobScope(this.runner);
    const batch = await concatInParallel(
      scope,
      await this.allItems<Batch>(pipelines, delivery, pieces),
      storedTypes(delivery.sink),
    );
    pieces.release();
    return batch;
  }

  private async *streamItems<Item>(
    pipelines: readonly Pipeline[],
    delivery: Delivery,
    scope: JobScope,
  ): AsyncGenerator<Item> {
    for (const pipeline of pipelines) {
      this.runner.recorder.startPipeline(pipeline);
      const { job, spread } = await preparePipelineJob(pipeline, delivery, this.results, this.runner.storage);
      yield* scope.stream<Item>(job, spread);
    }
  }

  private async allItems<Item>(pipelines: readonly Pipeline[], delivery: Delivery, scope: JobScope): Promise<Item[]> {
    const items: Item[][] = [];
    for (const pipeline of pipelines) {
      this.runner.recorder.startPipeline(pipeline);
      const { job, spread } = await preparePipelineJob(pipeline, delivery, this.results, this.runner.storage);
      items.push(await scope.all<Item>(job, spread));
    }
    return items.flat();
  }
}

function recursionLimit(kind: 'LEVEL' | 'ROW', limit: string, setting: string): SqlError {
  return new SqlError(`RECURSION_${kind}_LIMIT_EXCEEDED`, `The recursive query went past ${limit} without ending.`, {
    hint: `If that is intended, raise spark.sql.${setting}.`,
  });
}
