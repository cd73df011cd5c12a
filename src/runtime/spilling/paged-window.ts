import { createColumnBuilder } from '../../columns/column-builder.ts';
import type { WindowPartition } from '../../functions/definition.ts';
import type { ColumnOrder, SpilledWindow, WindowBound, WindowFunctionSpec } from '../../planner/physical-plan.ts';
import { comparator } from '../../types/ordering.ts';
import type { Slice } from '../pipelines/morsels.ts';
import type { TaskContext } from '../scheduling/task.ts';
import { implementationOf, ROWS_BETWEEN_PAUSES, readOrdinals } from '../windows/evaluate-window.ts';
import { isBeforeEdge } from '../windows/frames.ts';
import type { Blocks } from './blocks.ts';
import { PagedRows } from './paged-rows.ts';

type Side = 'start' | 'end';
type Edge = (row: number) => number;
type Peers = Record<Side, Edge>;

/** Adds the window's columns to the sorted rows of one partition that does not fit in memory, a block at a time. */
export async function* pagedWindowSlices(
  blocks: Blocks,
  { types, orderBy, functions }: SpilledWindow,
  context: TaskContext,
): AsyncGenerator<Slice> {
  const rows = new PagedRows(blocks, types, () => context.checkStopped());
  const peers = peersOf(rows, orderBy);
  const valueReaders = functions.map((spec) => implementationOf(spec)(partitionView(spec, rows, orderBy, peers)));
  const builders = functions.map(({ call }) => createColumnBuilder(call.type, context.taskMemory));
  for (const index of blocks.keys()) {
    const { length, columns } = rows.batchAt(index);
    for (const builder of builders) builder.reserve(length);
    for (let row = 0; row < length; row++) {
      for (let ordinal = 0; ordinal < builders.length; ordinal++)
        builders[ordinal].set(row, valueReaders[ordinal](rows.starts[index] + row));
      if (row % ROWS_BETWEEN_PAUSES === 0) await context.breathe();
    }
    const batch = { length, columns: [...columns, ...builders.map((builder) => builder.view(length))] };
    yield { batch, start: 0, end: length };
    for (const builder of builders) builder.reset();
  }
}

function partitionView(
  spec: WindowFunctionSpec,
  rows: PagedRows,
  orderBy: readonly ColumnOrder[],
  peers: Peers,
): WindowPartition {
  const readers = readOrdinals(spec).map((ordinal) => rows.reader(ordinal));
  const edge = (bound: WindowBound, side: Side): Edge => {
    if (bound.kind === 'value') return valueEdge(rows, orderBy[0], bound.ordinal, side);
    if (bound.kind === 'currentPeers') return peers[side];
    if (bound.kind !== 'rows') return () => (side === 'start' ? 0 : rows.size);
    const distance = side === 'start' ? bound.offset : bound.offset + 1;
    return (row) => Math.min(Math.max(row + distance, 0), rows.size);
  };
  return {
    size: rows.size,
    argument: (index, row) => readers[index](row),
    peersStart: peers.start,
    peersEnd: peers.end,
    frameStart: edge(spec.start, 'start'),
    frameEnd: edge(spec.end, 'end'),
  };
}

/** Looks for a row's peers once for all of them. */
function peersOf(rows: PagedRows, orderBy: readonly ColumnOrder[]): Peers {
  const keys = orderBy.map(({ ordinal }) => ({ read: rows.reader(ordinal), compare: comparator(rows.types[ordinal]) }));
  let [start, end] = [0, 0];
  const find = (row: number): void => {
    const values = keys.map(({ read }) => read(row));
    const isPeer = (other: number): boolean =>
      keys.every(({ read, compare }, key) => compare(read(other), values[key]) === 0);
    const follows = row === end;
    for (start = row; !follows && start > 0 && isPeer(start - 1); ) start--;
    for (end = row + 1; end < rows.size && isPeer(end); ) end++;
  };
  const edgeOf =
    (side: Side): Edge =>
    (row) => {
      if (row < start || row >= end) find(row);
      return side === 'start' ? start : end;
    };
  return { start: edgeOf('start'), end: edgeOf('end') };
}

/** Walks from the edge of the row before, since a bisection would read blocks all over the partition. */
function valueEdge(rows: PagedRows, key: ColumnOrder, ordinal: number, side: Side): Edge {
  const [keyAt, edgeAt] = [rows.reader(key.ordinal), rows.reader(ordinal)];
  const isBefore = isBeforeEdge(key, rows.types[key.ordinal], side);
  let position = 0;
  return (row) => {
    const edge = edgeAt(row);
    while (position > 0 && !isBefore(keyAt(position - 1), edge)) position--;
    while (position < rows.size && isBefore(keyAt(position), edge)) position++;
    return position;
  };
}
