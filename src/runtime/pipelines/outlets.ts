import type { AggregateSink } from '../../codegen/sinks/aggregate.ts';
import type { StoreSink } from '../../codegen/sinks/store.ts';
import { BatchBuilder } from '../../columns/batch-builder.ts';
import type { Batch } from '../../columns/column.ts';
import { copyBatch } from '../../columns/concat.ts';
import { gatherBatch } from '../../columns/gather.ts';
import type { ColumnOrder, RankLimit } from '../../planner/physical-plan.ts';
import { createResultEncoder } from '../../results/encoder.ts';
import type { ResultRequest } from '../../results/result-format.ts';
import { type DataType, INT } from '../../types/data-type.ts';
import { GroupTable } from '../aggregation/group-table.ts';
import { HeapCharge } from '../memory/heap-charge.ts';
import type { TaskContext } from '../scheduling/task.ts';
import { firstRows, lastNumber } from '../sorting/first-rows.ts';
import { roughOrder } from '../sorting/rough-order.ts';
import { rowComparator } from '../sorting/row-comparator.ts';
import { type Spilling, type WrittenBatch, writeBatch } from '../spilling/block-writer.ts';
import { bytesIn } from '../spilling/blocks.ts';
import { leadingRanks } from '../windows/leading-ranks.ts';

export interface Keeping {
  readonly kind: 'keep';
  readonly sink: StoreSink;
  /** Keeps only the rows of each batch that a sort would put first. */
  readonly best?: { readonly order: readonly ColumnOrder[]; readonly count: number };
  /** Keeps only the rows of each batch that lead their partitions. */
  readonly ranks?: { readonly order: readonly ColumnOrder[]; readonly limit: RankLimit };
  /** Stores each batch roughly in this order. */
  readonly roughOrder?: readonly ColumnOrder[];
}

/** What becomes of a pipeline's rows: encoded chunks, batches in shared memory or on disk, or runs of groups. */
export type Delivery =
  | { readonly kind: 'encode'; readonly sink: StoreSink; readonly request: ResultRequest }
  | Keeping
  | Spilling
  | { readonly kind: 'groups'; readonly sink: AggregateSink };

/** The object that generated code fills, and the way its contents reach the job's leader. */
export interface Outlet {
  readonly sink: object;
  isFull(): boolean;
  flush(): Promise<void> | undefined;
  finish?(): Promise<void>;
}

/** Stored batches are this many calls long: few enough to post cheaply. */
const CALLS_PER_STORED_BATCH = 8;

const MOST_SPILLED_BATCH_BYTES = 2 ** 22;
const SPILLED_BATCHES_PER_BUDGET = 128;

export function storedTypes({ columns, hashedKeyCount }: StoreSink): DataType[] {
  const types = columns.map((column) => column.type);
  return hashedKeyCount === undefined ? types : [...types, INT];
}

export function openOutlet(delivery: Delivery, batchRows: number, context: TaskContext): Outlet {
  if (delivery.kind === 'groups') return groupOutlet(delivery.sink, context);
  if (delivery.kind === 'spill') return spillOutlet(delivery, batchRows, context);
  const types = storedTypes(delivery.sink);
  if (delivery.kind === 'encode')
    return batchOutlet(types, () => batchRows / 4, createResultEncoder(types, delivery.request), context);

  const { sink } = delivery;
  const keep = (batch: Batch, builder: BatchBuilder): Batch => {
    const rows = keptRows(batch, types, delivery, builder);
    return rows === undefined ? copyBatch(batch, context.resultMemory) : gatherBatch(batch, rows, context.resultMemory);
  };
  return batchOutlet(
    types,
    () => Math.min(batchRows * CALLS_PER_STORED_BATCH, sink.rowLimit ?? Number.POSITIVE_INFINITY),
    keep,
    context,
  );
}

/** The rows to store, in the order to store them in. Nothing for the batch as it is. */
function keptRows(batch: Batch, types: DataType[], keeping: Keeping, builder: BatchBuilder): Int32Array | undefined {
  const { best, ranks, sink } = keeping;
  if (ranks !== undefined) return leadingRanks(batch, types, ranks.order, ranks.limit);
  if (keeping.roughOrder !== undefined) return roughOrder(batch, types, keeping.roughOrder);
  if (best === undefined || batch.length <= best.count) return undefined;
  const compare = rowComparator(batch, types, best.order);
  const rows = firstRows(batch.length, best.count, compare);
  if (sink.leadingKey !== undefined) builder.cutoff = lastNumber(batch.columns[sink.leadingKey.ordinal], rows, compare);
  return rows;
}

function groupOutlet({ grouping }: AggregateSink, context: TaskContext): Outlet {
  const { resultMemory, arenas } = context;
  const table = new GroupTable(grouping, resultMemory);
  const charge = new HeapCharge(table.objects, resultMemory, arenas.pool.budgetBytes);
  const finish = (): Promise<void> => context.emit(table.finish());
  return { sink: table, isFull: () => charge.isDue(), flush: () => void charge.update(), finish };
}

/** Learns from each batch how many rows the next may have, so that wide rows do not fill the memory. */
function spillOutlet(delivery: Spilling, batchRows: number, context: TaskContext): Outlet {
  const types = storedTypes(delivery.sink);
  const mostRows = Math.min(batchRows * CALLS_PER_STORED_BATCH, delivery.sink.rowLimit ?? Number.POSITIVE_INFINITY);
  const mostBytes = Math.min(context.arenas.pool.budgetBytes / SPILLED_BATCHES_PER_BUDGET, MOST_SPILLED_BATCH_BYTES);
  let fullAt = Math.min(batchRows, mostRows);
  const write = (batch: Batch): WrittenBatch => {
    const written = writeBatch(batch, types, delivery, context);
    const rowBytes = bytesIn(written.map(({ block }) => block)) / batch.length;
    fullAt = Math.min(mostBytes / rowBytes, mostRows);
    return written;
  };
  return batchOutlet(types, () => fullAt, write, context);
}

function batchOutlet(
  types: readonly DataType[],
  fullAt: () => number,
  toItem: (batch: Batch, builder: BatchBuilder) => unknown,
  context: TaskContext,
): Outlet {
  const builder = new BatchBuilder(types, context.taskMemory);
  return {
    sink: builder,
    isFull: () => builder.length >= fullAt(),
    flush: () => {
      if (builder.length === 0) return undefined;
      const item = toItem(builder.view(), builder);
      builder.reset();
      return context.emit(item);
    },
  };
}
