import { checkColumnBytes } from '../../columns/column-builder.ts';
import type { Exact } from '../../types/exact.ts';
import { MAX_BYTES_PER_UNIT, writeUtf8 } from '../../types/utf8.ts';

const FIRST_CAPACITY = 1024;
const SHORT_COPY = 40;
const WORD = 2 ** 32;
const ZERO = '0'.charCodeAt(0);

/** A reusable buffer of big-endian values. Unlike pg-protocol's writer, it holds many messages and nested lengths. */
export class ByteSink {
  private bytes = new Uint8Array(FIRST_CAPACITY);
  private view = new DataView(this.bytes.buffer);
  private length = 0;

  byte(value: number): void {
    const at = this.advance(1);
    this.bytes[at] = value;
  }

  int16(value: number): void {
    const at = this.advance(2);
    this.view.setInt16(at, value);
  }

  int32(value: number): void {
    const at = this.advance(4);
    this.view.setInt32(at, value);
  }

  int64(value: Exact): void {
    const at = this.advance(8);
    if (typeof value === 'bigint') {
      this.view.setBigInt64(at, value);
      return;
    }
    this.view.setInt32(at, Math.floor(value / WORD));
    this.view.setInt32(at + 4, value | 0);
  }

  float32(value: number): void {
    const at = this.advance(4);
    this.view.setFloat32(at, value);
  }

  float64(value: number): void {
    const at = this.advance(8);
    this.view.setFloat64(at, value);
  }

  text(value: string): void {
    const at = this.advance(value.length * MAX_BYTES_PER_UNIT);
    this.length = writeUtf8(value, this.bytes, at);
  }

  /** The decimal digits of a 32-bit integer that is not negative, with zeros before them up to `minWidth`. */
  digits(value: number, minWidth: number): void {
    let width = 1;
    for (let rest = value; rest >= 10; rest = (rest / 10) | 0) width++;
    const start = this.advance(Math.max(width, minWidth));
    const { bytes } = this;
    for (let at = this.length - 1, rest = value; at >= start; at--) {
      const higher = (rest / 10) | 0;
      bytes[at] = ZERO + rest - higher * 10;
      rest = higher;
    }
  }

  twoDigits(value: number): void {
    const at = this.advance(2);
    const tens = (value / 10) | 0;
    this.bytes[at] = ZERO + tens;
    this.bytes[at + 1] = ZERO + value - tens * 10;
  }

  insertBeforeLast(count: number, value: number): void {
    const end = this.advance(1);
    const { bytes } = this;
    for (let at = end; at > end - count; at--) bytes[at] = bytes[at - 1];
    bytes[end - count] = value;
  }

  copy(source: Uint8Array, start: number, end: number): void {
    let at = this.advance(end - start);
    const { bytes } = this;
    if (end - start > SHORT_COPY) bytes.set(source.subarray(start, end), at);
    else for (let from = start; from < end; from++) bytes[at++] = source[from];
  }

  /** Leaves room for a length, and returns the mark that `endValue` or `endMessage` takes. */
  beginLength(): number {
    return this.advance(4);
  }

  endValue(mark: number): void {
    this.view.setInt32(mark, this.length - mark - 4);
  }

  /** A message's length counts itself. */
  endMessage(mark: number): void {
    this.view.setInt32(mark, this.length - mark);
  }

  /** Returns a copy of what was written, and starts again. */
  take(): Uint8Array {
    const written = this.bytes.slice(0, this.length);
    this.length = 0;
    return written;
  }

  private advance(size: number): number {
    const at = this.length;
    if (at + size > this.bytes.length) this.grow(at + size);
    this.length = at + size;
    return at;
  }

  private grow(needed: number): void {
    checkColumnBytes(needed);
    const grown = new Uint8Array(Math.max(needed, this.bytes.length * 2));
    grown.set(this.bytes);
    this.bytes = grown;
    this.view = new DataView(grown.buffer);
  }
}
