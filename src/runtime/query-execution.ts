import { rowsSink } from '../codegen/stage-sinks.ts';
import type { Batch } from '../columns/column.ts';
import { totalRows } from '../columns/concat.ts';
import { SqlError } from '../errors/sql-error.ts';
import { IdSource } from '../plan/build.ts';
import type { PhysicalPlan, RecursionStage, Rows, Stage, StageId } from '../planner/physical-plan.ts';
import { pipelinesOf, resultsSpentBy, windowOver } from '../planner/stage-inputs.ts';
import { canTurnJoin, turnJoin } from '../planner/turn-join.ts';
import type { ResultChunk, ResultRequest } from '../results/result-format.ts';
import {
  buildInMemory,
  collectInMemory,
  groupInMemory,
  sortInMemory,
  storeAsOne,
  TableTooLarge,
} from './in-memory-stages.ts';
import { buildDictionaries } from './joins/dictionaries.ts';
import type { JoinTable } from './joins/join-table.ts';
import type { Delivery } from './pipelines/outlets.ts';
import { PipelineRunner } from './pipelines/pipeline-runner.ts';
import type { JobRunner } from './scheduling/job-runner.ts';
import type { JobScope } from './scheduling/job-scope.ts';
import { shiftSeeds } from './shift-seeds.ts';
import { canSpill, SpilledResults } from './spilling/spilled-results.ts';
import { isOutOfMemory, Spiller, type SpillTerms } from './spilling/spiller.ts';
import type { StageResult } from './stage-result.ts';

/** For the columns that are made up while the plan runs: above any of the planner's. */
const FIRST_COLUMN_ID = 2 ** 30;

/** A window copies each partition that it works on, and adds columns to it. */
const WINDOW_COPIES = 2;

/**
 * Leads one physical plan: runs its stages in order, each as jobs that other workers may join. A stage that runs out of
 * memory starts again on disk, and a join whose table outgrows its other side is turned around.
 */
export class QueryExecution {
  private readonly runner: PipelineRunner;
  private readonly spillTerms: SpillTerms;
  private readonly scopes = new Map<StageId, JobScope>();
  private readonly ids = new IdSource(FIRST_COLUMN_ID);
  private spilled: SpilledResults | undefined;

  constructor(jobs: JobRunner, spillTerms: SpillTerms) {
    this.runner = new PipelineRunner(jobs);
    this.spillTerms = spillTerms;
  }

  async *stream(plan: PhysicalPlan, request: ResultRequest): AsyncGenerator<ResultChunk> {
    const scope = this.runner.newScope();
    const output = await this.runStages(plan, scope);
    const delivery: Delivery = { kind: 'encode', sink: rowsSink(output), request };
    yield* this.runner.stream<ResultChunk>(output.pipelines, delivery, scope);
  }

  private async collect(plan: PhysicalPlan, scope: JobScope): Promise<Batch[]> {
    const output = await this.runStages(plan, scope);
    const delivery: Delivery = { kind: 'keep', sink: rowsSink(output) };
    const batches = await this.runner.all<Batch>(output.pipelines, delivery, scope);
    for (const { id } of plan.stages) this.release(id);
    return batches;
  }

  /** Gives the plan's output, ready to run. */
  private async runStages(planned: PhysicalPlan, outputScope: JobScope): Promise<Rows> {
    let plan = planned;
    let spent = resultsSpentBy(plan);
    for (let index = 0; index < plan.stages.length; ) {
      const stage = plan.stages[index];
      try {
        await this.runRecorded(stage, plan);
        for (const id of spent[index++]) this.release(id);
      } catch (thrown) {
        if (!(thrown instanceof TableTooLarge) || stage.kind !== 'joinTable') throw thrown;
        this.abandon(stage);
        this.runner.recorder.forgetStage();
        plan = turnJoin(plan, stage, this.ids);
        spent = resultsSpentBy(plan);
      }
    }
    return this.spilled?.resolveRows(plan.output, outputScope) ?? plan.output;
  }

  private async runRecorded(stage: Stage, plan: PhysicalPlan): Promise<void> {
    const { runner, spilled } = this;
    runner.recorder.startStage(stage);
    if (spilled === undefined) await this.runStage(stage, plan);
    else await runner.inScope(async (inputs) => this.runStage(await spilled.resolveStage(stage, inputs), plan));
    runner.recorder.endStage();
  }

  private async runStage(stage: Stage, plan: PhysicalPlan): Promise<void> {
    const { runner, spillTerms } = this;
    if (!spillTerms.isForced || !canSpill(stage)) {
      try {
        runner.results.set(stage.id, await this.runInMemory(stage, plan, this.openScope(stage.id)));
        return;
      } catch (thrown) {
        if (!isOutOfMemory(thrown) || !canSpill(stage)) throw thrown;
        this.abandon(stage);
      }
    }
    this.spilled ??= new SpilledResults(new Spiller(runner, spillTerms, this.ids));
    await this.spilled.runStage(stage, plan, this.openScope(stage.id));
  }

  private openScope(id: StageId): JobScope {
    const scope = this.runner.newScope();
    this.scopes.set(id, scope);
    return scope;
  }

  private release(id: StageId): void {
    this.scopes.get(id)?.release();
    this.runner.results.delete(id);
    this.spilled?.forget(id);
  }

  /** A probe that was stopped may have flagged only the start of a chain, which the next would take for all of it. */
  private abandon(stage: Stage): void {
    this.release(stage.id);
    for (const step of pipelinesOf(stage).flatMap(({ steps }) => steps)) {
      if (step.kind === 'probe') (this.runner.results.get(step.stage) as JoinTable).matched?.fill(0);
    }
  }

  private async runInMemory(stage: Stage, plan: PhysicalPlan, scope: JobScope): Promise<StageResult> {
    const { runner } = this;
    switch (stage.kind) {
      case 'collect':
        return { kind: 'stored', batches: await collectInMemory(stage, runner, scope) };
      case 'recursion':
        return { kind: 'stored', batches: await this.runRecursion(stage, scope) };
      case 'aggregate':
        return groupInMemory(stage, runner, scope);
      case 'sort': {
        const sorted = await sortInMemory(stage, runner, scope);
        const hasRoom = scope.bytesOnAllWorkers() * WINDOW_COPIES <= runner.pool.availableBytes();
        if (!hasRoom && windowOver(stage.id, plan) !== undefined) throw runner.pool.exhausted();
        return sorted;
      }
      case 'dictionary': {
        const delivery = { kind: 'keep', sink: rowsSink(stage.rows) } as const;
        return buildDictionaries(await storeAsOne(stage.rows.pipelines, delivery, runner, scope), stage, scope);
      }
      case 'joinTable': {
        const mayTurn = this.spilled === undefined && canTurnJoin(plan, stage);
        return buildInMemory(stage, runner, scope, mayTurn ? stage.mostRows : Infinity);
      }
    }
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
      this.runner.results.set(id, { kind: 'stored', batches: round });
      round = await this.collect(nextStep, scope);
      if (isRandom) nextStep = shiftSeeds(nextStep);
    }
    return all;
  }
}

function recursionLimit(kind: 'LEVEL' | 'ROW', limit: string, setting: string): SqlError {
  return new SqlError(`RECURSION_${kind}_LIMIT_EXCEEDED`, `The recursive query went past ${limit} without ending.`, {
    hint: `If that is intended, raise spark.sql.${setting}.`,
  });
}
