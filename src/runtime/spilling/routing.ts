import type { Allocator } from '../../columns/allocator.ts';
import type { Batch, Int32Column } from '../../columns/column.ts';
import { concatBatches } from '../../columns/concat.ts';
import type { ColumnOrder } from '../../planner/physical-plan.ts';
import type { DataType } from '../../types/data-type.ts';
import { rowComparator } from '../sorting/row-comparator.ts';

/** Which partition each spilled row goes to. Plain data. */
export type Routing =
  /** By the hash in the last column. Each level divides the hashes in another way. */
  | { readonly kind: 'hash'; readonly level: number; readonly count: number }
  /** Below the first splitter, equal to it, between it and the next, and so on. They have a column for each key. */
  | { readonly kind: 'range'; readonly splitters: Batch; readonly keys: readonly ColumnOrder[] };

export function partitionCount(routing: Routing): number {
  return routing.kind === 'hash' ? routing.count : routing.splitters.length * 2 + 1;
}

/** The rows of each partition, in their order. */
export function routeRows(
  batch: Batch,
  types: readonly DataType[],
  routing: Routing,
  scratch: Allocator,
): Int32Array[] {
  const partitions = scratch.allocate(Int32Array, batch.length);
  if (routing.kind === 'hash') routeByHash(batch, routing, partitions);
  else routeByRange(batch, types, routing, partitions, scratch);
  const sizes = new Int32Array(partitionCount(routing));
  for (let row = 0; row < batch.length; row++) sizes[partitions[row]]++;
  const rows = Array.from(sizes, (size) => scratch.allocate(Int32Array, size));
  for (let row = batch.length - 1; row >= 0; row--) rows[partitions[row]][--sizes[partitions[row]]] = row;
  return rows;
}

/** The same order, for a batch that holds only the keys. */
export function orderOfKeys(keys: readonly ColumnOrder[]): ColumnOrder[] {
  return keys.map((key, ordinal) => ({ ...key, ordinal }));
}

function routeByHash(batch: Batch, { level, count }: Routing & { kind: 'hash' }, partitions: Int32Array): void {
  const hashes = (batch.columns[batch.columns.length - 1] as Int32Column).values;
  const salt = Math.imul(level + 1, 0x9e3779b1);
  // Mixed again, so that the rows of one partition still fill all the buckets of a hash table.
  for (let row = 0; row < batch.length; row++) {
    let mixed = Math.imul(hashes[row] ^ salt, 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    partitions[row] = ((mixed >>> 16) * count) >>> 16;
  }
}

function routeByRange(
  batch: Batch,
  types: readonly DataType[],
  { splitters, keys }: Routing & { kind: 'range' },
  partitions: Int32Array,
  scratch: Allocator,
): void {
  const keyTypes = keys.map(({ ordinal }) => types[ordinal]);
  const batchKeys = { length: batch.length, columns: keys.map(({ ordinal }) => batch.columns[ordinal]) };
  const compare = rowComparator(concatBatches([batchKeys, splitters], keyTypes, scratch), keyTypes, orderOfKeys(keys));
  for (let row = 0; row < batch.length; row++) {
    let low = 0;
    let order = 1;
    for (let high = splitters.length; low < high && order !== 0; ) {
      const middle = (low + high) >>> 1;
      order = compare(row, batch.length + middle);
      if (order < 0) high = middle;
      else low = order === 0 ? middle : middle + 1;
    }
    partitions[row] = low * 2 + (order === 0 ? 1 : 0);
  }
}
