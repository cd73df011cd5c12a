import { SqlError } from '../../../errors/sql-error.ts';

// The Variant binary encoding, as Parquet specifies it. A value starts with a header byte, whose two low bits are its
// basic type. The metadata is a dictionary of the keys, to which objects refer by number. Numbers are little-endian.

export const VERSION = 1;

export const Basic = { primitive: 0, shortString: 1, object: 2, array: 3 } as const;

export const Primitive = {
  null: 0,
  true: 1,
  false: 2,
  int8: 3,
  int16: 4,
  int32: 5,
  int64: 6,
  double: 7,
  decimal4: 8,
  decimal8: 9,
  decimal16: 10,
  date: 11,
  timestamp: 12,
  timestampNtz: 13,
  float: 14,
  binary: 15,
  string: 16,
  uuid: 20,
} as const;

export const LONGEST_SHORT_STRING = 63;

/** The width of a length, and of the member count of a large object or array. */
export const WIDE = 4;

/** The bit that marks an object or array as large, among the six above the basic type. */
export const LARGE_FLAG = { [Basic.object]: 0b10000, [Basic.array]: 0b100 } as const;

export function malformedVariant(): SqlError {
  return new SqlError('MALFORMED_VARIANT', 'The bytes of a VARIANT are damaged.');
}

export function bytesAt(bytes: Uint8Array, start: number, length: number): Buffer {
  if (length < 0 || start + length > bytes.length) throw malformedVariant();
  return Buffer.from(bytes.buffer, bytes.byteOffset + start, length);
}

export function unsignedAt(bytes: Uint8Array, start: number, width: number): number {
  if (start + width > bytes.length) throw malformedVariant();
  let value = 0;
  for (let index = width - 1; index >= 0; index--) value = value * 256 + bytes[start + index];
  return value;
}

/** The number of bytes that an unsigned number needs. */
export function widthFor(value: number): number {
  return Math.max(1, Math.ceil((32 - Math.clz32(value)) / 8));
}
