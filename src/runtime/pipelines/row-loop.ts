import { compile } from '../../codegen/compile.ts';
import { NOWHERE, type PositionNote, withNotedPosition } from '../../codegen/expressions/positions.ts';
import { pipelineProgram, type Sink } from '../../codegen/pipeline-program.ts';
import { BatchBuilder } from '../../columns/batch-builder.ts';
import type { Batch } from '../../columns/column.ts';
import { MAX_SIFTED_ROWS, type Selection } from '../../columns/sifter.ts';
import type { Sandbox } from '../../functions/udf/index.ts';
import type { Pipeline, StageId } from '../../planner/physical-plan.ts';
import type { TaskMeter } from '../profiling/task-meter.ts';
import type { StageResult } from '../stage-result.ts';
import type { Slice } from './morsels.ts';
import type { Outlet } from './outlets.ts';
import { rowSelector } from './row-selector.ts';

/** What the loops of one task have in common. */
export interface LoopSurroundings {
  readonly inputs: ReadonlyMap<StageId, StageResult>;
  readonly rowCounts: Float64Array;
  readonly meter: TaskMeter;
  readonly sandbox: Sandbox | undefined;
  checkStopped(): void;
  readonly isOpenEnded: boolean;
  compute<T>(work: () => T): T;
}

/** What generated code knows as `task`. */
interface TaskState extends Omit<LoopSurroundings, 'compute' | 'isOpenEnded' | 'meter'>, PositionNote {
  readonly sink: object;
  widened: boolean;
}

/** Runs the rows of a slice, and yields after every few thousand so that its caller can empty the sink. */
export type RowLoop = (slice: Slice) => Iterable<void>;

type Rows = [batch: Batch, selection: Selection, start: number, end: number];

/** Returns the first position that it has not done. */
type PipelineFunction = (constants: readonly unknown[], task: TaskState, ...rows: Rows) => number;

const CALLS_PER_SIFTING = 8;

/**
 * V8 optimises a function for its next call, and also for a call that is still going on. Short calls spare the second
 * compilation, and let the code after the loop run before the first.
 */
const WARM_UP_ROWS = 32_768;
const ROWS_PER_WARM_UP_CALL = 64;
/** An interruptible section costs more than a call of a cheap UDF loop, so one holds as many as fit in this time. */
const SECTION_MS = 1;

/** The loop after the pipeline's last batch calls, which writes to `sink`. */
export function openRowLoop(
  loop: Omit<Pipeline, 'source'>,
  sinkPlan: Sink,
  { sink, isFull }: Pick<Outlet, 'sink' | 'isFull'>,
  surroundings: LoopSurroundings,
): RowLoop {
  const { source, constants } = pipelineProgram(loop, sinkPlan);
  const compiled = compile<PipelineFunction>(source);
  const { inputs, sandbox, checkStopped, meter } = surroundings;
  const rowCounts = surroundings.rowCounts.subarray(loop.steps.findLastIndex(({ kind }) => kind === 'batchCalls') + 1);
  const state: TaskState = {
    position: NOWHERE,
    sink,
    inputs,
    rowCounts,
    sandbox,
    widened: false,
    checkStopped,
  };
  let pipeline = compiled.narrow();
  const select = rowSelector(loop, inputs);
  const rowLimit = (sinkPlan.kind === 'store' ? sinkPlan.rowLimit : undefined) ?? Number.POSITIVE_INFINITY;
  const siftedRows = Math.min(loop.batchRows * CALLS_PER_SIFTING, MAX_SIFTED_ROWS);

  function callInSteps(batch: Batch, selection: Selection, start: number, end: number): number {
    let position = start;
    while (position < end) {
      const stop = compiled.rowsSeen < WARM_UP_ROWS ? Math.min(position + ROWS_PER_WARM_UP_CALL, end) : end;
      compiled.rowsSeen += stop - position;
      position = pipeline(constants, state, batch, selection, position, stop);
      if (position < stop) break;
      // A call that meets the limit skips only its own rows, and a later one could fail.
      if (sink instanceof BatchBuilder && sink.length >= rowLimit) return end;
    }
    return position;
  }

  function runRows(batch: Batch, selection: Selection, start: number): number {
    try {
      return callInSteps(batch, selection, start, Math.min(start + loop.batchRows, selection.count));
    } catch (thrown) {
      throw withNotedPosition(thrown, state);
    } finally {
      if (state.widened) pipeline = compiled.widen(pipeline);
    }
  }

  function runSection(batch: Batch, selection: Selection, start: number): number {
    if (!surroundings.isOpenEnded) return runRows(batch, selection, start);
    const deadline = performance.now() + SECTION_MS;
    let position = start;
    do position = runRows(batch, selection, position);
    while (position < selection.count && !isFull() && performance.now() < deadline);
    return position;
  }

  return function* ({ batch, start, end }) {
    for (let first = start; first < end; first += siftedRows) {
      meter.enter('loop');
      const count = Math.min(siftedRows, end - first);
      const selection = select(batch, first, count);
      meter.siftedOut += count - selection.count;
      if (selection.count === 0) yield;
      for (let position = 0; position < selection.count; ) {
        meter.enter('loop');
        position = surroundings.compute(() => runSection(batch, selection, position));
        yield;
      }
    }
  };
}
