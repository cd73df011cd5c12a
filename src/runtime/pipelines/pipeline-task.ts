import { compile } from '../../codegen/compile.ts';
import { noPosition, type PositionNote, withNotedPosition } from '../../codegen/expressions/positions.ts';
import { pipelineProgram } from '../../codegen/pipeline-program.ts';
import type { Batch } from '../../columns/column.ts';
import { loadAllFunctions } from '../../functions/registry.ts';
import { loadUdf } from '../../functions/udf/index.ts';
import type { UdfDefinition } from '../../plan/expression.ts';
import type { Pipeline, StageId } from '../../planner/physical-plan.ts';
import type { Job, Task, TaskContext } from '../scheduling/task.ts';
import type { StageResult } from '../stage-result.ts';
import { openMorsels } from './morsel-reader.ts';
import type { MorselSource } from './morsels.ts';
import { type Delivery, openOutlet } from './outlets.ts';

export interface PipelineJob extends Job, Omit<Pipeline, 'source'> {
  readonly kind: 'pipeline';
  readonly source: MorselSource;
  readonly inputs: ReadonlyMap<StageId, StageResult>;
  readonly udfs: readonly UdfDefinition[];
  readonly needsAllFunctions: boolean;
  readonly isOpenEnded: boolean;
  readonly delivery: Delivery;
}

/** What generated code knows as `task`. */
interface TaskState extends PositionNote {
  readonly sink: object;
  readonly inputs: PipelineJob['inputs'];
  readonly rowCounts: Float64Array;
  widened: boolean;
  checkStopped(): void;
}

type PipelineFunction = (
  constants: readonly unknown[],
  task: TaskState,
  batch: Batch,
  start: number,
  end: number,
) => number;

/** Feeds the batches of each morsel to the pipeline's generated function, a few thousand rows at a time. */
export async function startPipelineTask(job: PipelineJob, context: TaskContext): Promise<Task> {
  if (job.needsAllFunctions) await loadAllFunctions();
  for (const udf of job.udfs) await loadUdf(udf);
  const { source, constants } = pipelineProgram(job, job.delivery.sink);
  const compiled = compile<PipelineFunction>(source);
  const outlet = openOutlet(job.delivery, job.batchRows, context);
  const state: TaskState = {
    position: noPosition().position,
    sink: outlet.sink,
    inputs: job.inputs,
    rowCounts: new Float64Array(job.steps.length + 1),
    widened: false,
    checkStopped: () => context.checkStopped(),
  };
  const { meter } = context;
  meter.rowCounts = state.rowCounts;
  const reader = await openMorsels(job.source, context);
  let pipeline = compiled.narrow();

  function runRows(batch: Batch, start: number, end: number): number {
    try {
      return context.compute(() => pipeline(constants, state, batch, start, end), job.isOpenEnded);
    } catch (thrown) {
      throw withNotedPosition(thrown, state);
    } finally {
      if (state.widened) pipeline = compiled.widen(pipeline);
    }
  }

  async function run(morsel: number): Promise<void> {
    meter.enter('read');
    for await (const { batch, start, end } of reader.read(morsel)) {
      for (let row = start; row < end; ) {
        meter.enter('loop');
        row = runRows(batch, row, Math.min(row + job.batchRows, end));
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
