import type { ByteCursor } from '../../codecs/byte-cursor.ts';
import { expectData } from '../../read-errors.ts';

const FAULT = 'its delta encoding is not valid';

/** A 64-bit integer as two signed halves. */
interface Halves {
  low: number;
  high: number;
}

/** Decodes DELTA_BINARY_PACKED into all of `target`, with one or two words for each value. */
export function decodeDeltas(cursor: ByteCursor, target: Int32Array, wordsPerValue: 1 | 2): void {
  const blockSize = cursor.varint();
  const miniblocks = cursor.varint();
  const miniblockSize = blockSize / miniblocks;
  expectData(miniblockSize > 0 && miniblockSize % 8 === 0, FAULT);
  expectData(cursor.varint() * wordsPerValue === target.length, FAULT);
  let { low, high } = readZigzag(cursor);
  target[0] = low;
  if (wordsPerValue === 2) target[1] = high;
  const { bytes } = cursor;
  for (let at = wordsPerValue; at < target.length; ) {
    const least = readZigzag(cursor);
    const widths = cursor.skip(miniblocks);
    for (let miniblock = 0; miniblock < miniblocks && at < target.length; miniblock++) {
      const width = bytes[widths + miniblock];
      expectData(width <= 64, FAULT);
      const start = cursor.skip((miniblockSize / 8) * width);
      const end = Math.min(target.length, at + miniblockSize * wordsPerValue);
      for (let bit = 0; at < end; at += wordsPerValue, bit += width) {
        const lowSum = (low >>> 0) + (least.low >>> 0) + readBits(bytes, start, bit, Math.min(width, 32));
        const highDelta = width > 32 ? readBits(bytes, start, bit + 32, width - 32) : 0;
        low = lowSum | 0;
        high = (high + least.high + highDelta + Math.floor(lowSum / 2 ** 32)) | 0;
        target[at] = low;
        if (wordsPerValue === 2) target[at + 1] = high;
      }
    }
  }
}

/** Up to 32 bits, unsigned. May look at five bytes. */
function readBits(bytes: Uint8Array, start: number, bit: number, width: number): number {
  if (width === 0) return 0;
  const at = start + (bit >>> 3);
  const shift = bit & 7;
  const word = bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
  const aligned = shift === 0 ? word : (word >>> shift) | (bytes[at + 4] << (32 - shift));
  return (aligned & (-1 >>> (32 - width))) >>> 0;
}

function readZigzag(cursor: ByteCursor): Halves {
  let low = 0;
  let high = 0;
  for (let shift = 0, byte = 0x80; byte >= 0x80; shift += 7) {
    expectData(shift < 64, FAULT);
    byte = cursor.byte();
    const bits = byte & 0x7f;
    if (shift < 32) low |= bits << shift;
    if (shift === 28) high = bits >>> 4;
    if (shift > 32) high |= bits << (shift - 32);
  }
  const sign = -(low & 1);
  return { low: ((low >>> 1) | (high << 31)) ^ sign, high: (high >>> 1) ^ sign };
}
