import { heapAllocator } from '../columns/allocator.ts';
import type { Column } from '../columns/column.ts';
import { createColumnBuilder } from '../columns/column-builder.ts';
import type { DataType } from '../types/data-type.ts';
import type { Value } from '../types/value.ts';

/** Gives columns of any length that hold one value in every row, from one set of buffers. */
export function constantColumn(value: Value, type: DataType): (length: number) => Column {
  const builder = createColumnBuilder(type, heapAllocator);
  let filled = 0;
  return (length) => {
    builder.reserve(length);
    while (filled < length) builder.set(filled++, value);
    return builder.view(length);
  };
}
