import { SqlError } from '../errors/sql-error.ts';
import type { DataType } from '../types/data-type.ts';
import { MAX_BYTES_PER_UNIT } from '../types/utf8.ts';
import type { Value } from '../types/value.ts';
import { type Allocator, type ArrayClass, growArray, type NumericArray } from './allocator.ts';
import { copyBytes } from './bytes/ranges.ts';
import { ByteSource } from './bytes/source.ts';
import { type Column, layoutOf, storedChildTypes } from './column.ts';
import { LIMBS_PER_VALUE, writeLimbs } from './limbs.ts';

const MAX_COLUMN_BYTES = 2 ** 31 - 1;
const SHORT_COPY = 40;

/** Rows are set once each, in order, and below the capacity that was reserved. */
export abstract class ColumnBuilder {
  nulls: Uint8Array | null = null;
  protected capacity = 0;
  protected readonly allocator: Allocator;

  constructor(allocator: Allocator) {
    this.allocator = allocator;
  }

  set(row: number, value: Value): void {
    if (value === null) this.setNull(row);
    else this.setPresent(row, value);
  }

  setNull(row: number): void {
    this.nulls ??= this.allocator.allocate(Uint8Array, this.capacity).fill(0);
    this.nulls[row] = 1;
    this.setPlaceholder(row);
  }

  reserve(capacity: number): void {
    if (capacity <= this.capacity) return;
    if (this.nulls !== null) this.nulls = growArray(this.allocator, this.nulls, capacity).fill(0, this.capacity);
    this.growTo(capacity);
    this.capacity = capacity;
  }

  /** Forgets the rows and keeps the buffers. */
  reset(): void {
    if (this.nulls !== null) this.allocator.release(this.nulls);
    this.nulls = null;
  }

  /** A view of the builder's own buffers, valid until it next changes. */
  abstract view(length: number): Column;
  protected abstract setPresent(row: number, value: Value): void;
  protected abstract setPlaceholder(row: number): void;
  protected abstract growTo(capacity: number): void;
}

export class FixedWidthBuilder<T extends NumericArray> extends ColumnBuilder {
  values: T;
  private readonly layout: 'boolean' | 'int32' | 'float64';

  constructor(allocator: Allocator, layout: 'boolean' | 'int32' | 'float64', arrayClass: ArrayClass<T>) {
    super(allocator);
    this.layout = layout;
    this.values = allocator.allocate(arrayClass, 0);
  }

  view(length: number): Column {
    return { layout: this.layout, length, nulls: this.nulls, values: this.values } as Column;
  }

  protected setPresent(row: number, value: Value): void {
    this.values[row] = Number(value);
  }

  protected setPlaceholder(row: number): void {
    this.values[row] = 0;
  }

  protected growTo(capacity: number): void {
    this.values = growArray(this.allocator, this.values, capacity);
  }
}

export class ExactBuilder extends FixedWidthBuilder<Float64Array> {
  limbs: Int32Array | null = null;

  constructor(allocator: Allocator) {
    super(allocator, 'float64', Float64Array);
  }

  setWide(row: number, value: bigint): void {
    this.limbs ??= this.allocator.allocate(Int32Array, this.capacity * LIMBS_PER_VALUE);
    this.values[row] = Number.NaN;
    writeLimbs(this.limbs, row, value);
  }

  override reset(): void {
    super.reset();
    if (this.limbs !== null) this.allocator.release(this.limbs);
    this.limbs = null;
  }

  override view(length: number): Column {
    return { layout: 'exact', length, nulls: this.nulls, values: this.values, limbs: this.limbs };
  }

  protected override setPresent(row: number, value: Value): void {
    if (typeof value === 'bigint') this.setWide(row, value);
    else this.values[row] = value as number;
  }

  protected override growTo(capacity: number): void {
    super.growTo(capacity);
    if (this.limbs !== null) this.limbs = growArray(this.allocator, this.limbs, capacity * LIMBS_PER_VALUE);
  }
}

abstract class OffsetsBuilder extends ColumnBuilder {
  offsets: Int32Array;

  constructor(allocator: Allocator) {
    super(allocator);
    this.offsets = allocator.allocate(Int32Array, 1).fill(0);
  }

  protected setPlaceholder(row: number): void {
    this.offsets[row + 1] = this.offsets[row];
  }

  protected growTo(capacity: number): void {
    this.offsets = growArray(this.allocator, this.offsets, capacity + 1);
  }
}

export class BytesBuilder extends OffsetsBuilder {
  bytes: Uint8Array = this.allocator.allocate(Uint8Array, 0);
  source: ByteSource = new ByteSource(this.bytes);

  /** Faster than `setBytes`, for a caller that copies many strings from one place. */
  setRange(row: number, source: ByteSource, start: number, end: number): void {
    const at = this.offsets[row];
    if (at + end - start > this.bytes.length) this.growBytes(at + end - start);
    this.offsets[row + 1] = at + end - start;
    copyBytes(source, start, end, this.source, at);
  }

  setBytes(row: number, source: Uint8Array, start: number, end: number): void {
    let at = this.offsets[row];
    if (at + end - start > this.bytes.length) this.growBytes(at + end - start);
    const { bytes } = this;
    this.offsets[row + 1] = at + end - start;
    if (end - start > SHORT_COPY) bytes.set(source.subarray(start, end), at);
    else for (let from = start; from < end; from++) bytes[at++] = source[from];
  }

  setText(row: number, text: string): void {
    const at = this.offsets[row];
    const longestEnd = at + text.length * MAX_BYTES_PER_UNIT;
    if (longestEnd > this.bytes.length) this.growBytes(longestEnd);
    this.offsets[row + 1] = this.source.write(text, at);
  }

  view(length: number): Column {
    return { layout: 'bytes', length, nulls: this.nulls, bytes: this.bytes, offsets: this.offsets, codes: null };
  }

  protected setPresent(row: number, value: Value): void {
    if (typeof value === 'string') this.setText(row, value);
    else this.setBytes(row, value as Uint8Array, 0, (value as Uint8Array).length);
  }

  private growBytes(needed: number): void {
    checkColumnBytes(needed);
    const doubled = Math.min(MAX_COLUMN_BYTES, Math.max(64, this.bytes.length * 2));
    this.bytes = growArray(this.allocator, this.bytes, Math.max(needed, doubled));
    this.source = new ByteSource(this.bytes);
  }
}

class ListBuilder extends OffsetsBuilder {
  readonly child: ColumnBuilder;
  private childCapacity = 0;

  constructor(allocator: Allocator, child: ColumnBuilder) {
    super(allocator);
    this.child = child;
  }

  override reset(): void {
    super.reset();
    this.child.reset();
  }

  view(length: number): Column {
    const child = this.child.view(this.offsets[length]);
    return { layout: 'list', length, nulls: this.nulls, offsets: this.offsets, child };
  }

  /** Makes room for the row's elements, and returns the child's row for the first. */
  setLength(row: number, length: number): number {
    const first = this.offsets[row];
    if (first + length > this.childCapacity) {
      this.childCapacity = Math.max(first + length, this.childCapacity * 2);
      this.child.reserve(this.childCapacity);
    }
    this.offsets[row + 1] = first + length;
    return first;
  }

  protected setPresent(row: number, value: Value): void {
    const elements = value as readonly Value[];
    let at = this.setLength(row, elements.length);
    for (const element of elements) this.child.set(at++, element);
  }
}

class StructBuilder extends ColumnBuilder {
  private readonly children: readonly ColumnBuilder[];

  constructor(allocator: Allocator, children: readonly ColumnBuilder[]) {
    super(allocator);
    this.children = children;
  }

  override reset(): void {
    super.reset();
    for (const child of this.children) child.reset();
  }

  view(length: number): Column {
    return { layout: 'struct', length, nulls: this.nulls, children: this.children.map((child) => child.view(length)) };
  }

  protected setPresent(row: number, value: Value): void {
    const fields = value as readonly Value[];
    for (let index = 0; index < this.children.length; index++) this.children[index].set(row, fields[index]);
  }

  protected setPlaceholder(row: number): void {
    for (const child of this.children) child.setNull(row);
  }

  protected growTo(capacity: number): void {
    for (const child of this.children) child.reserve(capacity);
  }
}

export function checkColumnBytes(size: number): void {
  if (size > MAX_COLUMN_BYTES) throw new SqlError('VALUE_TOO_LARGE', 'A column holds more than 2 GB in one piece.');
}

export function createColumnBuilder(type: DataType, allocator: Allocator): ColumnBuilder {
  const children = storedChildTypes(type).map((child) => createColumnBuilder(child, allocator));
  switch (layoutOf(type)) {
    case 'boolean':
      return new FixedWidthBuilder(allocator, 'boolean', Uint8Array);
    case 'int32':
      return new FixedWidthBuilder(allocator, 'int32', Int32Array);
    case 'float64':
      return new FixedWidthBuilder(allocator, 'float64', Float64Array);
    case 'exact':
      return new ExactBuilder(allocator);
    case 'bytes':
      return new BytesBuilder(allocator);
    case 'list':
      return new ListBuilder(allocator, children[0]);
    case 'struct':
      return new StructBuilder(allocator, children);
  }
}
