import { DamagedData } from '../read-errors.ts';

export class EndOfData extends DamagedData {
  constructor() {
    super('the data ends too soon');
  }
}

const MAX_VARINT_SCALE = 2 ** 63;

/** Reads bytes and variable-length integers, and never past `end`. */
export class ByteCursor {
  readonly bytes: Uint8Array;
  readonly end: number;
  position: number;

  constructor(bytes: Uint8Array, start: number, end: number) {
    this.bytes = bytes;
    this.position = start;
    this.end = end;
  }

  byte(): number {
    if (this.position >= this.end) throw new EndOfData();
    return this.bytes[this.position++];
  }

  /** Passes over some bytes and returns where they start. */
  skip(count: number): number {
    if (count > this.end - this.position) throw new EndOfData();
    this.position += count;
    return this.position - count;
  }

  /** Exact up to 2 ** 53. */
  varint(): number {
    let value = 0;
    for (let scale = 1; scale <= MAX_VARINT_SCALE; scale *= 128) {
      const byte = this.byte();
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) return value;
    }
    throw new DamagedData('a number is too long');
  }

  zigzag(): number {
    const value = this.varint();
    return value % 2 === 0 ? value / 2 : -(value + 1) / 2;
  }
}
