import { nothingSkipped } from '../../sources/format.ts';
import type { Phase, PhaseTimes } from './profile.ts';

/** What a worker tells a job's leader when it leaves. */
export interface TaskMeasures {
  readonly worker: number;
  readonly startedAt: number;
  readonly endedAt: number;
  readonly busyMs: PhaseTimes;
  readonly rowCounts: Float64Array | undefined;
  readonly siftedOut: number;
  readonly resultBytes: number;
  readonly taskBytes: number;
}

const TIME_ORIGIN = performance.timeOrigin;

/** Milliseconds on a clock that all threads share. */
export function now(): number {
  return TIME_ORIGIN + performance.now();
}

export function noPhaseTimes(): PhaseTimes {
  return { setup: 0, read: 0, loop: 0, output: 0 };
}

/** Times one worker's part in a job. It is told of batches, never of single rows. */
export class TaskMeter {
  /** For a pipeline: the rows of its source, then of each step. */
  rowCounts: Float64Array | undefined;
  /** The source's rows that the sieves dropped, which `rowCounts` leaves out. */
  siftedOut = 0;
  /** Its `rows` are those that a file's reader dropped, which count as sifted out too. */
  readonly skipped = nothingSkipped();
  private readonly startedAt = now();
  private readonly busyMs = noPhaseTimes();
  private phase: Phase = 'setup';
  private phaseStartedAt = this.startedAt;

  enter(phase: Phase): void {
    const moment = now();
    this.busyMs[this.phase] += moment - this.phaseStartedAt;
    this.phase = phase;
    this.phaseStartedAt = moment;
  }

  /** Leaves out the time in which the task waits for its reader, or gives way to other work. */
  async idleDuring(wait: Promise<unknown>): Promise<void> {
    this.enter(this.phase);
    await wait;
    this.phaseStartedAt = now();
  }

  finish(worker: number, resultBytes: number, taskBytes: number): TaskMeasures {
    this.enter(this.phase);
    const { startedAt, phaseStartedAt: endedAt, busyMs, rowCounts } = this;
    const siftedOut = this.siftedOut + this.skipped.rows;
    return { worker, startedAt, endedAt, busyMs, rowCounts, siftedOut, resultBytes, taskBytes };
  }
}
