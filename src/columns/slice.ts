import type { Batch, Column } from './column.ts';
import { LIMBS_PER_VALUE } from './limbs.ts';

/** A view of the rows from `start` to `end`. Nothing is copied. */
export function sliceBatch(batch: Batch, start: number, end: number): Batch {
  if (start === 0 && end === batch.length) return batch;
  return { length: end - start, columns: batch.columns.map((column) => sliceColumn(column, start, end - start)) };
}

function sliceColumn(column: Column, start: number, length: number): Column {
  const nulls = column.nulls?.subarray(start) ?? null;
  switch (column.layout) {
    case 'boolean':
    case 'int32':
    case 'float64':
      return { ...column, length, nulls, values: column.values.subarray(start) } as Column;
    case 'exact': {
      const limbs = column.limbs?.subarray(start * LIMBS_PER_VALUE) ?? null;
      return { ...column, length, nulls, values: column.values.subarray(start), limbs };
    }
    case 'bytes':
      if (column.codes !== null) return { ...column, length, nulls, codes: column.codes.subarray(start) };
      return { ...column, length, nulls, offsets: column.offsets.subarray(start) };
    case 'list':
      return { ...column, length, nulls, offsets: column.offsets.subarray(start) };
    case 'struct':
      return { ...column, length, nulls, children: column.children.map((child) => sliceColumn(child, start, length)) };
  }
}
