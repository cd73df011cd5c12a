import type { Accumulator, WindowPartition } from '../../functions/definition.ts';
import type { Value } from '../../types/value.ts';
import type { RowAdder } from './framed-aggregate.ts';

/** A wider frame keeps a state for only some of its rows. */
const MOST_STATES = 65_536;

/**
 * An aggregate over a frame that moves forward, in a few merges for each row. The frame is cut at a pivot. For rows before
 * it, the state from there to the pivot is kept, and rows after it are added as they come. Once the frame's start has
 * passed the pivot, the pivot moves to the frame's end. The result must not depend on how the rows are bracketed.
 */
export class SlidingAggregate {
  private readonly accumulator: Accumulator;
  private readonly addRow: RowAdder;
  private readonly partition: WindowPartition;
  /** State `k` holds the `k * stride` rows before the pivot. */
  private readonly before: unknown[] = [];
  private after: unknown;
  private stride = 1;
  private first = 0;
  private pivot = -1;
  private end = 0;

  constructor(accumulator: Accumulator, addRow: RowAdder, partition: WindowPartition) {
    this.accumulator = accumulator;
    this.addRow = addRow;
    this.partition = partition;
  }

  over(start: number, end: number): Value {
    if (start > this.pivot || start < this.first || end < this.end) this.cutAtEnd(start, end);
    const { accumulator, pivot, stride } = this;
    this.after = this.withRows(this.after, this.end, end);
    this.end = end;
    const strides = Math.floor((pivot - start) / stride);
    const leading = this.withRows(accumulator.create(), start, pivot - strides * stride);
    return accumulator.finish(accumulator.merge(accumulator.merge(leading, this.before[strides]), this.after));
  }

  private cutAtEnd(start: number, end: number): void {
    const { accumulator, before } = this;
    const stride = Math.max(1, Math.ceil((end - start) / MOST_STATES));
    before.length = 0;
    before.push(accumulator.create());
    for (let row = end - stride; row >= start; row -= stride) {
      before.push(accumulator.merge(this.withRows(accumulator.create(), row, row + stride), before[before.length - 1]));
    }
    this.after = accumulator.create();
    this.stride = stride;
    this.first = start;
    this.pivot = end;
    this.end = end;
  }

  private withRows(initial: unknown, start: number, end: number): unknown {
    let state = initial;
    for (let row = start; row < end; row++) state = this.addRow(state, this.partition, row);
    return state;
  }
}
