import type { Allocator } from '../../columns/allocator.ts';
import type { Batch, Column } from '../../columns/column.ts';
import { createColumnBuilder } from '../../columns/column-builder.ts';
import { columnReader } from '../../columns/column-reader.ts';
import { accumulatorOf } from '../../functions/aggregate/basic/modifiers.ts';
import type { WindowPartition } from '../../functions/definition.ts';
import { definitionOf, signatureOf } from '../../functions/signature.ts';
import type { WindowFunctionSpec, WindowSpec } from '../../planner/physical-plan.ts';
import type { DataType } from '../../types/data-type.ts';
import type { Value } from '../../types/value.ts';
import { inSteps } from '../scheduling/in-steps.ts';
import type { TaskContext } from '../scheduling/task.ts';
import { rowComparator } from '../sorting/row-comparator.ts';
import { framedAggregate, rowAdder } from './framed-aggregate.ts';
import { frameEdge, type WindowRows } from './frames.ts';

export const ROWS_BETWEEN_PAUSES = 64;

/** Adds a column for each function to sorted rows that hold whole partitions. */
export async function withWindowColumns(
  batch: Batch,
  types: readonly DataType[],
  { partitionBy, orderBy, functions }: WindowSpec,
  memory: Allocator,
  context: TaskContext,
): Promise<Batch> {
  const { length } = batch;
  const comparePartitions = rowComparator(batch, types, partitionBy);
  const compareOrder = rowComparator(batch, types, orderBy);
  const partitionEnds: number[] = [];
  const peersStart = memory.allocate(Int32Array, length);
  const peersEnd = memory.allocate(Int32Array, length);
  let firstPeer = 0;
  function markPeers(start: number, end: number): void {
    for (let row = start; row < end; row++) {
      const endsPartition = row + 1 === length || comparePartitions(row, row + 1) !== 0;
      if (endsPartition) partitionEnds.push(row + 1);
      peersStart[row] = firstPeer;
      if (!endsPartition && compareOrder(row, row + 1) === 0) continue;
      while (firstPeer <= row) peersEnd[firstPeer++] = row + 1;
    }
  }
  await inSteps(length, () => context.breathe(), markPeers);

  const rows: WindowRows = { batch, types, orderBy, peersStart, peersEnd };
  const columns = [...batch.columns];
  for (const spec of functions) columns.push(await evaluate(spec, rows, partitionEnds, memory, context));
  return { length, columns };
}

async function evaluate(
  spec: WindowFunctionSpec,
  rows: WindowRows,
  partitionEnds: readonly number[],
  memory: Allocator,
  context: TaskContext,
): Promise<Column> {
  const startPartition = implementationOf(spec);
  const partitionAt = partitionViews(spec, rows);
  const builder = createColumnBuilder(spec.call.type, memory);
  builder.reserve(rows.batch.length);
  let start = 0;
  for (const end of partitionEnds) {
    const valueAt = startPartition(partitionAt(start, end));
    for (let row = start; row < end; row++) {
      builder.set(row, valueAt(row - start));
      if (row % ROWS_BETWEEN_PAUSES === 0) await context.breathe();
    }
    start = end;
  }
  return builder.view(rows.batch.length);
}

export function implementationOf({
  call,
  argOrdinals,
  filterOrdinal,
}: WindowFunctionSpec): (partition: WindowPartition) => (row: number) => Value {
  if (call.kind === 'call') return definitionOf(call.name, 'window').prepare(signatureOf(call));
  const accumulator = accumulatorOf(call);
  const nonNullCount = definitionOf(call.name, 'aggregate').acceptsNulls ? 0 : call.args.length;
  const filterIndex = filterOrdinal === undefined ? undefined : argOrdinals.length;
  return framedAggregate(accumulator, rowAdder(accumulator, argOrdinals.length, nonNullCount, filterIndex));
}

/** The columns that the function reads as its arguments, the last of which is its FILTER. */
export function readOrdinals({ argOrdinals, filterOrdinal }: WindowFunctionSpec): readonly number[] {
  return filterOrdinal === undefined ? argOrdinals : [...argOrdinals, filterOrdinal];
}

function partitionViews(spec: WindowFunctionSpec, rows: WindowRows): (start: number, end: number) => WindowPartition {
  const readers = readOrdinals(spec).map((ordinal) => columnReader(rows.batch.columns[ordinal], rows.types[ordinal]));
  const frameStart = frameEdge(spec.start, 'start', rows);
  const frameEnd = frameEdge(spec.end, 'end', rows);
  return (start, end) => ({
    size: end - start,
    argument: (index, row) => readers[index](start + row),
    peersStart: (row) => rows.peersStart[start + row] - start,
    peersEnd: (row) => rows.peersEnd[start + row] - start,
    frameStart: (row) => frameStart(start + row, start, end) - start,
    frameEnd: (row) => frameEnd(start + row, start, end) - start,
  });
}
