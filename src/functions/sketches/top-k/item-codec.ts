import type { ByteWriter } from '../../../types/byte-writer.ts';
import { collatorOf } from '../../../types/collation.ts';
import type { DataType, DecimalType } from '../../../types/data-type.ts';
import { type Exact, toExact } from '../../../types/exact.ts';
import { highWord, lowWord } from '../../../types/integral-range.ts';
import { decimalToDouble } from '../../../types/number-text.ts';
import { fromSignedBytes, toSignedBytes } from '../../../types/signed-bytes.ts';
import { decodeUtf8, encodeUtf8 } from '../../../types/utf8.ts';
import type { Value } from '../../../types/value.ts';
import { doubleBits, floatBits } from '../../hashing/value-hash.ts';
import { avalanche } from '../item-hash.ts';
import { check, type SketchReader } from '../sketch-bytes.ts';
import type { Counter } from './sketch.ts';

/** How Spark hashes and stores the items of one type. */
export interface ItemCodec {
  counter(item: Value, count: number): Counter;
  read(reader: SketchReader, count: number): Value[];
  write(writer: ByteWriter, items: readonly Value[]): void;
}

interface SingleCodec<Item> {
  /** Java's `hashCode`. */
  hash(item: Item): number;
  key?(item: Item): unknown;
  read(reader: SketchReader): Item;
  write(writer: ByteWriter, item: Item): unknown;
}

/** A narrow number is stored after a byte that names its type. */
function tagged(tag: number, codec: SingleCodec<number>): SingleCodec<number> {
  return {
    hash: codec.hash,
    read: (reader) => {
      check(reader.byte() === tag);
      return codec.read(reader);
    },
    write: (writer, item) => codec.write(writer.byte(tag), item),
  };
}

const BYTES = tagged(2, {
  hash: Number,
  read: (reader) => (reader.byte() << 24) >> 24,
  write: (writer, item) => writer.byte(item),
});

const SHORTS = tagged(3, {
  hash: Number,
  read: (reader) => (reader.uint16() << 16) >> 16,
  write: (writer, item) => writer.int16(item),
});

const INTS = tagged(9, { hash: Number, read: (reader) => reader.int32(), write: (writer, item) => writer.int32(item) });

const FLOATS = tagged(6, {
  hash: floatBits,
  read: (reader) => reader.float(),
  write: (writer, item) => writer.float(item),
});

const LONGS: SingleCodec<Exact> = {
  hash: (item) => highWord(item) ^ lowWord(item),
  read: (reader) => toExact(reader.int64()),
  write: (writer, item) => writer.int64(item),
};

const DOUBLES: SingleCodec<number> = {
  hash: (item) => LONGS.hash(doubleBits(item)),
  read: (reader) => reader.double(),
  write: (writer, item) => writer.double(item),
};

/** Eight to a byte. */
const BOOLEANS: ItemCodec = {
  counter: (item, count) => ({ item, key: item, hash: spread(item ? 1231 : 1237), count }),
  read: (reader, count) => {
    const bits = reader.bytes(Math.ceil(count / 8));
    return Array.from({ length: count }, (_, index) => ((bits[index >> 3] >> (index & 7)) & 1) === 1);
  },
  write: (writer, items) =>
    writer.byteList([items.reduce<number>((bits, item, index) => bits | (Number(item) << index), 0)]),
};

/** Gives nothing for a type whose values cannot be counted. */
export function itemCodec(type: DataType): ItemCodec | undefined {
  switch (type.kind) {
    case 'boolean':
      return BOOLEANS;
    case 'tinyint':
      return oneByOne(BYTES);
    case 'smallint':
      return oneByOne(SHORTS);
    case 'int':
    case 'date':
      return oneByOne(INTS);
    case 'bigint':
    case 'timestamp':
    case 'timestamp_ntz':
      return oneByOne(LONGS);
    case 'float':
      return oneByOne(FLOATS);
    case 'double':
      return oneByOne(DOUBLES);
    case 'decimal':
      return oneByOne(decimals(type));
    case 'string':
      return oneByOne(strings(type.collation));
    default:
      return undefined;
  }
}

function strings(collation: string | undefined): SingleCodec<string> {
  const { key } = collatorOf(collation);
  return {
    hash: (item) => javaStringHash(key(item)),
    key,
    read: (reader) => decodeUtf8(reader.bytes(reader.int32())),
    write: (writer, item) => writeSized(writer, encodeUtf8(item)),
  };
}

function decimals({ precision, scale }: DecimalType): SingleCodec<Exact> {
  const hash = (item: Exact): number => scalaNumberHash(decimalToDouble(item, scale));
  if (precision <= 9) return { hash, read: INTS.read, write: (writer, item) => INTS.write(writer, Number(item)) };
  if (precision <= 18) return { ...LONGS, hash };
  return {
    hash,
    read: (reader) => fromSignedBytes(reader.bytes(reader.int32())),
    write: (writer, item) => writeSized(writer, toSignedBytes(item)),
  };
}

function javaStringHash(text: string): number {
  let hash = 0;
  for (let index = 0; index < text.length; index++) hash = (hash * 31 + text.charCodeAt(index)) | 0;
  return hash;
}

/** Scala hashes a number as the narrowest type that holds it. */
function scalaNumberHash(value: number): number {
  if (value === (value | 0)) return value;
  if (Number.isSafeInteger(value)) return LONGS.hash(value);
  return value === Math.fround(value) ? FLOATS.hash(value) : DOUBLES.hash(value);
}

function writeSized(writer: ByteWriter, bytes: Uint8Array): void {
  writer.int32(bytes.length).bytes(bytes);
}

function oneByOne<Item extends Value>({ hash, key, read, write }: SingleCodec<Item>): ItemCodec {
  return {
    counter: (item, count) => ({ item, key: key?.(item as Item) ?? item, hash: spread(hash(item as Item)), count }),
    read: (reader, count) => reader.list(count, () => read(reader)),
    write: (writer, items) => {
      for (const item of items) write(writer, item as Item);
    },
  };
}

function spread(hashCode: number): number {
  return Number(BigInt.asIntN(32, avalanche(BigInt(hashCode))));
}
