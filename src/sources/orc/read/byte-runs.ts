import { MIN_REPEAT } from '../metadata/constants.ts';
import type { StreamInput } from './stream-input.ts';

/** Decodes a stream of bytes, in which each run either repeats one or lists some. */
export class ByteRuns {
  private readonly input: StreamInput;
  private left = 0;
  private isLiteral = false;
  private repeated = 0;

  constructor(input: StreamInput) {
    this.input = input;
  }

  next(): number {
    if (this.left === 0) {
      const header = this.input.byte();
      this.isLiteral = header >= 0x80;
      this.left = this.isLiteral ? 0x100 - header : header + MIN_REPEAT;
      if (!this.isLiteral) this.repeated = this.input.byte();
    }
    this.left--;
    return this.isLiteral ? this.input.byte() : this.repeated;
  }
}

/** Eight flags to a byte, highest bit first. */
export class BitRuns {
  private readonly bytes: ByteRuns;
  private byte = 0;
  private bitsLeft = 0;

  constructor(input: StreamInput) {
    this.bytes = new ByteRuns(input);
  }

  next(): number {
    if (this.bitsLeft === 0) {
      this.byte = this.bytes.next();
      this.bitsLeft = 8;
    }
    return (this.byte >> --this.bitsLeft) & 1;
  }
}
