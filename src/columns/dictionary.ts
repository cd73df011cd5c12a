import { heapAllocator } from './allocator.ts';
import { equalBytes, hashBytes } from './bytes/ranges.ts';
import { ByteSource } from './bytes/source.ts';
import type { BytesColumn } from './column.ts';
import { gatherColumn } from './gather.ts';

const MAX_ENTRIES = 2048;
/** Codes pay only where each entry stands for several rows. */
const ROWS_PER_ENTRY = 4;

/** Plain strings as codes, or nothing where too few of them repeat. */
export function withDictionary(column: BytesColumn): BytesColumn | undefined {
  const { length, nulls } = column;
  const codes = new Int32Array(length);
  const firstRows = assignCodes(column, codes, Math.min(MAX_ENTRIES, length / ROWS_PER_ENTRY));
  if (firstRows === undefined) return undefined;
  const { bytes, offsets } = gatherColumn({ ...column, nulls: null }, firstRows, heapAllocator) as BytesColumn;
  return { layout: 'bytes', length, nulls, bytes, offsets, codes };
}

/** Gives the first row of each distinct value, or nothing where there are too many. */
export function assignCodes(
  { length, bytes, offsets }: BytesColumn,
  codes: Int32Array,
  maxEntries: number,
): Int32Array | undefined {
  const bucketBits = Math.ceil(Math.log2(maxEntries + 1)) + 1;
  const buckets = heapAllocator.allocate(Int32Array, 2 ** bucketBits).fill(-1);
  const firstRows: number[] = [];
  const source = new ByteSource(bytes);
  for (let row = 0; row < length; row++) {
    const start = offsets[row];
    const end = offsets[row + 1];
    let bucket = Math.imul(hashBytes(source, start, end), 0x9e3779b1) >>> (32 - bucketBits);
    for (let other = buckets[bucket]; other >= 0; other = buckets[bucket]) {
      if (equalBytes(source, start, end, source, offsets[other], offsets[other + 1])) break;
      bucket = (bucket + 1) & (buckets.length - 1);
    }
    if (buckets[bucket] < 0) {
      if (firstRows.length >= maxEntries) return undefined;
      buckets[bucket] = row;
      codes[row] = firstRows.push(row) - 1;
    }
    codes[row] = codes[buckets[bucket]];
  }
  return Int32Array.from(firstRows);
}
