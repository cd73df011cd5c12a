import type { Pipeline, StageId } from '../../planner/physical-plan.ts';
import type { PagePool } from '../memory/page-pool.ts';
import type { QueryRecorder } from '../profiling/query-recorder.ts';
import type { JobRunner } from '../scheduling/job-runner.ts';
import { JobScope } from '../scheduling/job-scope.ts';
import type { StageResult } from '../stage-result.ts';
import type { Delivery } from './outlets.ts';
import { preparePipelineJob } from './pipeline-job.ts';

/** Runs the pipelines of one query, each as a job, over the results that its stages have in memory. */
export class PipelineRunner {
  readonly results = new Map<StageId, StageResult>();
  readonly recorder: QueryRecorder;
  readonly pool: PagePool;
  private readonly jobs: JobRunner;

  constructor(jobs: JobRunner) {
    this.jobs = jobs;
    this.recorder = jobs.recorder;
    this.pool = jobs.pool;
  }

  breathe(): Promise<void> | undefined {
    return this.jobs.breathe();
  }

  newScope(): JobScope {
    return new JobScope(this.jobs);
  }

  /** Releases the scope afterwards. */
  async inScope<T>(work: (scope: JobScope) => Promise<T>): Promise<T> {
    const scope = this.newScope();
    try {
      return await work(scope);
    } finally {
      scope.release();
    }
  }

  /** Lets one part of a stage's rows stand for the stage. */
  async withResult<T>(stage: StageId, result: StageResult, work: () => Promise<T>): Promise<T> {
    this.results.set(stage, result);
    try {
      return await work();
    } finally {
      this.results.delete(stage);
    }
  }

  async *stream<Item>(pipelines: readonly Pipeline[], delivery: Delivery, scope: JobScope): AsyncGenerator<Item> {
    for (const pipeline of pipelines) {
      const { job, spread } = await this.prepare(pipeline, delivery);
      yield* scope.stream<Item>(job, spread);
    }
  }

  async all<Item>(
    pipelines: readonly Pipeline[],
    delivery: Delivery,
    scope: JobScope,
    inspect?: (item: Item) => void,
  ): Promise<Item[]> {
    const items: Item[][] = [];
    for (const pipeline of pipelines) {
      const { job, spread } = await this.prepare(pipeline, delivery);
      items.push(await scope.all<Item>(job, spread, inspect));
    }
    return items.flat();
  }

  private async prepare(pipeline: Pipeline, delivery: Delivery): ReturnType<typeof preparePipelineJob> {
    const record = this.recorder.startPipeline(pipeline);
    const prepared = await preparePipelineJob(pipeline, delivery, this.results, this.jobs.storage);
    if (prepared.skipped) record.addSkipped(prepared.skipped);
    return prepared;
  }
}
