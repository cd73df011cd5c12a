import { childTypes, type DataType } from '../../types/data-type.ts';
import type { Exact } from '../../types/exact.ts';
import { fromWords } from '../../types/integral-range.ts';
import { toSignedBytes } from '../../types/signed-bytes.ts';
import { encodeUtf8 } from '../../types/utf8.ts';
import type { CalendarInterval, MapValue, Row, Value, Variant } from '../../types/value.ts';

export interface HashAlgorithm<Hash> {
  ofInt(value: number, seed: Hash): Hash;
  ofLong(value: Exact, seed: Hash): Hash;
  ofBytes(bytes: Uint8Array, seed: Hash): Hash;
}

export type Hasher<Hash, Input = Value> = (value: Input, seed: Hash) => Hash;

const MAX_LONG_DIGITS = 18;
const FLOAT_NAN_BITS = 0x7fc00000;
const DOUBLE_NAN_BITS = 0x7ff8000000000000n;

const scratch = new DataView(new ArrayBuffer(8));

/** Hashes a value as Spark does. NULL leaves the seed as it is. */
export function valueHasher<Hash>(type: DataType, algorithm: HashAlgorithm<Hash>): Hasher<Hash> {
  const hash = presentHasher(type, algorithm) as Hasher<Hash>;
  return (value, seed) => (value === null ? seed : hash(value, seed));
}

/** Each value's hash is the seed of the next. */
export function rowHasher<Hash>(types: readonly DataType[], algorithm: HashAlgorithm<Hash>): Hasher<Hash, Row> {
  const hashers = types.map((type) => valueHasher(type, algorithm));
  return (row, seed) => row.reduce<Hash>((hash, value, index) => hashers[index](value, hash), seed);
}

function presentHasher<Hash>(type: DataType, algorithm: HashAlgorithm<Hash>): Hasher<Hash, never> {
  const { ofInt, ofLong, ofBytes } = algorithm;
  switch (type.kind) {
    case 'boolean':
      return (value: boolean, seed) => ofInt(Number(value), seed);
    case 'bigint':
    case 'timestamp':
    case 'timestamp_ntz':
    case 'dayTimeInterval':
      return ofLong;
    case 'time':
      return (micros: number, seed) => ofLong(micros * 1000, seed);
    case 'float':
      return (value: number, seed) => ofInt(floatBits(value + 0), seed);
    case 'double':
      return (value: number, seed) => ofLong(doubleBits(value + 0), seed);
    case 'decimal':
      return type.precision <= MAX_LONG_DIGITS ? ofLong : (value: Exact, seed) => ofBytes(toSignedBytes(value), seed);
    case 'string':
      return (text: string, seed) => ofBytes(encodeUtf8(text), seed);
    case 'binary':
      return ofBytes;
    case 'calendarInterval':
      return ([months, days, micros]: CalendarInterval, seed) => ofInt(months, ofInt(days, ofLong(micros, seed)));
    case 'variant':
      return ([value, metadata]: Variant, seed) => ofBytes(metadata, ofBytes(value, seed));
    case 'array': {
      const hashElement = valueHasher(type.element, algorithm);
      return (elements: Row, seed) => elements.reduce<Hash>((hash, element) => hashElement(element, hash), seed);
    }
    case 'map': {
      const hashEntry = rowHasher(childTypes(type), algorithm);
      return (entries: MapValue, seed) => entries.reduce((hash, entry) => hashEntry(entry, hash), seed);
    }
    case 'struct':
      return rowHasher(childTypes(type), algorithm);
    default:
      return ofInt;
  }
}

export function floatBits(value: number): number {
  scratch.setFloat32(0, value);
  return Number.isNaN(value) ? FLOAT_NAN_BITS : scratch.getInt32(0);
}

export function doubleBits(value: number): Exact {
  scratch.setFloat64(0, value);
  return Number.isNaN(value) ? DOUBLE_NAN_BITS : fromWords(scratch.getInt32(0), scratch.getInt32(4));
}
