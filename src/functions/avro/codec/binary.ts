import { SqlError } from '../../../errors/sql-error.ts';
import { ByteWriter } from '../../../types/byte-writer.ts';
import { type Exact, toExact, zigzag } from '../../../types/exact.ts';

export class MalformedAvroError extends SqlError {
  constructor(reason: string) {
    super('MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION', `The Avro data does not fit its schema: ${reason}.`);
  }
}

const MORE = 0x80;
/** Seven bytes of a variable-length number hold 49 bits, which a double holds exactly. */
const NARROW_BYTES = 7;
const MAX_LONG_BYTES = 10;
/** Items such as nulls take no bytes, so the length of the input does not limit their number. */
const MAX_EMPTY_ITEMS = 1_000_000;

/** Reads Avro's binary encoding. Throws a MalformedAvroError rather than read past the end. */
export class AvroInput {
  private readonly source: Uint8Array;
  private readonly view: DataView;
  private itemsLeft: number;
  position = 0;

  constructor(source: Uint8Array) {
    this.source = source;
    this.view = new DataView(source.buffer, source.byteOffset, source.byteLength);
    this.itemsLeft = source.length + MAX_EMPTY_ITEMS;
  }

  byte(): number {
    return this.source[this.advance(1)];
  }

  long(): Exact {
    let zigzag = 0;
    for (let index = 0; index < NARROW_BYTES; index++) {
      const byte = this.byte();
      zigzag += (byte & ~MORE) * 2 ** (7 * index);
      if (byte < MORE) return zigzag % 2 === 0 ? zigzag / 2 : -(zigzag + 1) / 2;
    }
    return this.restOfLong(BigInt(zigzag));
  }

  int(): number {
    const value = Number(this.long());
    if (value !== (value | 0)) throw new MalformedAvroError('an int is out of range');
    return value;
  }

  float(): number {
    return this.view.getFloat32(this.advance(4), true);
  }

  double(): number {
    return this.view.getFloat64(this.advance(8), true);
  }

  /** Without a size, the bytes follow their own. The result is a view of the input. */
  bytes(size = this.int()): Uint8Array {
    return this.source.subarray(this.advance(size), this.position);
  }

  /** Reads an index, and gives the choice that it stands for. */
  choice<Choice>(choices: readonly Choice[]): Choice {
    const chosen = choices[this.int()];
    if (chosen === undefined) throw new MalformedAvroError('a union or enum has no such member');
    return chosen;
  }

  /** The items of an array or map, which come in blocks. */
  items<Item>(read: (input: AvroInput) => Item): Item[] {
    const items: Item[] = [];
    for (let count = this.int(); count !== 0; count = this.int()) {
      // A negative count is followed by the size of the block.
      if (count < 0) this.long();
      this.itemsLeft -= Math.abs(count);
      if (this.itemsLeft < 0) throw new MalformedAvroError('it has too many items');
      for (let left = Math.abs(count); left > 0; left--) items.push(read(this));
    }
    return items;
  }

  private restOfLong(low: bigint): Exact {
    let zigzag = low;
    for (let index = NARROW_BYTES; index < MAX_LONG_BYTES; index++) {
      const byte = this.byte();
      zigzag = BigInt.asUintN(64, zigzag | (BigInt(byte & ~MORE) << BigInt(7 * index)));
      if (byte < MORE) return toExact((zigzag >> 1n) ^ -(zigzag & 1n));
    }
    throw new MalformedAvroError('a number is too long');
  }

  private advance(size: number): number {
    if (size < 0 || this.position + size > this.source.length) throw new MalformedAvroError('it ends too soon');
    this.position += size;
    return this.position - size;
  }
}

/** Writes Avro's binary encoding. */
export class AvroOutput extends ByteWriter {
  long(value: Exact): this {
    this.varint(zigzag(value));
    return this;
  }

  sized(bytes: Uint8Array): this {
    return this.long(bytes.length).bytes(bytes);
  }

  items<Item>(items: readonly Item[], write: (output: AvroOutput, item: Item) => void): this {
    if (items.length > 0) this.long(items.length);
    for (const item of items) write(this, item);
    return this.long(0);
  }
}
