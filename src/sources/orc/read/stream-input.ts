import { ByteWriter } from '../../../types/byte-writer.ts';
import { type Exact, toExact } from '../../../types/exact.ts';
import { EndOfData } from '../../codecs/byte-cursor.ts';
import { expectData } from '../../read-errors.ts';

const MAX_BYTES = 2 ** 30;
const MAX_FIRST_CAPACITY = 2 ** 20;
/** Seven bytes of a variable-length number hold 49 bits, which a double holds exactly. */
const NARROW_SCALE = 2 ** 49;
const MAX_DECIMAL_BITS = 140n;

/** The bytes of one stream, with one chunk of them in memory at a time. */
export class StreamInput {
  private readonly chunks: Iterator<Uint8Array>;
  private chunk: Uint8Array = new Uint8Array(0);
  private position = 0;

  constructor(chunks: Iterator<Uint8Array>) {
    this.chunks = chunks;
  }

  byte(): number {
    if (this.position === this.chunk.length) this.nextChunk();
    return this.chunk[this.position++];
  }

  /** Memory is taken as the bytes arrive, and not on the word of `size`. */
  bytes(size: number): Uint8Array {
    expectData(size <= MAX_BYTES, 'a batch of its values would take more than 1 GB');
    const output = new ByteWriter(Math.min(size, MAX_FIRST_CAPACITY));
    while (output.length < size) {
      if (this.position === this.chunk.length) this.nextChunk();
      const end = Math.min(this.chunk.length, this.position + size - output.length);
      output.bytes(this.chunk, this.position, end);
      this.position = end;
    }
    return output.view();
  }

  /** The digits of a decimal: a zigzag varint that may be longer than 64 bits. */
  unscaledDecimal(): Exact {
    let zigzag = 0;
    for (let scale = 1; scale < NARROW_SCALE; scale *= 128) {
      const byte = this.byte();
      zigzag += (byte & 0x7f) * scale;
      if (byte < 0x80) return zigzag % 2 === 0 ? zigzag / 2 : -(zigzag + 1) / 2;
    }
    let wide = BigInt(zigzag);
    for (let shift = 49n; ; shift += 7n) {
      expectData(shift < MAX_DECIMAL_BITS, 'a decimal is too long');
      const byte = this.byte();
      wide |= BigInt(byte & 0x7f) << shift;
      if (byte < 0x80) return toExact((wide >> 1n) ^ -(wide & 1n));
    }
  }

  private nextChunk(): void {
    do {
      const next = this.chunks.next();
      if (next.done) throw new EndOfData();
      this.chunk = next.value;
    } while (this.chunk.length === 0);
    this.position = 0;
  }
}
