import { type Allocator, heapAllocator } from './allocator.ts';
import { copyBytes } from './bytes/ranges.ts';
import { ByteSource } from './bytes/source.ts';
import type { Batch, BytesColumn, Column, ListColumn } from './column.ts';
import { checkColumnBytes } from './column-builder.ts';
import { LIMBS_PER_VALUE } from './limbs.ts';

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
  for (let index = 0; index < rows.length; index++) {
    for (let word = 0; word < width; word++) target[index * width + word] = source[rows[index] * width + word];
  }
  return target;
}

/** The offsets of the gathered entries, with nothing for a NULL. */
function gatherOffsets(
  column: BytesColumn | ListColumn,
  rows: Int32Array,
  entries: Int32Array,
  allocator: Allocator,
): Int32Array {
  const { nulls, offsets } = column;
  const target = allocator.allocate(Int32Array, rows.length + 1);
  let total = 0;
  target[0] = 0;
  for (let index = 0; index < rows.length; index++) {
    if (nulls === null || nulls[rows[index]] === 0) total += offsets[entries[index] + 1] - offsets[entries[index]];
    target[index + 1] = total;
  }
  checkColumnBytes(total);
  return target;
}

function gatherBytes(
  column: BytesColumn,
  rows: Int32Array,
  allocator: Allocator,
): Pick<BytesColumn, 'bytes' | 'offsets'> {
  const { codes } = column;
  const entries = codes === null ? rows : gatherWords(codes, rows, 1, heapAllocator);
  const offsets = gatherOffsets(column, rows, entries, allocator);
  const bytes = allocator.allocate(Uint8Array, offsets[rows.length]);
  const [source, target] = [new ByteSource(column.bytes), new ByteSource(bytes)];
  for (let index = 0; index < rows.length; index++) {
    const length = offsets[index + 1] - offsets[index];
    if (length === 0) continue;
    const start = column.offsets[entries[index]];
    copyBytes(source, start, start + length, target, offsets[index]);
  }
  return { bytes, offsets };
}

function gatherLists(
  column: ListColumn,
  rows: Int32Array,
  allocator: Allocator,
): Pick<ListColumn, 'offsets' | 'child'> {
  const offsets = gatherOffsets(column, rows, rows, allocator);
  const elements = new Int32Array(offsets[rows.length]);
  for (let index = 0; index < rows.length; index++) {
    let from = column.offsets[rows[index]];
    for (let at = offsets[index]; at < offsets[index + 1]; at++) elements[at] = from++;
  }
  return { offsets, child: gatherColumn(column.child, elements, allocator) };
}
