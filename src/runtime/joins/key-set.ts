import { type Allocator, allocateZeroed } from '../../columns/allocator.ts';
import type { Column } from '../../columns/column.ts';
import { extentOf } from '../../columns/extent.ts';
import { type Breathe, inSteps } from '../scheduling/in-steps.ts';

/** The integer keys of a join table, as one bit for each value from `min` on. The last word is empty. */
export interface KeySet {
  readonly min: number;
  readonly span: number;
  readonly bits: Int32Array;
}

/** A set may spend this many bits on each key, or fit the processor's cache. */
const BITS_PER_KEY = 64;
const CACHED_BITS = 2 ** 23;
/** Clearing a large set for a handful of keys would cost a small query more than it saves. */
const MOST_BITS_PER_KEY = 2 ** 18;
const MAX_SPAN = 2 ** 30;

/** Gives null where the keys are not integers, or lie too far apart. */
export async function buildKeySet(
  column: Column,
  length: number,
  allocator: Allocator,
  breathe: Breathe,
): Promise<KeySet | null> {
  if (column.layout !== 'int32' && (column.layout !== 'exact' || column.limbs !== null)) return null;
  const extent = extentOf(column.values, column.nulls, length);
  const [min, span] = extent.min > extent.max ? [0, 0] : [extent.min, extent.max - extent.min + 1];
  const allowedSpan = Math.max(length * BITS_PER_KEY, Math.min(CACHED_BITS, length * MOST_BITS_PER_KEY));
  if (span > Math.min(allowedSpan, MAX_SPAN)) return null;
  const bits = allocateZeroed(allocator, Int32Array, (span >> 5) + 2);
  await inSteps(length, breathe, (start, end) => setBits(bits, column.values, column.nulls, start, end, min));
  return { min, span, bits };
}

function setBits(
  bits: Int32Array,
  keys: Int32Array | Float64Array,
  nulls: Uint8Array | null,
  start: number,
  end: number,
  min: number,
): void {
  for (let row = start; row < end; row++) {
    if (nulls !== null && nulls[row] !== 0) continue;
    const offset = (keys[row] - min) | 0;
    bits[offset >> 5] |= 1 << offset;
  }
}
