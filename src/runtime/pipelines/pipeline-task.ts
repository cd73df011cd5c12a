import { loadAllFunctions } from '../../functions/registry.ts';
import { isSandboxed, loadUdf, Sandbox } from '../../functions/udf/index.ts';
import type { UdfDefinition } from '../../plan/expression.ts';
import type { Pipeline, StageId } from '../../planner/physical-plan.ts';
import type { Job, Task, TaskContext } from '../scheduling/task.ts';
import type { StageResult } from '../stage-result.ts';
import { throughBatchCalls } from './batch-calls.ts';
import { openMorsels } from './morsel-reader.ts';
import type { MorselSource } from './morsels.ts';
import { type Delivery, openOutlet } from './outlets.ts';
import { openRowLoop } from './row-loop.ts';

export interface PipelineJob extends Job, Omit<Pipeline, 'source'> {
  readonly kind: 'pipeline';
  readonly source: MorselSource;
  readonly inputs: ReadonlyMap<StageId, StageResult>;
  readonly udfs: readonly UdfDefinition[];
  /** It calls a function that a worker does not load at its start. */
  readonly needsFurtherFunctions: boolean;
  readonly isOpenEnded: boolean;
  readonly delivery: Delivery;
}

/** Feeds the batches of each morsel to the pipeline's generated function, a few thousand rows at a time. */
export async function startPipelineTask(job: PipelineJob, context: TaskContext): Promise<Task> {
  if (job.needsFurtherFunctions) await loadAllFunctions();
  for (const udf of job.udfs) await loadUdf(udf);
  const checkStopped = (): void => context.checkStopped();
  const { isOpenEnded } = job;
  const compute = <T>(work: () => T): T => context.compute(work, isOpenEnded);
  const sandbox = job.udfs.some(isSandboxed) ? await Sandbox.open(checkStopped) : undefined;
  const { meter } = context;
  const rowCounts = new Float64Array(job.steps.length + 1);
  meter.rowCounts = rowCounts;
  const surroundings = { inputs: job.inputs, rowCounts, meter, sandbox, checkStopped, isOpenEnded, compute };
  const outlet = openOutlet(job.delivery, job.batchRows, context);
  const runRows = openRowLoop(job, job.delivery.sink, outlet, surroundings);
  const reader = throughBatchCalls(await openMorsels(job, context), job, surroundings, context);

  async function run(morsel: number): Promise<void> {
    meter.enter('read');
    for await (const slice of reader.read(morsel)) {
      for (const _ of runRows(slice)) {
        meter.enter('output');
        if (outlet.isFull()) await outlet.flush();
        await context.breathe();
      }
      meter.enter('read');
    }
    meter.enter('output');
    await outlet.flush();
  }

  return { run, finish: () => outlet.finish?.(), close: () => reader.close?.() };
}
