import type { StoreSink } from '../../codegen/sinks/store.ts';
import type { Batch } from '../../columns/column.ts';
import { copyBatch } from '../../columns/concat.ts';
import { gatherBatch } from '../../columns/gather.ts';
import type { SpilledBlock } from '../../planner/physical-plan.ts';
import type { DataType } from '../../types/data-type.ts';
import type { TaskContext } from '../scheduling/task.ts';
import { type Routing, routeRows } from './routing.ts';
import { SpillFile } from './spill-file.ts';

export interface Spilling {
  readonly kind: 'spill';
  /** A hash that it adds is used for routing, and not written. */
  readonly sink: StoreSink;
  readonly folders: readonly string[];
  /** Without it, all rows are in one partition. */
  readonly routing?: Routing;
}

/** One batch on disk: a block for each partition that got rows. */
export type WrittenBatch = readonly { readonly partition: number; readonly block: SpilledBlock }[];

export function writeBatch(
  batch: Batch,
  types: readonly DataType[],
  { sink, folders, routing }: Spilling,
  context: TaskContext,
): WrittenBatch {
  const file = SpillFile.of(context.resultMemory, folders);
  const written = { length: batch.length, columns: batch.columns.slice(0, sink.columns.length) };
  const scratch = context.arenas.create();
  try {
    if (routing === undefined) return [{ partition: 0, block: file.write(copyBatch(written, scratch), scratch) }];
    return routeRows(batch, types, routing, scratch).flatMap((rows, partition) =>
      rows.length === 0 ? [] : [{ partition, block: file.write(gatherBatch(written, rows, scratch), scratch) }],
    );
  } finally {
    scratch.releaseAll();
  }
}
