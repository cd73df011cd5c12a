import { ByteWriter } from '../../types/byte-writer.ts';

const HASH_BITS = 14;
const HASH_MULTIPLIER = 0x1e35a7bd;
const MIN_MATCH = 4;
const MAX_OFFSET = 0xffff;
const MAX_COPY = 64;
const MAX_INLINE_LITERAL = 60;

const Tag = { literal: 0, shortCopy: 1, copy: 2 } as const;

/** Snappy's raw format, with greedy matching on a hash of four bytes. */
export function compressSnappy(input: Uint8Array): Uint8Array {
  const output = new ByteWriter(input.length + 32);
  const data = new DataView(input.buffer, input.byteOffset, input.length);
  const lastSeen = new Int32Array(1 << HASH_BITS);
  output.varint(input.length);
  let literalStart = 0;
  for (let at = 1; at + MIN_MATCH <= input.length; ) {
    const word = data.getInt32(at, true);
    const slot = Math.imul(word, HASH_MULTIPLIER) >>> (32 - HASH_BITS);
    const candidate = lastSeen[slot];
    lastSeen[slot] = at;
    if (at - candidate > MAX_OFFSET || data.getInt32(candidate, true) !== word) {
      // The longer nothing has matched, the larger the steps.
      at += 1 + ((at - literalStart) >> 5);
      continue;
    }
    let length = MIN_MATCH;
    while (at + length < input.length && input[candidate + length] === input[at + length]) length++;
    writeLiteral(output, input, literalStart, at);
    writeCopy(output, at - candidate, length);
    at += length;
    literalStart = at;
  }
  writeLiteral(output, input, literalStart, input.length);
  return output.view();
}

function writeLiteral(output: ByteWriter, input: Uint8Array, start: number, end: number): void {
  const stored = end - start - 1;
  if (stored < 0) return;
  if (stored < MAX_INLINE_LITERAL) output.byte((stored << 2) | Tag.literal);
  else {
    const size = Math.ceil((32 - Math.clz32(stored)) / 8);
    output.byte(((MAX_INLINE_LITERAL - 1 + size) << 2) | Tag.literal);
    output.littleEndian(stored, size);
  }
  output.bytes(input, start, end);
}

function writeCopy(output: ByteWriter, offset: number, length: number): void {
  if (length < 12 && offset < 2048) {
    output.byte(((offset >> 8) << 5) | ((length - MIN_MATCH) << 2) | Tag.shortCopy);
    output.byte(offset);
    return;
  }
  for (let left = length; left > 0; left -= MAX_COPY) {
    output.byte(((Math.min(left, MAX_COPY) - 1) << 2) | Tag.copy);
    output.littleEndian(offset, 2);
  }
}
