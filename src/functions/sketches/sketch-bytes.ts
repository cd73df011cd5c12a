import type { ErrorClass } from '../../errors/error-classes.ts';
import { SqlError } from '../../errors/sql-error.ts';

/** Reads little-endian fields in turn. Reading past the end fails a `check`. */
export class SketchReader {
  private readonly source: Uint8Array;
  private readonly view: DataView;
  private position = 0;

  constructor(source: Uint8Array) {
    this.source = source;
    this.view = new DataView(source.buffer, source.byteOffset, source.byteLength);
  }

  skip(size: number): number {
    check(size >= 0 && this.position + size <= this.source.length);
    this.position += size;
    return this.position - size;
  }

  byte(): number {
    return this.view.getUint8(this.skip(1));
  }

  uint16(): number {
    return this.view.getUint16(this.skip(2), true);
  }

  int32(): number {
    return this.view.getInt32(this.skip(4), true);
  }

  int64(): bigint {
    return this.view.getBigInt64(this.skip(8), true);
  }

  float(): number {
    return this.view.getFloat32(this.skip(4), true);
  }

  double(): number {
    return this.view.getFloat64(this.skip(8), true);
  }

  bytes(size: number): Uint8Array {
    return this.source.subarray(this.skip(size), this.position);
  }

  /** Refuses a count that the remaining bytes cannot hold, before it makes room for it. */
  list<Item>(count: number, read: () => Item): Item[] {
    check(count >= 0 && count <= this.source.length - this.position);
    return Array.from({ length: count }, read);
  }
}

class DamagedSketch extends Error {}

/** For use inside `readSketch`. */
export function check(isSound: boolean): void {
  if (!isSound) throw new DamagedSketch();
}

/** Runs `read`, and reports bytes that are cut short or fail a `check` under the given class. */
export function readSketch<Sketch>(
  bytes: Uint8Array,
  errorClass: ErrorClass,
  read: (reader: SketchReader) => Sketch,
): Sketch {
  try {
    return read(new SketchReader(bytes));
  } catch (thrown) {
    if (!(thrown instanceof DamagedSketch)) throw thrown;
    throw new SqlError(errorClass, 'The bytes are not a sketch of the kind that this function takes.');
  }
}
