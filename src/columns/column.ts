import type { DataType } from '../types/data-type.ts';
import { BINARY, DAY_TIME_INTERVAL, INT, structType } from '../types/data-type.ts';
import type { Extent } from './extent.ts';

/** Rows in columnar form. Batches are plain data: posting one over shared memory copies nothing. */
export interface Batch {
  readonly length: number;
  readonly columns: readonly Column[];
}

export type Column =
  BooleanColumn | Int32Column | Float64Column | ExactColumn | BytesColumn | ListColumn | StructColumn;
export type Layout = Column['layout'];

/** Buffers may be longer than the column. What a null row holds is arbitrary, but offsets never decrease. */
interface ColumnBase {
  readonly length: number;
  /** One byte a row, 1 for NULL. Absent when no row is null. */
  readonly nulls: Uint8Array | null;
}

export interface BooleanColumn extends ColumnBase {
  readonly layout: 'boolean';
  readonly values: Uint8Array;
}

interface IntegerColumn extends ColumnBase {
  /** No row that is not NULL lies outside it. Only columns that are read many times have one. */
  readonly extent?: Extent;
}

export interface Int32Column extends IntegerColumn {
  readonly layout: 'int32';
  readonly values: Int32Array;
}

export interface Float64Column extends ColumnBase {
  readonly layout: 'float64';
  readonly values: Float64Array;
}

/** Integers of up to 128 bits. A safe integer is in `values`; any other is NaN there, and is in `limbs`. */
export interface ExactColumn extends IntegerColumn {
  readonly layout: 'exact';
  readonly values: Float64Array;
  /** Four little-endian two's complement words a row. Absent while the column is narrow. */
  readonly limbs: Int32Array | null;
}

/** Entry `k` is `bytes[offsets[k]..offsets[k + 1])`. Row `i` is entry `i`, or entry `codes[i]` of a dictionary. */
export interface BytesColumn extends ColumnBase {
  readonly layout: 'bytes';
  readonly bytes: Uint8Array;
  readonly offsets: Int32Array;
  /**
   * With codes, `offsets` is exactly one longer than the dictionary. Batches that share a dictionary share the
   * `offsets` object, and another dictionary has another object, so results may be remembered by code.
   */
  readonly codes: Int32Array | null;
}

/** Row `i` is `child[offsets[i]..offsets[i + 1])`. A map is a list of key and value structs. */
export interface ListColumn extends ColumnBase {
  readonly layout: 'list';
  readonly offsets: Int32Array;
  readonly child: Column;
}

export interface StructColumn extends ColumnBase {
  readonly layout: 'struct';
  readonly children: readonly Column[];
}

const LAYOUTS: Record<DataType['kind'], Layout> = {
  void: 'boolean',
  boolean: 'boolean',
  tinyint: 'int32',
  smallint: 'int32',
  int: 'int32',
  date: 'int32',
  yearMonthInterval: 'int32',
  float: 'float64',
  double: 'float64',
  bigint: 'exact',
  decimal: 'exact',
  timestamp: 'exact',
  timestamp_ntz: 'exact',
  time: 'exact',
  dayTimeInterval: 'exact',
  string: 'bytes',
  binary: 'bytes',
  array: 'list',
  map: 'list',
  struct: 'struct',
  calendarInterval: 'struct',
  variant: 'struct',
};

export function layoutOf(type: DataType): Layout {
  return LAYOUTS[type.kind];
}

/** The types of a column's child columns: one for a list, one a field for a struct. */
export function storedChildTypes(type: DataType): readonly DataType[] {
  switch (type.kind) {
    case 'array':
      return [type.element];
    case 'map':
      return [
        structType([
          { name: 'key', type: type.key },
          { name: 'value', type: type.value },
        ]),
      ];
    case 'struct':
      return type.fields.map((field) => field.type);
    case 'calendarInterval':
      return [INT, INT, DAY_TIME_INTERVAL];
    case 'variant':
      return [BINARY, BINARY];
    default:
      return [];
  }
}
