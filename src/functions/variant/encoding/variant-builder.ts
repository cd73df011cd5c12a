import { internalError, SqlError } from '../../../errors/sql-error.ts';
import { type DataType, isIntegral } from '../../../types/data-type.ts';
import type { Exact } from '../../../types/exact.ts';
import { digitCount } from '../../../types/number-text.ts';
import { encodeUtf8 } from '../../../types/utf8.ts';
import type { Value, Variant } from '../../../types/value.ts';
import { Basic, LARGE_FLAG, LONGEST_SHORT_STRING, Primitive, VERSION, WIDE, widthFor } from './layout.ts';
import type { VariantNode } from './variant-node.ts';

const SIZE_LIMIT = 128 * 2 ** 20;

/** Writes one VARIANT, depth first. */
export class VariantBuilder {
  /** A key that some object was given twice. Its last value stands. */
  repeatedKey: string | undefined;
  private bytes = Buffer.allocUnsafe(128);
  private length = 0;
  private readonly keyIds = new Map<string, number>();

  addNull(): void {
    this.startPrimitive(Primitive.null, 0);
  }

  addScalar(type: DataType, value: Value): void {
    if (value === null) this.addNull();
    else if (isIntegral(type)) this.addInteger(value as Exact);
    else if (type.kind === 'decimal') this.addDecimal(value as Exact, type.scale);
    else if (type.kind === 'boolean') this.startPrimitive(value ? Primitive.true : Primitive.false, 0);
    else if (type.kind === 'double' || type.kind === 'float') this.addFloating(type.kind, value as number);
    else if (type.kind === 'string') this.addBytes(Primitive.string, encodeUtf8(value as string));
    else if (type.kind === 'binary') this.addBytes(Primitive.binary, value as Uint8Array);
    else if (type.kind === 'date') this.addSigned(Primitive.date, value as Exact, 4);
    else if (type.kind === 'timestamp') this.addSigned(Primitive.timestamp, value as Exact, 8);
    else if (type.kind === 'timestamp_ntz') this.addSigned(Primitive.timestampNtz, value as Exact, 8);
    else throw internalError(`A VARIANT cannot hold a ${type.kind}.`);
  }

  /** Calls `addElement` for each item, to add one value. */
  addArray<Item>(items: Iterable<Item>, addElement: (item: Item) => void): void {
    const start = this.length;
    const offsets: number[] = [];
    for (const item of items) {
      offsets.push(this.length - start);
      addElement(item);
    }
    this.insertHeader(Basic.array, start, [], offsets);
  }

  addObject<Item>(entries: Iterable<readonly [key: string, item: Item]>, addValue: (item: Item) => void): void {
    const start = this.length;
    const fields = new Map<string, { id: number; offset: number }>();
    for (const [key, item] of entries) {
      if (fields.has(key)) this.repeatedKey = key;
      fields.set(key, { id: this.idOf(key), offset: this.length - start });
      addValue(item);
    }
    const sorted = [...fields].sort(([left], [right]) => (left < right ? -1 : 1));
    const ids = sorted.map(([, field]) => field.id);
    const offsets = sorted.map(([, field]) => field.offset);
    this.insertHeader(Basic.object, start, ids, offsets);
  }

  /** Copies a part of another VARIANT. */
  addNode(node: VariantNode): void {
    if (node.kind === 'object') this.addObject(node.entries(), (member) => this.addNode(member));
    else if (node.kind === 'array') this.addArray(node.members(), (member) => this.addNode(member));
    else {
      const { type, value } = node.scalar();
      this.addScalar(type, value);
    }
  }

  finish(): Variant {
    return [new Uint8Array(this.bytes.subarray(0, this.length)), encodeDictionary([...this.keyIds.keys()])];
  }

  private addInteger(value: Exact): void {
    const fits = [2 ** 7, 2 ** 15, 2 ** 31, 2 ** 64].findIndex((limit) => value >= -limit && value < limit);
    this.addSigned(Primitive.int8 + fits, value, 1 << fits);
  }

  private addDecimal(unscaled: Exact, scale: number): void {
    const digits = Math.max(digitCount(unscaled), scale);
    const fits = [9, 18, 38].findIndex((limit) => digits <= limit);
    const at = this.startPrimitive(Primitive.decimal4 + fits, 1 + (4 << fits));
    this.bytes[at] = scale;
    writeSigned(this.bytes, at + 1, unscaled, 4 << fits);
  }

  private addFloating(kind: 'float' | 'double', value: number): void {
    const at = this.startPrimitive(Primitive[kind], kind === 'float' ? 4 : 8);
    if (kind === 'float') this.bytes.writeFloatLE(value, at);
    else this.bytes.writeDoubleLE(value, at);
  }

  private addSigned(primitive: number, value: Exact, width: number): void {
    const at = this.startPrimitive(primitive, width);
    writeSigned(this.bytes, at, value, width);
  }

  private addBytes(primitive: number, content: Uint8Array): void {
    if (primitive === Primitive.string && content.length <= LONGEST_SHORT_STRING) {
      const at = this.reserve(1 + content.length);
      this.bytes[at] = (content.length << 2) | Basic.shortString;
    } else {
      const at = this.startPrimitive(primitive, WIDE + content.length);
      this.bytes.writeUInt32LE(content.length, at);
    }
    this.bytes.set(content, this.length - content.length);
  }

  /** Returns where the content goes. */
  private startPrimitive(primitive: number, contentLength: number): number {
    const at = this.reserve(1 + contentLength);
    this.bytes[at] = (primitive << 2) | Basic.primitive;
    return at + 1;
  }

  /** The header's size depends on the members, so they are written first and then moved up. */
  private insertHeader(basic: keyof typeof LARGE_FLAG, start: number, ids: number[], offsets: number[]): void {
    const dataLength = this.length - start;
    const isLarge = offsets.length > 0xff;
    const sizeWidth = isLarge ? WIDE : 1;
    const idWidth = widthFor(ids.reduce((most, id) => Math.max(most, id), 0));
    const offsetWidth = widthFor(dataLength);
    const headerLength = 1 + sizeWidth + ids.length * idWidth + (offsets.length + 1) * offsetWidth;
    this.reserve(headerLength);
    const { bytes } = this;
    bytes.copyWithin(start + headerLength, start, start + dataLength);
    const info = (isLarge ? LARGE_FLAG[basic] : 0) | ((idWidth - 1) << 2) | (offsetWidth - 1);
    bytes[start] = (info << 2) | basic;
    let at = bytes.writeUIntLE(offsets.length, start + 1, sizeWidth);
    for (const id of ids) at = bytes.writeUIntLE(id, at, idWidth);
    for (const offset of [...offsets, dataLength]) at = bytes.writeUIntLE(offset, at, offsetWidth);
  }

  /** Returns where the new room starts. It may replace `bytes`. */
  private reserve(count: number): number {
    const at = this.length;
    this.length += count;
    if (this.length > SIZE_LIMIT) throw new SqlError('VARIANT_SIZE_LIMIT', 'A VARIANT cannot be larger than 128 MB.');
    if (this.length > this.bytes.length) this.bytes = Buffer.concat([this.bytes], this.length * 2);
    return at;
  }

  private idOf(key: string): number {
    const id = this.keyIds.get(key) ?? this.keyIds.size;
    this.keyIds.set(key, id);
    return id;
  }
}

function writeSigned(bytes: Buffer, at: number, value: Exact, width: number): void {
  if (width < 8) bytes.writeIntLE(Number(value), at, width);
  else bytes.writeBigInt64LE(BigInt.asIntN(64, BigInt(value)), at);
  if (width > 8) bytes.writeBigInt64LE(BigInt(value) >> 64n, at + 8);
}

function encodeDictionary(keys: readonly string[]): Uint8Array {
  const encoded = keys.map(encodeUtf8);
  const textLength = encoded.reduce((sum, key) => sum + key.length, 0);
  const width = widthFor(Math.max(textLength, keys.length));
  const header = Buffer.allocUnsafe(1 + (keys.length + 2) * width);
  header[0] = VERSION | ((width - 1) << 6);
  let at = header.writeUIntLE(keys.length, 1, width);
  let offset = 0;
  for (const key of encoded) {
    at = header.writeUIntLE(offset, at, width);
    offset += key.length;
  }
  header.writeUIntLE(offset, at, width);
  return new Uint8Array(Buffer.concat([header, ...encoded]));
}
