import { compile } from '../../codegen/compile.ts';
import { noPosition, type PositionNote, withNotedPosition } from '../../codegen/expressions/positions.ts';
import { pipelineProgram, type Sink } from '../../codegen/pipeline-program.ts';
import type { Batch } from '../../columns/column.ts';
import type { Sandbox } from '../../functions/udf/index.ts';
import type { Pipeline, StageId } from '../../planner/physical-plan.ts';
import type { StageResult } from '../stage-result.ts';

/** What the loops of one task have in common. */
export interface LoopSurroundings {
  readonly inputs: ReadonlyMap<StageId, StageResult>;
  readonly rowCounts: Float64Array;
  readonly sandbox: Sandbox | undefined;
  checkStopped(): void;
  compute<T>(work: () => T): T;
}

/** What generated code knows as `task`. */
interface TaskState extends Omit<LoopSurroundings, 'compute'>, PositionNote {
  readonly sink: object;
  widened: boolean;
}

/** Returns the first row that it has not done. */
export type RowLoop = (batch: Batch, start: number, end: number) => number;

type PipelineFunction = (constants: readonly unknown[], task: TaskState, ...rows: Parameters<RowLoop>) => number;

/** The loop after the pipeline's last batch calls, which writes to `sink`. */
export function openRowLoop(
  loop: Omit<Pipeline, 'source'>,
  sinkPlan: Sink,
  sink: object,
  surroundings: LoopSurroundings,
): RowLoop {
  const { source, constants } = pipelineProgram(loop, sinkPlan);
  const compiled = compile<PipelineFunction>(source);
  const { inputs, sandbox, checkStopped } = surroundings;
  const rowCounts = surroundings.rowCounts.subarray(loop.steps.findLastIndex(({ kind }) => kind === 'batchCalls') + 1);
  const state: TaskState = {
    position: noPosition().position,
    sink,
    inputs,
    rowCounts,
    sandbox,
    widened: false,
    checkStopped,
  };
  let pipeline = compiled.narrow();
  return (batch, start, end) => {
    try {
      return surroundings.compute(() => pipeline(constants, state, batch, start, end));
    } catch (thrown) {
      throw withNotedPosition(thrown, state);
    } finally {
      if (state.widened) pipeline = compiled.widen(pipeline);
    }
  };
}
