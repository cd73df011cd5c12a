import { inspect } from 'node:util';
import type { DataType, DecimalType, Field, MapType } from '../../types/data-type.ts';
import { parseDate, parseTime, parseTimestamp, parseTimestampNtz } from '../../types/datetime/index.ts';
import { UTC_ENVIRONMENT } from '../../types/environment.ts';
import { type Exact, fitsInt64, fitsPrecision, multiplyExact, rescale, toExact } from '../../types/exact.ts';
import { intervalFromParts } from '../../types/interval-parts.ts';
import { parseDecimal } from '../../types/number-text.ts';
import { valueKey } from '../../types/ordering.ts';
import { typeSql } from '../../types/type-names.ts';
import type { Value } from '../../types/value.ts';
import { variantParser } from '../variant/read-json.ts';
import { propertyNames } from './to-javascript.ts';

/** Gives `undefined` for a value that the type cannot take. */
type Reader = (value: unknown) => Value | undefined;

/** The reverse of `toJavaScript`. Takes `undefined` as NULL, and throws a TypeError for a value of the wrong form. */
export function fromJavaScript(type: DataType): (value: unknown) => Value {
  const read = presentValueReader(type);
  return (value) => {
    if (value === null || value === undefined) return null;
    const result = read(value);
    if (result === undefined) throw wrongValue(value, typeSql(type));
    return result;
  };
}

export function wrongValue(value: unknown, expected: string): TypeError {
  if (!(value instanceof Promise)) {
    const shown = inspect(value, { depth: 1, maxArrayLength: 5, maxStringLength: 60, breakLength: Infinity });
    return new TypeError(`expected ${expected}, but got ${shown}`);
  }
  // Nobody will await it, and an unhandled rejection would end the thread.
  value.catch(() => {});
  return new TypeError(`expected ${expected}, but got a promise`);
}

function presentValueReader(type: DataType): Reader {
  switch (type.kind) {
    case 'void':
      return () => undefined;
    case 'boolean':
      return (value) => (typeof value === 'boolean' ? value : undefined);
    case 'tinyint':
      return integerReader(8);
    case 'smallint':
      return integerReader(16);
    case 'int':
      return integerReader(32);
    case 'bigint':
      return readInt64;
    case 'float':
      return (value) => (typeof value === 'number' ? Math.fround(value) : undefined);
    case 'double':
      return (value) => (typeof value === 'number' ? value : undefined);
    case 'decimal':
      return (value) => readDecimal(value, type);
    case 'string':
      return textReader((text) => text);
    case 'binary':
      return (value) => (value instanceof Uint8Array ? new Uint8Array(value) : undefined);
    case 'date':
      return textReader(parseDate);
    case 'time':
      return textReader(parseTime);
    case 'timestamp_ntz':
      return textReader(parseTimestampNtz);
    case 'timestamp':
      return readInstant;
    case 'yearMonthInterval':
    case 'dayTimeInterval':
    case 'calendarInterval':
      return (value) => readInterval(value, type);
    case 'variant':
      return textReader(variantParser(UTC_ENVIRONMENT, () => undefined));
    case 'array': {
      const readElement = fromJavaScript(type.element);
      return (value) => (Array.isArray(value) ? Array.from(value, readElement) : undefined);
    }
    case 'map':
      return mapReader(type);
    case 'struct':
      return structReader(type.fields);
  }
}

function textReader(parse: (text: string) => Value | undefined): Reader {
  return (value) => (typeof value === 'string' ? parse(value) : undefined);
}

function readInt64(value: unknown): Exact | undefined {
  if (typeof value === 'bigint') return fitsInt64(value) ? toExact(value) : undefined;
  return Number.isSafeInteger(value) ? (value as number) + 0 : undefined;
}

function integerReader(bits: number): Reader {
  const limit = 2 ** (bits - 1);
  return (value) => {
    const integer = readInt64(value);
    return integer !== undefined && integer >= -limit && integer < limit ? integer : undefined;
  };
}

function readDecimal(value: unknown, { precision, scale }: DecimalType): Exact | undefined {
  const parsed = ['string', 'number', 'bigint'].includes(typeof value) ? parseDecimal(String(value)) : undefined;
  if (parsed === undefined) return undefined;
  const unscaled = rescale(parsed.unscaled, parsed.scale, scale);
  return fitsPrecision(unscaled, precision) ? unscaled : undefined;
}

function readInstant(value: unknown): Exact | undefined {
  if (typeof value === 'string') return parseTimestamp(value, 'UTC');
  return value instanceof Date && !Number.isNaN(value.getTime()) ? multiplyExact(value.getTime(), 1000) : undefined;
}

function readInterval(value: unknown, type: DataType): Value | undefined {
  if (!isPlainObject(value)) return undefined;
  const { months = 0, days = 0, microseconds = 0, ...others } = value;
  const micros = readInt64(microseconds);
  if (typeof months !== 'number' || typeof days !== 'number' || micros === undefined) return undefined;
  return Object.keys(others).length === 0 ? intervalFromParts([months, days, micros], type) : undefined;
}

function mapReader(type: MapType): Reader {
  const [readKey, readValue] = [type.key, type.value].map(fromJavaScript);
  const identify = valueKey(type.key);
  return (value) => {
    const given = isPlainObject(value) ? new Map(Object.entries(value)) : value;
    if (!(given instanceof Map)) return undefined;
    const entries = Array.from(given, ([key, entry]) => [readKey(key), readValue(entry)]);
    const keys = new Set(entries.map(([key]) => identify(key)));
    return keys.size === entries.length && entries.every(([key]) => key !== null) ? entries : undefined;
  };
}

function structReader(fields: readonly Field[]): Reader {
  const names = propertyNames(fields);
  const readers = fields.map((field) => fromJavaScript(field.type));
  return (value) => {
    if (!isPlainObject(value)) return undefined;
    return readers.map((read, index) => read(Object.hasOwn(value, names[index]) ? value[names[index]] : null));
  };
}

/** True for literals and instances of users' classes; false for arrays, maps, dates and promises. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Object]';
}
