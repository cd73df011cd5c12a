import type { AggregateSink } from '../../codegen/sinks/aggregate.ts';
import type { StoreSink } from '../../codegen/sinks/store.ts';
import { BatchBuilder } from '../../columns/batch-builder.ts';
import type { Batch } from '../../columns/column.ts';
import { copyBatch } from '../../columns/concat.ts';
import { gatherBatch } from '../../columns/gather.ts';
import type { ColumnOrder } from '../../planner/physical-plan.ts';
import { createResultEncoder } from '../../results/encoder.ts';
import type { ResultRequest } from '../../results/result-format.ts';
import { type DataType, INT } from '../../types/data-type.ts';
import { GroupTable } from '../aggregation/group-table.ts';
import type { TaskContext } from '../scheduling/task.ts';
import { firstRows } from '../sorting/first-rows.ts';
import { rowComparator } from '../sorting/row-comparator.ts';

export interface Keeping {
  readonly kind: 'keep';
  readonly sink: StoreSink;
  /** Keeps only the rows of each batch that a sort would put first. */
  readonly best?: { readonly order: readonly ColumnOrder[]; readonly count: number };
}

/** What becomes of a pipeline's rows: encoded chunks, batches in shared memory, or runs of groups. */
export type Delivery =
  | { readonly kind: 'encode'; readonly sink: StoreSink; readonly request: ResultRequest }
  | Keeping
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

export function storedTypes({ columns, hashedKeyCount }: StoreSink): DataType[] {
  const types = columns.map((column) => column.type);
  return hashedKeyCount === undefined ? types : [...types, INT];
}

export function openOutlet(delivery: Delivery, batchRows: number, context: TaskContext): Outlet {
  if (delivery.kind === 'groups') {
    const table = new GroupTable(delivery.sink.grouping, context.resultMemory);
    return { sink: table, isFull: () => false, flush: () => undefined, finish: () => context.emit(table.finish()) };
  }
  const types = storedTypes(delivery.sink);
  if (delivery.kind === 'encode')
    return batchOutlet(types, batchRows / 4, createResultEncoder(types, delivery.request), context);

  const { best, sink } = delivery;
  const memory = context.resultMemory;
  const keep = (batch: Batch): Batch => {
    if (best === undefined || batch.length <= best.count) return copyBatch(batch, memory);
    return gatherBatch(batch, firstRows(batch.length, best.count, rowComparator(batch, types, best.order)), memory);
  };
  return batchOutlet(
    types,
    Math.min(batchRows * CALLS_PER_STORED_BATCH, sink.rowLimit ?? Number.POSITIVE_INFINITY),
    keep,
    context,
  );
}

function batchOutlet(
  types: readonly DataType[],
  fullAt: number,
  toItem: (batch: Batch) => unknown,
  context: TaskContext,
): Outlet {
  const builder = new BatchBuilder(types, context.taskMemory);
  return {
    sink: builder,
    isFull: () => builder.length >= fullAt,
    flush: () => {
      if (builder.length === 0) return undefined;
      const item = toItem(builder.view());
      builder.reset();
      return context.emit(item);
    },
  };
}
