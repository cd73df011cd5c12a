import type { StoreSink } from '../codegen/sinks/store.ts';
import { collectSink, joinTableSink, rowsSink } from '../codegen/stage-sinks.ts';
import type { Batch } from '../columns/column.ts';
import { totalRows } from '../columns/concat.ts';
import { gatherBatch, rowRange } from '../columns/gather.ts';
import { SqlError } from '../errors/sql-error.ts';
import type {
  AggregateStage,
  CollectStage,
  JoinTableStage,
  PhysicalPlan,
  Pipeline,
  RecursionStage,
  SortStage,
  Stage,
  StageId,
} from '../planner/physical-plan.ts';
import type { ResultChunk, ResultRequest } from '../results/result-format.ts';
import type { GroupRun } from './aggregation/group-table.ts';
import { buildJoinTable } from './joins/join-table.ts';
import { concatInParallel } from './pipelines/concat-task.ts';
import { type Delivery, storedTypes, type TopRows } from './pipelines/outlets.ts';
import { preparePipelineJob } from './pipelines/pipeline-job.ts';
import type { JobRunner } from './scheduling/job-runner.ts';
import { shiftSeeds } from './shift-seeds.ts';
import { sortRows } from './sorting/sort-rows.ts';
import type { StageResult } from './stage-result.ts';

/** Leads one physical plan: runs its stages in order, each as jobs that other workers may join. */
export class QueryExecution {
  private readonly runner: JobRunner;
  private readonly results = new Map<StageId, StageResult>();

  constructor(runner: JobRunner) {
    this.runner = runner;
  }

  async *stream({ stages, output }: PhysicalPlan, request: ResultRequest): AsyncGenerator<ResultChunk> {
    await this.runStages(stages);
    yield* this.streamItems<ResultChunk>(output.pipelines, { kind: 'encode', sink: rowsSink(output), request });
  }

  async collect({ stages, output }: PhysicalPlan, owner?: string): Promise<Batch[]> {
    await this.runStages(stages);
    return this.allItems<Batch>(output.pipelines, { kind: 'keep', sink: rowsSink(output), owner });
  }

  private async runStages(stages: readonly Stage[]): Promise<void> {
    for (const stage of stages) this.results.set(stage.id, await this.runStage(stage));
  }

  private async runStage(stage: Stage): Promise<StageResult> {
    switch (stage.kind) {
      case 'collect':
        return { kind: 'stored', batches: await this.runCollect(stage) };
      case 'recursion':
        return { kind: 'stored', batches: await this.runRecursion(stage) };
      case 'aggregate':
        return this.runAggregate(stage);
      case 'sort':
        return this.runSort(stage);
      case 'joinTable':
        return this.runJoinTable(stage);
    }
  }

  private async runCollect(stage: CollectStage): Promise<Batch[]> {
    const { rows, offset, count } = stage;
    const delivery: Delivery = { kind: 'keep', sink: collectSink(stage) };
    if (offset === 0 && !Number.isFinite(count)) return this.allItems<Batch>(rows.pipelines, delivery);
    const kept: Batch[] = [];
    let seen = 0;
    if (count === 0) return kept;
    for await (const batch of this.streamItems<Batch>(rows.pipelines, delivery)) {
      const start = Math.max(offset - seen, 0);
      const end = Math.min(offset + count - seen, batch.length);
      if (end - start === batch.length) kept.push(batch);
      else if (start < end) kept.push(gatherBatch(batch, rowRange(start, end), this.runner.memory));
      seen += batch.length;
      if (seen >= offset + count) break;
    }
    return kept;
  }

  private async runRecursion({ id, anchor, step, maxLevels, maxRows, enoughRows }: RecursionStage): Promise<Batch[]> {
    const all: Batch[] = [];
    const isRandom = shiftSeeds(step) !== step;
    let nextStep = step;
    let rowCount = 0;
    let round = await this.collect({ stages: [], output: anchor });
    for (let level = 1; round.length > 0; level++) {
      if (level > maxLevels) throw recursionLimit('LEVEL', `${maxLevels} levels`, 'cteRecursionLevelLimit');
      for (const batch of round) all.push(batch);
      rowCount += totalRows(round);
      if (rowCount >= enoughRows) break;
      if (rowCount > maxRows) throw recursionLimit('ROW', `${maxRows} rows`, 'cteRecursionRowLimit');
      this.results.set(id, { kind: 'stored', batches: round });
      round = await this.collect(nextStep);
      if (isRandom) nextStep = shiftSeeds(nextStep);
    }
    return all;
  }

  private async runAggregate({ pipelines, grouping }: AggregateStage): Promise<StageResult> {
    const runs = await this.allItems<GroupRun>(pipelines, { kind: 'groups', sink: { kind: 'aggregate', grouping } });
    return { kind: 'groups', runs };
  }

  private async runSort(stage: SortStage): Promise<StageResult> {
    const { rows, order, offset, count } = stage;
    const sink = rowsSink(rows);
    const best = Number.isFinite(count) ? { order, count: offset + count } : undefined;
    const batch = await this.storeAsOne(rows.pipelines, sink, best);
    const sorted = await sortRows(this.runner, batch, storedTypes(sink), order);
    return { ...sorted, rows: sorted.rows.subarray(offset, offset + count) };
  }

  private async runJoinTable(stage: JoinTableStage): Promise<StageResult> {
    const batch = await this.storeAsOne(stage.rows.pipelines, joinTableSink(stage));
    return buildJoinTable(batch, stage, this.runner.memory);
  }

  private async storeAsOne(pipelines: readonly Pipeline[], sink: StoreSink, best?: TopRows): Promise<Batch> {
    const batches = await this.allItems<Batch>(pipelines, { kind: 'keep', sink, best });
    return concatInParallel(this.runner, batches, storedTypes(sink));
  }

  private async *streamItems<Item>(pipelines: readonly Pipeline[], delivery: Delivery): AsyncGenerator<Item> {
    for (const pipeline of pipelines) {
      const { job, spread } = await preparePipelineJob(pipeline, delivery, this.results, this.runner.storage);
      yield* this.runner.stream<Item>(job, spread);
    }
  }

  private async allItems<Item>(pipelines: readonly Pipeline[], delivery: Delivery): Promise<Item[]> {
    const items: Item[][] = [];
    for (const pipeline of pipelines) {
      const { job, spread } = await preparePipelineJob(pipeline, delivery, this.results, this.runner.storage);
      items.push(await this.runner.all<Item>(job, spread));
    }
    return items.flat();
  }
}

function recursionLimit(kind: 'LEVEL' | 'ROW', limit: string, setting: string): SqlError {
  return new SqlError(`RECURSION_${kind}_LIMIT_EXCEEDED`, `The recursive query went past ${limit} without ending.`, {
    hint: `If that is intended, raise spark.sql.${setting}.`,
  });
}
