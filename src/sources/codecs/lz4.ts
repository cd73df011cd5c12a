import { expectData } from '../read-errors.ts';
import { ByteCursor } from './byte-cursor.ts';

const MIN_MATCH = 4;
const LONG_LENGTH = 15;
const SHORT_COPY = 32;
const FAULT = 'its LZ4 data is not valid';

/** Reads one LZ4 block whose size is not known. */
export function inflateLz4(source: Uint8Array, limit: number): Uint8Array {
  const target = new Uint8Array(limit);
  return target.slice(0, inflateSequences(source, target));
}

/** Fills `target` from one LZ4 block. */
export function inflateLz4Block(source: Uint8Array, target: Uint8Array): void {
  expectData(inflateSequences(source, target) === target.length, FAULT);
}

/** The older codec named LZ4: Hadoop puts two sizes before each block, and other writers put none. */
export function inflateLegacyLz4(source: Uint8Array, target: Uint8Array): void {
  const blocks = hadoopBlocks(source);
  if (blocks === undefined) {
    inflateLz4Block(source, target);
    return;
  }
  let written = 0;
  for (const block of blocks) written += inflateSequences(block, target.subarray(written));
  expectData(written === target.length, FAULT);
}

/** The blocks, if the input is laid out exactly as Hadoop's framing would have it. */
function hadoopBlocks(source: Uint8Array): Uint8Array[] | undefined {
  const data = new DataView(source.buffer, source.byteOffset, source.length);
  const blocks: Uint8Array[] = [];
  let at = 0;
  while (at + 8 <= source.length) {
    const end = at + 8 + data.getUint32(at + 4);
    blocks.push(source.subarray(at + 8, end));
    at = end;
  }
  return at === source.length ? blocks : undefined;
}

/** Writes from `start`, and returns where it stopped. A match may reach back before `start`. */
export function inflateSequences(source: Uint8Array, target: Uint8Array, start = 0): number {
  const cursor = new ByteCursor(source, 0, source.length);
  let out = start;
  for (;;) {
    const token = cursor.byte();
    const literalLength = readLength(token >> 4, cursor);
    const literalStart = cursor.skip(literalLength);
    expectData(literalLength <= target.length - out, FAULT);
    if (literalLength > SHORT_COPY) target.set(source.subarray(literalStart, cursor.position), out);
    else for (let index = 0; index < literalLength; index++) target[out + index] = source[literalStart + index];
    out += literalLength;
    if (cursor.position === cursor.end) return out;

    const offset = cursor.byte() | (cursor.byte() << 8);
    const matchEnd = out + readLength(token & 0x0f, cursor) + MIN_MATCH;
    expectData(offset > 0 && offset <= out && matchEnd <= target.length, FAULT);
    for (; out < matchEnd; out++) target[out] = target[out - offset];
  }
}

function readLength(nibble: number, cursor: ByteCursor): number {
  if (nibble < LONG_LENGTH) return nibble;
  let length = nibble;
  for (let extra = 0xff; extra === 0xff; length += extra) extra = cursor.byte();
  return length;
}
