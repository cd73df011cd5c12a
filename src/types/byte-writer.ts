import type { Exact } from './exact.ts';
import { MAX_BYTES_PER_UNIT, writeUtf8 } from './utf8.ts';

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

  copy(): Uint8Array {
    return this.buffer.slice(0, this.length);
  }

  byte(value: number): this {
    const at = this.extend(1);
    this.buffer[at] = value;
    return this;
  }

  bytes(source: Uint8Array, start = 0, end = source.length): this {
    let at = this.extend(end - start);
    if (end - start > SHORT_COPY) this.buffer.set(source.subarray(start, end), at);
    else for (let from = start; from < end; from++) this.buffer[at++] = source[from];
    return this;
  }

  byteList(values: readonly number[]): this {
    for (const value of values) this.byte(value);
    return this;
  }

  littleEndian(value: number, size: number): this {
    for (let index = 0; index < size; index++) this.byte(value >>> (8 * index));
    return this;
  }

  bigEndian(value: Exact, size: number): this {
    const start = this.extend(size);
    let rest = value;
    for (let at = start + size - 1; at >= start; at--) {
      this.buffer[at] = typeof rest === 'number' ? rest & 0xff : Number(rest & 0xffn);
      rest = typeof rest === 'number' ? Math.floor(rest / 256) : rest >> 8n;
    }
    return this;
  }

  int16(value: number): this {
    return this.littleEndian(value, 2);
  }

  int32(value: number): this {
    const at = this.extend(4);
    this.data.setInt32(at, value, true);
    return this;
  }

  int64(value: Exact): this {
    if (typeof value === 'number') {
      this.int32(value);
      this.int32(Math.floor(value / 2 ** 32));
      return this;
    }
    const at = this.extend(8);
    this.data.setBigInt64(at, value, true);
    return this;
  }

  float(value: number): this {
    const at = this.extend(4);
    this.data.setFloat32(at, value, true);
    return this;
  }

  double(value: number): this {
    const at = this.extend(8);
    this.data.setFloat64(at, value, true);
    return this;
  }

  varint(value: Exact): void {
    let rest = value;
    if (typeof rest === 'number') for (; rest >= 0x80; rest = Math.floor(rest / 0x80)) this.byte(rest | 0x80);
    else for (; rest >= 0x80n; rest >>= 7n) this.byte(Number(rest & 0x7fn) | 0x80);
    this.byte(Number(rest));
  }

  text(value: string): void {
    const at = this.extend(value.length * MAX_BYTES_PER_UNIT);
    this.length = writeUtf8(value, this.buffer, at);
  }

  /** The next bytes, for the caller to fill before the next write. */
  claim(size: number): Uint8Array {
    const at = this.extend(size);
    return this.buffer.subarray(at, this.length);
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
