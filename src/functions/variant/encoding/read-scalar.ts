import { SqlError } from '../../../errors/sql-error.ts';
import {
  BIGINT,
  BINARY,
  BOOLEAN,
  DATE,
  type DataType,
  DOUBLE,
  decimalType,
  FLOAT,
  MAX_DECIMAL_PRECISION,
  STRING,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  VOID,
} from '../../../types/data-type.ts';
import { divideExact, type Exact, remainderExact, toExact } from '../../../types/exact.ts';
import { digitCount } from '../../../types/number-text.ts';
import { decodeUtf8 } from '../../../types/utf8.ts';
import type { Value } from '../../../types/value.ts';
import { Basic, bytesAt, malformedVariant, Primitive, unsignedAt, WIDE } from './layout.ts';

/** A leaf of a VARIANT as a SQL value. Its null has the type VOID. */
export interface Scalar {
  readonly type: DataType;
  readonly value: Value;
}

export function readScalar(bytes: Uint8Array, start: number): Scalar {
  const info = bytes[start] >> 2;
  const at = start + 1;
  if ((bytes[start] & 3) === Basic.shortString) return { type: STRING, value: decodeUtf8(bytesAt(bytes, at, info)) };
  switch (info) {
    case Primitive.null:
      return { type: VOID, value: null };
    case Primitive.true:
    case Primitive.false:
      return { type: BOOLEAN, value: info === Primitive.true };
    case Primitive.int8:
    case Primitive.int16:
    case Primitive.int32:
    case Primitive.int64:
      return { type: BIGINT, value: signedAt(bytes, at, 1 << (info - Primitive.int8)) };
    case Primitive.decimal4:
    case Primitive.decimal8:
    case Primitive.decimal16:
      return shortestDecimal(signedAt(bytes, at + 1, 4 << (info - Primitive.decimal4)), bytes[at]);
    case Primitive.double:
      return { type: DOUBLE, value: bytesAt(bytes, at, 8).readDoubleLE() };
    case Primitive.float:
      return { type: FLOAT, value: bytesAt(bytes, at, 4).readFloatLE() };
    case Primitive.date:
      return { type: DATE, value: signedAt(bytes, at, 4) };
    case Primitive.timestamp:
      return { type: TIMESTAMP, value: signedAt(bytes, at, 8) };
    case Primitive.timestampNtz:
      return { type: TIMESTAMP_NTZ, value: signedAt(bytes, at, 8) };
    case Primitive.binary:
      return { type: BINARY, value: new Uint8Array(countedBytesAt(bytes, at)) };
    case Primitive.string:
      return { type: STRING, value: decodeUtf8(countedBytesAt(bytes, at)) };
    case Primitive.uuid:
      return { type: STRING, value: uuidText(bytesAt(bytes, at, 16)) };
    default:
      throw new SqlError('UNKNOWN_PRIMITIVE_TYPE_IN_VARIANT', `A VARIANT holds a value of the unknown type ${info}.`);
  }
}

function signedAt(bytes: Uint8Array, start: number, width: number): Exact {
  const field = bytesAt(bytes, start, width);
  if (width < 8) return field.readIntLE(0, width);
  return toExact(width === 8 ? field.readBigInt64LE() : (field.readBigInt64LE(8) << 64n) | field.readBigUInt64LE());
}

function countedBytesAt(bytes: Uint8Array, start: number): Uint8Array {
  return bytesAt(bytes, start + WIDE, unsignedAt(bytes, start, WIDE));
}

/** Spark takes the zeros at the end of a fraction to mean nothing. */
function shortestDecimal(unscaled: Exact, scale: number): Scalar {
  if (scale > 0 && remainderExact(unscaled, 10) === 0) return shortestDecimal(divideExact(unscaled, 10), scale - 1);
  const precision = Math.max(digitCount(unscaled), scale, 1);
  if (precision > MAX_DECIMAL_PRECISION) throw malformedVariant();
  return { type: decimalType(precision, scale), value: unscaled };
}

function uuidText(bytes: Buffer): string {
  return bytes.toString('hex').replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}
