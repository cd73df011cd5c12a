import { notImplemented } from '../../errors/sql-error.ts';
import { EPOCH_DAYS, EPOCH_MICROS, NUMERIC_GROUP, NUMERIC_NEGATIVE } from '../../results/postgres/binary-layout.ts';
import { type PostgresTypeName, sizeOf } from '../../results/postgres/type-oids.ts';
import type { DataType } from '../../types/data-type.ts';
import { MICROS_PER_DAY } from '../../types/datetime/units.ts';
import { addExact, type Exact, fitsInt64, toExact } from '../../types/exact.ts';
import { intervalFromParts } from '../../types/interval-parts.ts';
import { decodeUtf8 } from '../../types/utf8.ts';
import type { Value } from '../../types/value.ts';
import { type FieldReader, readFields } from './field-reader.ts';
import { type Decoded, malformedParameter } from './slots.ts';

/** Numbers become text, so that the cast checks their range against the parameter's own type. */
export function readBinary(bytes: Buffer, name: PostgresTypeName, type: DataType): Decoded {
  const size = sizeOf({ name, isArray: false });
  if (size > 0 && name !== 'name' && bytes.length !== size) throw malformedParameter(type);
  const text = readAsText(bytes, name);
  if (text !== undefined) return { text };
  const value = readAsValue(bytes, name, type);
  if (value === undefined) throw malformedParameter(type);
  return { value };
}

export function splitBinaryArray(bytes: Buffer): (Buffer | null)[] {
  return readFields(bytes, (fields) => {
    const dimensions = fields.int32();
    fields.bytes(8); // Whether there are NULLs, and the OID of the elements.
    if (dimensions === 0) return [];
    if (dimensions !== 1) throw notImplemented('array parameters of several dimensions');
    const [length] = [fields.int32(), fields.int32()];
    const elements: (Buffer | null)[] = [];
    while (elements.length < length) elements.push(fields.value());
    return elements;
  });
}

function readAsText(bytes: Buffer, name: PostgresTypeName): string | undefined {
  switch (name) {
    case 'int2':
    case 'int4':
      return String(bytes.readIntBE(0, bytes.length));
    case 'int8':
      return String(bytes.readBigInt64BE());
    case 'oid':
      return String(bytes.readUInt32BE());
    case 'numeric':
      return readFields(bytes, numericText);
    case 'uuid':
      return bytes.toString('hex').replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
    case 'jsonb':
      return decodeUtf8(bytes.subarray(1));
    case 'json':
      return decodeUtf8(bytes);
    default:
      return undefined;
  }
}

/** Gives `undefined` for what our types cannot hold, such as Postgres's infinite dates. */
function readAsValue(bytes: Buffer, name: PostgresTypeName, type: DataType): Value | undefined {
  const int64 = (): Exact => toExact(bytes.readBigInt64BE());
  switch (name) {
    case 'bool':
      return bytes[0] !== 0;
    case 'float4':
      return bytes.readFloatBE();
    case 'float8':
      return bytes.readDoubleBE();
    case 'bytea':
      return new Uint8Array(bytes);
    case 'date':
      return Math.abs(bytes.readInt32BE()) < 2 ** 31 - EPOCH_DAYS ? bytes.readInt32BE() + EPOCH_DAYS : undefined;
    case 'time':
      return int64() >= 0 && int64() < MICROS_PER_DAY ? int64() : undefined;
    case 'timestamp':
    case 'timestamptz':
      return [EPOCH_MICROS, -1].every((shift) => fitsInt64(addExact(int64(), shift)))
        ? addExact(int64(), EPOCH_MICROS)
        : undefined;
    case 'interval':
      return intervalFromParts([bytes.readInt32BE(12), bytes.readInt32BE(8), int64()], type);
    default:
      return decodeUtf8(bytes);
  }
}

function numericText(fields: FieldReader): string {
  const [groupCount, weight, sign, scale] = [fields.int16(), fields.int16(), fields.int16(), fields.int16()];
  if (sign !== 0 && sign !== NUMERIC_NEGATIVE) return 'NaN';
  const groups = Array.from({ length: groupCount }, () => String(fields.int16()).padStart(NUMERIC_GROUP, '0'));
  const point = (weight + 1) * NUMERIC_GROUP;
  const digits = '0'.repeat(Math.max(0, -point)) + groups.join('');
  const wholeLength = Math.max(0, point);
  const whole = digits.slice(0, wholeLength).padEnd(wholeLength, '0').replace(/^0+/, '') || '0';
  const fraction = digits.slice(wholeLength, wholeLength + scale).padEnd(scale, '0');
  return `${sign === 0 ? '' : '-'}${whole}${scale > 0 ? `.${fraction}` : ''}`;
}
