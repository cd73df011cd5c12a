import type { Batch } from '../../columns/column.ts';
import { rowRange } from '../../columns/gather.ts';
import type { ColumnOrder } from '../../planner/physical-plan.ts';
import type { DataType } from '../../types/data-type.ts';
import { radixSort } from './radix-sort.ts';
import { fillPrefixes, planSortPrefix, prefixBits } from './sort-prefix.ts';
import { heapEntries } from './sort-task.ts';

/** Two passes of the radix sort. */
const ROUGH_BITS = 22;

/**
 * The rows by the first bits of their sort key, with equal keys in their stored order. Where each batch is stored this
 * way, reading all of them in sorted order moves forward through each, and seldom misses the processor's cache.
 */
export function roughOrder(batch: Batch, types: readonly DataType[], order: readonly ColumnOrder[]): Int32Array {
  const { length } = batch;
  const prefix = planSortPrefix(batch, types, order);
  const entries = { rows: rowRange(0, length), prefixes: new Float64Array(length) };
  const { prefixes } = entries;
  fillPrefixes(prefix, batch, 0, length, prefixes);
  const bits = Math.min(prefixBits(prefix), ROUGH_BITS);
  const scale = 2 ** (bits - prefixBits(prefix));
  for (let row = 0; row < length; row++) prefixes[row] = Math.floor(prefixes[row] * scale);
  return radixSort(entries, heapEntries(length), 0, length, bits).rows;
}
