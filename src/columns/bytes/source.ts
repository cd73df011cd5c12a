import { decodeUtf8, writeUtf8 } from '../../types/utf8.ts';

/** Up to this length, a loop beats a call into Node. */
const SHORT_DECODE = 12;
const SHORT_ENCODE = 32;

/** Bytes that strings are ranges of. Through `view`, the kernels read four at a time at any alignment. */
export class ByteSource {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  private buffer: Buffer | null = null;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  text(start: number, end: number): string {
    if (end - start > SHORT_DECODE) {
      const text = this.asBuffer().toString('utf8', start, end);
      if (!text.includes('\ufffd')) return text;
    }
    return decodeUtf8(this.bytes, start, end);
  }

  /** As `writeUtf8`. */
  write(text: string, start: number): number {
    if (text.length <= SHORT_ENCODE || !text.isWellFormed()) return writeUtf8(text, this.bytes, start);
    return start + this.asBuffer().write(text, start);
  }

  private asBuffer(): Buffer {
    this.buffer ??= Buffer.from(this.bytes.buffer, this.bytes.byteOffset, this.bytes.length);
    return this.buffer;
  }
}

export const NO_BYTES = new ByteSource(new Uint8Array(0));
