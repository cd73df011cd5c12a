import type { Exact } from '../../../types/exact.ts';
import { MAX_BYTES_PER_UNIT, writeUtf8 } from '../../../types/utf8.ts';

const SHORT_COPY = 32;

/** A growing buffer. Numbers are little-endian unless the name says otherwise. */
export class ByteWriter {
  length = 0;
  private buffer: Uint8Array;
  private data: DataView;

  constructor(capacity = 64) {
    this.buffer = new Uint8Array(capacity);
    this.data = new DataView(this.buffer.buffer);
  }

  /** Valid until the next write. */
  view(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  byte(value: number): void {
    const at = this.extend(1);
    this.buffer[at] = value;
  }

  bytes(source: Uint8Array, start = 0, end = source.length): void {
    let at = this.extend(end - start);
    if (end - start > SHORT_COPY) this.buffer.set(source.subarray(start, end), at);
    else for (let from = start; from < end; from++) this.buffer[at++] = source[from];
  }

  littleEndian(value: number, size: number): void {
    for (let index = 0; index < size; index++) this.byte(value >>> (8 * index));
  }

  bigEndian(value: Exact, size: number): void {
    const start = this.extend(size);
    let rest = value;
    for (let at = start + size - 1; at >= start; at--) {
      this.buffer[at] = typeof rest === 'number' ? rest & 0xff : Number(rest & 0xffn);
      rest = typeof rest === 'number' ? Math.floor(rest / 256) : rest >> 8n;
    }
  }

  int32(value: number): void {
    const at = this.extend(4);
    this.data.setInt32(at, value, true);
  }

  int64(value: Exact): void {
    if (typeof value === 'number') {
      this.int32(value);
      this.int32(Math.floor(value / 2 ** 32));
      return;
    }
    const at = this.extend(8);
    this.data.setBigInt64(at, value, true);
  }

  float(value: number): void {
    const at = this.extend(4);
    this.data.setFloat32(at, value, true);
  }

  double(value: number): void {
    const at = this.extend(8);
    this.data.setFloat64(at, value, true);
  }

  varint(value: number): void {
    let rest = value;
    for (; rest >= 0x80; rest = Math.floor(rest / 0x80)) this.byte(rest | 0x80);
    this.byte(rest);
  }

  text(value: string): void {
    const at = this.extend(value.length * MAX_BYTES_PER_UNIT);
    this.length = writeUtf8(value, this.buffer, at);
  }

  /** Leaves room for a 32-bit length, and returns what `endSized` needs to fill it in. */
  startSized(): number {
    return this.extend(4);
  }

  endSized(start: number): void {
    this.data.setInt32(start, this.length - start - 4, true);
  }

  private extend(size: number): number {
    const at = this.length;
    this.length += size;
    if (this.length > this.buffer.length) {
      const grown = new Uint8Array(Math.max(this.length, this.buffer.length * 2));
      grown.set(this.buffer);
      this.buffer = grown;
      this.data = new DataView(grown.buffer);
    }
    return at;
  }
}
