import type { ByteWriter } from '../../../types/byte-writer.ts';

const GROUP = 8;
const MIN_REPEATS = 16;
/** So that the header of a packed run is one byte. */
const MAX_PACKED = 63 * GROUP;

export function bitWidth(highest: number): number {
  return 32 - Math.clz32(highest);
}

/** Parquet's mix of repeated and bit-packed runs, for values of up to 24 bits. */
export function writeRuns(output: ByteWriter, values: Int32Array, width: number): void {
  for (let start = 0; start < values.length; ) {
    const repeats = repeatsAt(values, start, values.length);
    if (repeats >= MIN_REPEATS) {
      output.varint(repeats * 2);
      output.littleEndian(values[start], Math.ceil(width / 8));
      start += repeats;
      continue;
    }
    let end = start + GROUP;
    while (end < Math.min(values.length, start + MAX_PACKED) && repeatsAt(values, end, MIN_REPEATS) < MIN_REPEATS)
      end += GROUP;
    output.varint(((end - start) / GROUP) * 2 + 1);
    packBits(output, values, start, end, width);
    start = end;
  }
}

/** From the lowest bit up. `end` may be past the values, which are then padded with zeros. */
export function packBits(output: ByteWriter, values: Int32Array, start: number, end: number, width: number): void {
  const packed = output.claim(Math.ceil(((end - start) * width) / 8));
  let at = 0;
  let pending = 0;
  let pendingBits = 0;
  for (let index = start; index < end; index++) {
    if (index < values.length) pending |= values[index] << pendingBits;
    for (pendingBits += width; pendingBits >= 8; pendingBits -= 8) {
      packed[at++] = pending;
      pending >>>= 8;
    }
  }
  if (pendingBits > 0) packed[at] = pending;
}

function repeatsAt(values: Int32Array, start: number, limit: number): number {
  const end = Math.min(values.length, start + limit);
  let at = start + 1;
  while (at < end && values[at] === values[start]) at++;
  return at - start;
}
