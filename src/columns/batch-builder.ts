import type { DataType } from '../types/data-type.ts';
import type { Row } from '../types/value.ts';
import { type Allocator, heapAllocator } from './allocator.ts';
import type { Batch } from './column.ts';
import { type ColumnBuilder, createColumnBuilder } from './column-builder.ts';

const FIRST_CAPACITY = 8;

export class BatchBuilder {
  readonly columns: readonly ColumnBuilder[];
  length = 0;
  /** For a sort with a limit: a first key that enough rows have reached. NaN until one is known. */
  cutoff: number = Number.NaN;
  private capacity = 0;

  constructor(types: readonly DataType[], allocator: Allocator = heapAllocator) {
    this.columns = types.map((type) => createColumnBuilder(type, allocator));
  }

  /** Makes room for one more row and returns its number. The caller then sets it in every column. */
  addRow(): number {
    if (this.length === this.capacity) this.reserve(Math.max(FIRST_CAPACITY, this.capacity * 2));
    return this.length++;
  }

  append(values: Row): void {
    const row = this.addRow();
    for (let index = 0; index < this.columns.length; index++) this.columns[index].set(row, values[index]);
  }

  reserve(capacity: number): void {
    this.capacity = Math.max(this.capacity, capacity);
    for (const column of this.columns) column.reserve(capacity);
  }

  /** A view of the builder's own buffers, valid until it next changes. */
  view(): Batch {
    return { length: this.length, columns: this.columns.map((column) => column.view(this.length)) };
  }

  reset(): void {
    this.length = 0;
    for (const column of this.columns) column.reset();
  }
}

export function batchFromRows(rows: readonly Row[], types: readonly DataType[]): Batch {
  const builder = new BatchBuilder(types);
  builder.reserve(rows.length);
  for (const row of rows) builder.append(row);
  return builder.view();
}
