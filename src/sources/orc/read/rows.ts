import { heapAllocator, type NumericArray } from '../../../columns/allocator.ts';
import type { Column } from '../../../columns/column.ts';
import { ExactBuilder } from '../../../columns/column-builder.ts';
import type { Exact } from '../../../types/exact.ts';
import { expectData } from '../../read-errors.ts';
import type { IntegerRuns } from './integer-runs.ts';

/** Runs let a few bytes claim any number of values. */
export const MAX_VALUES = 2 ** 26;

/** The rows of one column in one batch. Streams have values only for those that are present. */
export interface Rows {
  readonly length: number;
  readonly nulls: Uint8Array | null;
  readonly presentCount: number;
}

export type ColumnDecoder = (rows: Rows) => Column;

export function allPresent(length: number): Rows {
  return { length, nulls: null, presentCount: length };
}

/** Makes more rows null: `isPresent` is asked once for each row that is not yet. */
export function narrowRows(rows: Rows, isPresent: () => boolean): Rows {
  const { length } = rows;
  const nulls = rows.nulls?.slice() ?? new Uint8Array(length);
  let presentCount = 0;
  for (let row = 0; row < length; row++) {
    if (nulls[row] === 0 && isPresent()) presentCount++;
    else nulls[row] = 1;
  }
  return presentCount === length ? rows : { length, nulls, presentCount };
}

/** Moves the values at the start of the array to the rows that are present. */
export function spread<T extends NumericArray>(values: T, { length, nulls, presentCount }: Rows): T {
  if (nulls === null) return values;
  let from = presentCount;
  for (let row = length - 1; row >= from; row--) values[row] = nulls[row] === 0 ? values[--from] : 0;
  return values;
}

export function readOffsets(lengths: IntegerRuns, { length, nulls, presentCount }: Rows): Int32Array {
  const sizes = lengths.read(presentCount);
  const offsets = new Int32Array(length + 1);
  for (let row = 0, next = 0; row < length; row++) {
    const end = offsets[row] + (nulls === null || nulls[row] === 0 ? sizes.number(next++) : 0);
    expectData(end >= offsets[row] && end < 2 ** 31, 'a value has an impossible length');
    offsets[row + 1] = end;
  }
  return offsets;
}

/** `valueAt` is called in order, with the number of each value among those present. */
export function exactColumn({ length, nulls }: Rows, valueAt: (index: number) => Exact | null): Column {
  const builder = new ExactBuilder(heapAllocator);
  builder.reserve(length);
  for (let row = 0, index = 0; row < length; row++) {
    const value = nulls === null || nulls[row] === 0 ? valueAt(index++) : null;
    if (typeof value === 'number') builder.values[row] = value;
    else builder.set(row, value);
  }
  return builder.view(length);
}
