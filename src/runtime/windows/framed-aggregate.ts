import type { Accumulator, WindowPartition } from '../../functions/definition.ts';
import type { Value } from '../../types/value.ts';
import { SlidingAggregate } from './sliding-aggregate.ts';

/** A frame of up to this many rows is quickest to add up afresh. */
const NARROW_FRAME = 6;

/** Adds one row of the partition to a state. */
export type RowAdder = (state: unknown, partition: WindowPartition, row: number) => unknown;

/**
 * An aggregate over each row's frame. While the frame keeps its start, only the new rows are added, so running totals
 * and whole partitions take linear time. When the start moves, the frame is added up afresh, as Spark does, unless
 * merging states gives exactly the same result.
 */
export function framedAggregate(
  accumulator: Accumulator,
  addRow: RowAdder,
  mergesExactly: boolean,
): (partition: WindowPartition) => (row: number) => Value {
  return (partition) => {
    let state: unknown;
    let result: Value = null;
    let stateStart = -1;
    let stateEnd = -1;
    let sliding: SlidingAggregate | undefined;
    return (row) => {
      const start = partition.frameStart(row);
      const end = Math.max(partition.frameEnd(row), start);
      if (start === stateStart && end === stateEnd) return result;
      if (mergesExactly && start > 0 && end - start > NARROW_FRAME) {
        sliding ??= new SlidingAggregate(accumulator, addRow, partition);
        return sliding.over(start, end);
      }
      if (start !== stateStart || end < stateEnd) {
        state = accumulator.create();
        stateStart = start;
        stateEnd = start;
      }
      for (; stateEnd < end; stateEnd++) state = addRow(state, partition, stateEnd);
      result = accumulator.finish(state);
      return result;
    };
  };
}

/** `filterIndex` is the argument that holds the FILTER condition, if there is one. */
export function rowAdder(
  accumulator: Accumulator,
  valueCount: number,
  nonNullCount: number,
  filterIndex: number | undefined,
): RowAdder {
  const values: Value[] = Array.from({ length: valueCount }, () => null);
  return (state, partition, row) => {
    if (filterIndex !== undefined && partition.argument(filterIndex, row) !== true) return state;
    for (let index = 0; index < valueCount; index++) {
      values[index] = partition.argument(index, row);
      if (index < nonNullCount && values[index] === null) return state;
    }
    return accumulator.add(state, ...(values as never[]));
  };
}
