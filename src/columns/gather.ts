import { type Allocator, heapAllocator } from './allocator.ts';
import { copyBytes } from './bytes/ranges.ts';
import { ByteSource } from './bytes/source.ts';
import type { Batch, BytesColumn, Column, ListColumn } from './column.ts';
import { checkColumnBytes } from './column-builder.ts';
import { LIMBS_PER_VALUE } from './limbs.ts';

const STRINGS_AT_ONCE = 128;

export function rowRange(start: number, end: number): Int32Array {
  const rows = new Int32Array(end - start);
  for (let index = 0; index < rows.length; index++) rows[index] = start + index;
  return rows;
}

/** Copies the given rows, in the given order. */
export function gatherBatch(batch: Batch, rows: Int32Array, allocator: Allocator): Batch {
  return { length: rows.length, columns: batch.columns.map((column) => gatherColumn(column, rows, allocator)) };
}

export function gatherColumn(column: Column, rows: Int32Array, allocator: Allocator): Column {
  const { length } = rows;
  const nulls = column.nulls && gatherFlags(column.nulls, rows, allocator);
  switch (column.layout) {
    case 'boolean':
      return { layout: 'boolean', length, nulls, values: gatherFlags(column.values, rows, allocator) };
    case 'int32':
      return { layout: 'int32', length, nulls, values: gatherWords(column.values, rows, 1, allocator) };
    case 'float64':
      return { layout: 'float64', length, nulls, values: gatherDoubles(column.values, rows, allocator) };
    case 'exact': {
      const limbs = column.limbs && gatherWords(column.limbs, rows, LIMBS_PER_VALUE, allocator);
      return { layout: 'exact', length, nulls, values: gatherDoubles(column.values, rows, allocator), limbs };
    }
    case 'bytes':
      return { layout: 'bytes', length, nulls, codes: null, ...gatherBytes(column, rows, allocator) };
    case 'list':
      return { layout: 'list', length, nulls, ...gatherLists(column, rows, allocator) };
    case 'struct':
      return {
        layout: 'struct',
        length,
        nulls,
        children: column.children.map((child) => gatherColumn(child, rows, allocator)),
      };
  }
}

// One loop for each kind of array: a shared one would be several times slower.

export function gatherFlags(source: Uint8Array, rows: Int32Array, allocator: Allocator): Uint8Array {
  const target = allocator.allocate(Uint8Array, rows.length);
  for (let index = 0; index < rows.length; index++) target[index] = source[rows[index]];
  return target;
}

function gatherDoubles(source: Float64Array, rows: Int32Array, allocator: Allocator): Float64Array {
  const target = allocator.allocate(Float64Array, rows.length);
  for (let index = 0; index < rows.length; index++) target[index] = source[rows[index]];
  return target;
}

function gatherWords(source: Int32Array, rows: Int32Array, width: number, allocator: Allocator): Int32Array {
  const target = allocator.allocate(Int32Array, rows.length * width);
  if (width === 1) {
    for (let index = 0; index < rows.length; index++) target[index] = source[rows[index]];
    return target;
  }
  for (let index = 0; index < rows.length; index++) {
    for (let word = 0; word < width; word++) target[index * width + word] = source[rows[index] * width + word];
  }
  return target;
}

/** Where each gathered entry starts in its column, and its offsets among the others. A NULL takes no room. */
function gatherRanges(
  { nulls, offsets: source }: BytesColumn | ListColumn,
  rows: Int32Array,
  entries: Int32Array,
  allocator: Allocator,
): { starts: Int32Array; offsets: Int32Array } {
  const starts = new Int32Array(rows.length);
  const offsets = allocator.allocate(Int32Array, rows.length + 1);
  let total = 0;
  offsets[0] = 0;
  for (let index = 0; index < rows.length; index++) {
    if (nulls === null || nulls[rows[index]] === 0) {
      const entry = entries[index];
      starts[index] = source[entry];
      total += source[entry + 1] - source[entry];
    }
    offsets[index + 1] = total;
  }
  checkColumnBytes(total);
  return { starts, offsets };
}

function gatherBytes(
  column: BytesColumn,
  rows: Int32Array,
  allocator: Allocator,
): Pick<BytesColumn, 'bytes' | 'offsets'> {
  const { codes } = column;
  const entries = codes === null ? rows : gatherWords(codes, rows, 1, heapAllocator);
  const { starts, offsets } = gatherRanges(column, rows, entries, allocator);
  const bytes = allocator.allocate(Uint8Array, offsets[rows.length]);
  const [source, target] = [new ByteSource(column.bytes), new ByteSource(bytes)];
  for (let first = 0; first < rows.length; first += STRINGS_AT_ONCE) {
    const end = Math.min(first + STRINGS_AT_ONCE, rows.length);
    copyEnds(source.bytes, starts, offsets, first, end, bytes);
    for (let index = first; index < end; index++) {
      copyBytes(source, starts[index], starts[index] + offsets[index + 1] - offsets[index], target, offsets[index]);
    }
  }
  return { bytes, offsets };
}

/**
 * Copies each string's first and last byte. So short a loop has many cache misses under way at once, where copying whole
 * strings would wait for each in turn.
 */
function copyEnds(
  source: Uint8Array,
  starts: Int32Array,
  offsets: Int32Array,
  first: number,
  end: number,
  target: Uint8Array,
): void {
  for (let index = first; index < end; index++) {
    const place = offsets[index];
    const last = offsets[index + 1] - place - 1;
    if (last < 0) continue;
    target[place] = source[starts[index]];
    target[place + last] = source[starts[index] + last];
  }
}

function gatherLists(
  column: ListColumn,
  rows: Int32Array,
  allocator: Allocator,
): Pick<ListColumn, 'offsets' | 'child'> {
  const { starts, offsets } = gatherRanges(column, rows, rows, allocator);
  const elements = new Int32Array(offsets[rows.length]);
  for (let index = 0; index < rows.length; index++) {
    let from = starts[index];
    for (let at = offsets[index]; at < offsets[index + 1]; at++) elements[at] = from++;
  }
  return { offsets, child: gatherColumn(column.child, elements, allocator) };
}
