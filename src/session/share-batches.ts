import type { Allocator } from '../columns/allocator.ts';
import type { Batch } from '../columns/column.ts';
import { copyBatch } from '../columns/concat.ts';

const collectedSharedMemory: Allocator = {
  allocate: (arrayClass, length) =>
    new arrayClass(new SharedArrayBuffer(length * arrayClass.BYTES_PER_ELEMENT), 0, length),
  release: () => {},
};

/** Copies a caller's data once, so that sending it to workers copies nothing, and the caller may reuse its own. */
export function shareBatches(batches: readonly Batch[]): Batch[] {
  return batches.map((batch) => copyBatch(batch, collectedSharedMemory));
}
