import { expectData } from '../../read-errors.ts';

const PORTABLE_MAGIC = 1681511377;
const NATIVE_MAGIC = 1681511376;
const COOKIE_WITHOUT_RUNS = 12346;
const COOKIE_WITH_RUNS = 12347;
/** A bitmap with runs and fewer containers than this has no offsets. */
const MIN_CONTAINERS_FOR_OFFSETS = 4;
const MAX_ARRAY_LENGTH = 4096;
const CONTAINER_ROWS = 2 ** 16;
const BITMAP_ROWS = 2 ** 32;

/** The numbers in a serialized array of Roaring bitmaps, in rising order. There must be exactly `count`. */
export function decodeRoaring(bytes: Uint8Array, count: number): Float64Array {
  const reader = new RoaringReader(bytes, count);
  const magic = reader.word();
  expectData(magic === PORTABLE_MAGIC || magic === NATIVE_MAGIC, 'it is not a bitmap');
  const bitmapCount = reader.word();
  if (magic === PORTABLE_MAGIC) reader.word();
  for (let index = 0; index < bitmapCount; index++) {
    // Before each bitmap stands its key in the portable form, and its size in the native one.
    const header = reader.word();
    reader.bitmap((magic === PORTABLE_MAGIC ? header : index) * BITMAP_ROWS);
  }
  expectData(reader.found === count, 'it has another number of rows than the log says');
  return reader.rows;
}

class RoaringReader {
  readonly rows: Float64Array;
  found = 0;
  private readonly data: DataView;
  private position = 0;

  constructor(bytes: Uint8Array, count: number) {
    this.data = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.rows = new Float64Array(count);
  }

  word(): number {
    return this.data.getUint32(this.skip(4), true);
  }

  bitmap(base: number): void {
    const cookie = this.word();
    const hasRuns = (cookie & 0xffff) === COOKIE_WITH_RUNS;
    expectData(hasRuns || cookie === COOKIE_WITHOUT_RUNS, 'it is not a Roaring bitmap');
    const containerCount = hasRuns ? (cookie >>> 16) + 1 : this.word();
    const runFlags = this.skip(hasRuns ? Math.ceil(containerCount / 8) : 0);
    const headers = this.skip(containerCount * 4);
    if (!hasRuns || containerCount >= MIN_CONTAINERS_FOR_OFFSETS) this.skip(containerCount * 4);
    for (let index = 0; index < containerCount; index++) {
      const first = base + this.data.getUint16(headers + index * 4, true) * CONTAINER_ROWS;
      const length = this.data.getUint16(headers + index * 4 + 2, true) + 1;
      if (hasRuns && this.hasBit(runFlags, index)) this.runs(first);
      else if (length > MAX_ARRAY_LENGTH) this.bits(first);
      else for (let left = length; left > 0; left--) this.add(first + this.half());
    }
  }

  private runs(first: number): void {
    for (let left = this.half(); left > 0; left--) {
      const start = first + this.half();
      const last = start + this.half();
      for (let row = start; row <= last; row++) this.add(row);
    }
  }

  private bits(first: number): void {
    const start = this.skip(CONTAINER_ROWS / 8);
    for (let bit = 0; bit < CONTAINER_ROWS; bit++) if (this.hasBit(start, bit)) this.add(first + bit);
  }

  private add(row: number): void {
    expectData(this.found < this.rows.length, 'it has more rows than the log says');
    this.rows[this.found++] = row;
  }

  private hasBit(start: number, bit: number): boolean {
    return ((this.data.getUint8(start + (bit >>> 3)) >>> (bit & 7)) & 1) === 1;
  }

  private half(): number {
    return this.data.getUint16(this.skip(2), true);
  }

  /** Gives the position before it. */
  private skip(length: number): number {
    expectData(this.position + length <= this.data.byteLength, 'its end is missing');
    this.position += length;
    return this.position - length;
  }
}
