import type { Batch } from '../../columns/column.ts';
import { columnReader } from '../../columns/column-reader.ts';
import type { ColumnOrder, WindowBound } from '../../planner/physical-plan.ts';
import type { DataType } from '../../types/data-type.ts';
import { comparator } from '../../types/ordering.ts';
import type { Value } from '../../types/value.ts';
import { endOfPrefix } from './partitions.ts';

/** Sorted rows that hold whole partitions. All positions are row numbers of the batch, and ends are exclusive. */
export interface WindowRows {
  readonly batch: Batch;
  readonly types: readonly DataType[];
  readonly orderBy: readonly ColumnOrder[];
  readonly peersStart: Int32Array;
  readonly peersEnd: Int32Array;
}

/** One edge of the frame of `row`, within its partition. */
export type FrameEdge = (row: number, partitionStart: number, partitionEnd: number) => number;

export function frameEdge(bound: WindowBound, side: 'start' | 'end', rows: WindowRows): FrameEdge {
  switch (bound.kind) {
    case 'unbounded':
      return side === 'start' ? (_row, start) => start : (_row, _start, end) => end;
    case 'currentPeers': {
      const edges = side === 'start' ? rows.peersStart : rows.peersEnd;
      return (row) => edges[row];
    }
    case 'rows': {
      const distance = side === 'start' ? bound.offset : bound.offset + 1;
      return (row, start, end) => Math.min(Math.max(row + distance, start), end);
    }
    case 'value':
      return valueEdge(bound.ordinal, side, rows);
  }
}

function valueEdge(ordinal: number, side: 'start' | 'end', { batch, types, orderBy: [key] }: WindowRows): FrameEdge {
  const keyAt = columnReader(batch.columns[key.ordinal], types[key.ordinal]);
  const edgeAt = columnReader(batch.columns[ordinal], types[ordinal]);
  const isBefore = isBeforeEdge(key, types[key.ordinal], side);
  return (row, start, end) => {
    const edge = edgeAt(row);
    return endOfPrefix(start, end, (other) => isBefore(keyAt(other), edge));
  };
}

/** Whether a row with this sort key comes before a frame's edge. */
export function isBeforeEdge(
  key: ColumnOrder,
  type: DataType,
  side: 'start' | 'end',
): (value: Value, edge: Value) => boolean {
  const compareValues = comparator(type);
  const compare = (value: Value, edge: Value): number => {
    if (value === null || edge === null)
      return (Number(edge === null) - Number(value === null)) * (key.nullsFirst ? 1 : -1);
    return key.descending ? compareValues(edge, value) : compareValues(value, edge);
  };
  return side === 'start' ? (value, edge) => compare(value, edge) < 0 : (value, edge) => compare(value, edge) <= 0;
}
