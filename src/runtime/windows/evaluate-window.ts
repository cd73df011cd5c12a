import type { Allocator } from '../../columns/allocator.ts';
import type { Batch, Column } from '../../columns/column.ts';
import { createColumnBuilder } from '../../columns/column-builder.ts';
import { columnReader, type ValueReader } from '../../columns/column-reader.ts';
import { accumulatorOf } from '../../functions/aggregate/basic/modifiers.ts';
import type { WindowPartition } from '../../functions/definition.ts';
import { definitionOf, signatureOf } from '../../functions/signature.ts';
import type { WindowFunctionSpec, WindowSpec } from '../../planner/physical-plan.ts';
import { type DataType, isFloating } from '../../types/data-type.ts';
import type { Value } from '../../types/value.ts';
import { inSteps } from '../scheduling/in-steps.ts';
import type { TaskContext } from '../scheduling/task.ts';
import { rowComparator } from '../sorting/row-comparator.ts';
import { framedAggregate, rowAdder } from './framed-aggregate.ts';
import { type FrameEdge, frameEdge, type WindowRows } from './frames.ts';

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
  const partition = new PartitionView(spec, rows);
  const builder = createColumnBuilder(spec.call.type, memory);
  builder.reserve(rows.batch.length);
  let start = 0;
  for (const end of partitionEnds) {
    const valueAt = startPartition(partition.moveTo(start, end));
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
  const addRow = rowAdder(accumulator, argOrdinals.length, nonNullCount, filterIndex);
  // A sum of doubles depends on the order of its additions.
  const isRounded = accumulator.inline === 'total' && isFloating(call.args[0].type);
  return framedAggregate(accumulator, addRow, accumulator.inline !== undefined && !isRounded);
}

/** The columns that the function reads as its arguments, the last of which is its FILTER. */
export function readOrdinals({ argOrdinals, filterOrdinal }: WindowFunctionSpec): readonly number[] {
  return filterOrdinal === undefined ? argOrdinals : [...argOrdinals, filterOrdinal];
}

/** Shows one partition after another, so that a small one costs no allocation. */
class PartitionView implements WindowPartition {
  size = 0;
  private start = 0;
  private readonly rows: WindowRows;
  private readonly readers: readonly ValueReader[];
  private readonly startEdge: FrameEdge;
  private readonly endEdge: FrameEdge;

  constructor(spec: WindowFunctionSpec, rows: WindowRows) {
    this.rows = rows;
    this.readers = readOrdinals(spec).map((ordinal) => columnReader(rows.batch.columns[ordinal], rows.types[ordinal]));
    this.startEdge = frameEdge(spec.start, 'start', rows);
    this.endEdge = frameEdge(spec.end, 'end', rows);
  }

  moveTo(start: number, end: number): this {
    this.start = start;
    this.size = end - start;
    return this;
  }

  argument(index: number, row: number): Value {
    return this.readers[index](this.start + row);
  }

  peersStart(row: number): number {
    return this.rows.peersStart[this.start + row] - this.start;
  }

  peersEnd(row: number): number {
    return this.rows.peersEnd[this.start + row] - this.start;
  }

  frameStart(row: number): number {
    return this.startEdge(this.start + row, this.start, this.start + this.size) - this.start;
  }

  frameEnd(row: number): number {
    return this.endEdge(this.start + row, this.start, this.start + this.size) - this.start;
  }
}
