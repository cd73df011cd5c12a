import { equalBytes, hashBytes } from '../../../columns/bytes/ranges.ts';
import { ByteSource, NO_BYTES } from '../../../columns/bytes/source.ts';
import { ByteWriter } from '../../../types/byte-writer.ts';

const FIRST_SLOTS = 256;

/** The distinct values of a chunk, told apart by their PLAIN bytes. */
export class Dictionary {
  readonly values = new ByteWriter();
  /** Entry `k` is from `starts[k]` up to `starts[k + 1]`. */
  private readonly starts = [0];
  /** A code plus one, or 0 where free. */
  private slots = new Int32Array(FIRST_SLOTS);
  /** The whole buffer behind `values`. */
  private bytes = NO_BYTES;

  get size(): number {
    return this.starts.length - 1;
  }

  /** The codes of a page of PLAIN values, each of `width` bytes or, without one, after its length. */
  encode(plain: Uint8Array, count: number, width: number | undefined): Int32Array {
    const codes = new Int32Array(count);
    const source = new ByteSource(plain);
    for (let index = 0, start = 0; index < count; index++) {
      const end = start + (width ?? 4 + source.view.getInt32(start, true));
      codes[index] = this.codeOf(source, start, end);
      start = end;
    }
    return codes;
  }

  private codeOf(plain: ByteSource, start: number, end: number): number {
    const slot = this.slotOf(plain, start, end);
    if (this.slots[slot] !== 0) return this.slots[slot] - 1;
    const { buffer, byteOffset } = this.values.bytes(plain.bytes, start, end).view();
    if (buffer !== this.bytes.view.buffer) this.bytes = new ByteSource(new Uint8Array(buffer, byteOffset));
    this.starts.push(this.values.length);
    this.slots[slot] = this.size;
    if (this.size * 2 > this.slots.length) this.grow();
    return this.size - 1;
  }

  /** The one that holds the value, or else the free one where it belongs. */
  private slotOf(source: ByteSource, start: number, end: number): number {
    const { slots, starts, bytes } = this;
    const mask = slots.length - 1;
    const hash = hashBytes(source, start, end);
    for (let slot = (hash ^ (hash >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const entry = slots[slot];
      if (entry === 0 || equalBytes(source, start, end, bytes, starts[entry - 1], starts[entry])) return slot;
    }
  }

  private grow(): void {
    this.slots = new Int32Array(this.slots.length * 4);
    for (let code = 0; code < this.size; code++) {
      this.slots[this.slotOf(this.bytes, this.starts[code], this.starts[code + 1])] = code + 1;
    }
  }
}
