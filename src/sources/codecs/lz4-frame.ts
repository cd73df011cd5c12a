import { expectData } from '../read-errors.ts';
import { ByteCursor } from './byte-cursor.ts';
import { checkInflatedSize } from './limit.ts';
import { inflateSequences } from './lz4.ts';

const MAGIC = 0x184d2204;
const Flag = { dictionaryId: 0x01, contentSize: 0x08, blockChecksums: 0x10 };
const IS_STORED = 2 ** 31;
/** A byte of a length stands for at most so many. */
const MAX_RATIO = 256;

export function isLz4Frame(bytes: Buffer): boolean {
  return bytes.length >= 4 && bytes.readUInt32LE(0) === MAGIC;
}

/** One frame of LZ4's own format, whose blocks may refer to those before them. */
export function inflateLz4Frame(source: Uint8Array, limit: number): Uint8Array {
  const bytes = Buffer.from(source.buffer, source.byteOffset, source.length);
  expectData(isLz4Frame(bytes), 'its LZ4 frame is not valid');
  const cursor = new ByteCursor(bytes, 4, bytes.length);
  const flags = cursor.byte();
  const maxBlockBytes = 2 ** (8 + 2 * ((cursor.byte() >> 4) & 7));
  cursor.skip((flags & Flag.contentSize ? 8 : 0) + (flags & Flag.dictionaryId ? 4 : 0) + 1);
  let target = Buffer.alloc(0);
  let size = 0;
  for (let header = bytes.readUInt32LE(cursor.skip(4)); header !== 0; header = bytes.readUInt32LE(cursor.skip(4))) {
    const block = bytes.subarray(cursor.skip(header % IS_STORED), cursor.position);
    const room = size + Math.max(block.length, Math.min(maxBlockBytes, block.length * MAX_RATIO));
    if (room > target.length) target = Buffer.concat([target], Math.max(room, target.length * 2));
    size = header >= IS_STORED ? size + block.copy(target, size) : inflateSequences(block, target, size);
    checkInflatedSize(size, limit);
    if (flags & Flag.blockChecksums) cursor.skip(4);
  }
  return target.subarray(0, size);
}
