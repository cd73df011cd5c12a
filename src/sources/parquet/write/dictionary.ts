const FIRST_SLOTS = 1024;
const HASH_MULTIPLIER = 0x9e3779b1;

/** The distinct values of a chunk, told apart by their PLAIN bytes, of which each has at least four. */
export class Dictionary {
  size = 0;
  byteLength = 0;
  private data = new DataView(new ArrayBuffer(FIRST_SLOTS));
  /** Entry `k` is from `starts[k]` up to `starts[k + 1]`. */
  private starts = new Int32Array(FIRST_SLOTS);
  /** A code plus one, or 0 where free. */
  private slots = new Int32Array(FIRST_SLOTS);

  values(): Uint8Array {
    return new Uint8Array(this.data.buffer, 0, this.byteLength);
  }

  /** The codes of a page of PLAIN values, each of `width` bytes or, where that is 0, after its length. */
  encode(plain: Uint8Array, count: number, width: number): Int32Array {
    const codes = new Int32Array(count);
    const source = new DataView(plain.buffer, plain.byteOffset, plain.length);
    for (let index = 0, start = 0; index < count; index++) {
      const length = width > 0 ? width : 4 + source.getInt32(start, true);
      const slot = this.slotOf(source, start, length);
      codes[index] = (this.slots[slot] || this.add(slot, source, start, length)) - 1;
      start += length;
    }
    return codes;
  }

  /** The one that holds the value, or else the free one where it belongs. */
  private slotOf(source: DataView, start: number, length: number): number {
    const { slots, starts, data } = this;
    const mask = slots.length - 1;
    for (let slot = hashOf(source, start, length) & mask; ; slot = (slot + 1) & mask) {
      const entry = slots[slot];
      if (entry === 0) return slot;
      const from = starts[entry - 1];
      if (starts[entry] - from === length && isSame(source, start, data, from, length)) return slot;
    }
  }

  /** Gives the code plus one. */
  private add(slot: number, source: DataView, start: number, length: number): number {
    if (this.byteLength + length > this.data.byteLength) {
      const grown = new Uint8Array((this.byteLength + length) * 2);
      grown.set(this.values());
      this.data = new DataView(grown.buffer);
    }
    for (let at = 0; at < length; at++) this.data.setUint8(this.byteLength++, source.getUint8(start + at));
    this.starts[++this.size] = this.byteLength;
    this.slots[slot] = this.size;
    if (this.size * 2 > this.slots.length) this.grow();
    return this.size;
  }

  private grow(): void {
    const { starts } = this;
    this.slots = new Int32Array(this.slots.length * 4);
    this.starts = new Int32Array(this.slots.length);
    this.starts.set(starts);
    for (let code = 0; code < this.size; code++) {
      this.slots[this.slotOf(this.data, starts[code], starts[code + 1] - starts[code])] = code + 1;
    }
  }
}

// Both read four bytes at a time. The last four may overlap those before them.

function hashOf(source: DataView, start: number, length: number): number {
  const last = start + length - 4;
  let hash = source.getInt32(last, true);
  for (let at = start; at < last; at += 4)
    hash = Math.imul(hash ^ (hash >>> 15), HASH_MULTIPLIER) ^ source.getInt32(at, true);
  hash = Math.imul(hash ^ (hash >>> 15), HASH_MULTIPLIER);
  return hash ^ (hash >>> 16);
}

function isSame(left: DataView, leftStart: number, right: DataView, rightStart: number, length: number): boolean {
  const last = length - 4;
  for (let at = 0; at < last; at += 4) {
    if (left.getInt32(leftStart + at, true) !== right.getInt32(rightStart + at, true)) return false;
  }
  return left.getInt32(leftStart + last, true) === right.getInt32(rightStart + last, true);
}
