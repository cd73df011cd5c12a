import { SqlError } from '../../errors/sql-error.ts';
import type { DataType } from '../../types/data-type.ts';
import type { Environment } from '../../types/environment.ts';
import { type Exact, fitsInt64, subtractExact } from '../../types/exact.ts';
import { intervalParts } from '../../types/interval-parts.ts';
import type { Value } from '../../types/value.ts';
import { EPOCH_DAYS, EPOCH_MICROS, NULL_LENGTH } from './binary-layout.ts';
import { writeNumeric } from './binary-numeric.ts';
import type { ByteSink } from './byte-sink.ts';
import { postgresText } from './text-format.ts';
import { oidOf, wireTypeOf } from './type-oids.ts';

/** Writes a value that is not NULL, without its length. */
export type ValueWriter = (sink: ByteSink, value: Value) => void;

export function binaryWriter(type: DataType, env: Environment): ValueWriter {
  if (type.kind === 'array' && wireTypeOf(type).isArray) return arrayWriter(type.element, env);
  if (type.kind === 'decimal') return (sink, value) => writeNumeric(sink, value as Exact, type.scale);
  switch (wireTypeOf(type).name) {
    case 'bool':
      return (sink, value) => sink.byte(value ? 1 : 0);
    case 'int2':
      return (sink, value) => sink.int16(value as number);
    case 'int4':
      return (sink, value) => sink.int32(value as number);
    case 'oid':
    case 'xid':
      return (sink, value) => sink.int32((value as number) | 0);
    case 'int8':
    case 'time':
      return (sink, value) => sink.int64(value as Exact);
    case 'float4':
      return (sink, value) => sink.float32(value as number);
    case 'float8':
      return (sink, value) => sink.float64(value as number);
    case 'bytea':
      return (sink, value) => sink.copy(value as Uint8Array, 0, (value as Uint8Array).length);
    case 'date':
      return (sink, value) => sink.int32(checkRange((value as number) - EPOCH_DAYS, isInt32));
    case 'timestamp':
    case 'timestamptz':
      return (sink, value) => sink.int64(checkRange(subtractExact(value as Exact, EPOCH_MICROS), fitsInt64));
    case 'interval':
      return (sink, value) => {
        const [months, days, micros] = intervalParts(value, type);
        sink.int64(micros);
        sink.int32(days);
        sink.int32(months);
      };
    default: {
      const text = postgresText(type, env);
      return (sink, value) => sink.text(text(value));
    }
  }
}

function isInt32(value: number): boolean {
  return value === (value | 0);
}

function checkRange<T>(value: T, fits: (value: T) => boolean): T {
  if (fits(value)) return value;
  throw new SqlError('DATETIME_OVERFLOW', "A date is too early for Postgres's binary format.");
}

function arrayWriter(elementType: DataType, env: Environment): ValueWriter {
  const writeElement = binaryWriter(elementType, env);
  const elementOid = oidOf(wireTypeOf(elementType));
  return (sink, value) => {
    const elements = value as readonly Value[];
    const dimensions = elements.length === 0 ? 0 : 1;
    sink.int32(dimensions);
    sink.int32(elements.includes(null) ? 1 : 0);
    sink.int32(elementOid);
    if (dimensions === 0) return;
    sink.int32(elements.length);
    sink.int32(1); // The index of the first element.
    for (const element of elements) {
      if (element === null) {
        sink.int32(NULL_LENGTH);
        continue;
      }
      const mark = sink.beginLength();
      writeElement(sink, element);
      sink.endValue(mark);
    }
  };
}
