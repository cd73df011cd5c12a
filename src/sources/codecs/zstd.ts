import { Decompress } from 'fzstd';
import { expectData } from '../read-errors.ts';
import { ByteCursor } from './byte-cursor.ts';
import { checkInflatedSize } from './limit.ts';

const MAGIC_BYTES = 4;
const SINGLE_SEGMENT = 0x20;
const DICTIONARY_ID_BYTES = [0, 1, 2, 4];
/** The reference decoder's own limit. */
const MAX_WINDOW = 2 ** 27;

/** Block by block, so that a frame which lies about its size is stopped at the limit. */
export function inflateZstd(source: Uint8Array, limit: number): Uint8Array {
  checkWindow(source, limit);
  const blocks: Uint8Array[] = [];
  let size = 0;
  const stream = new Decompress((block) => {
    size += block.length;
    checkInflatedSize(size, limit);
    blocks.push(block);
  });
  stream.push(source, true);
  return Buffer.concat(blocks);
}

export function checkWindow(frame: Uint8Array, limit: number): void {
  expectData(windowSize(frame) <= Math.max(limit, MAX_WINDOW), 'its Zstandard data asks for too large a window');
}

/** About what the decoder allocates on the word of the frame's header. */
function windowSize(frame: Uint8Array): number {
  const cursor = new ByteCursor(frame, MAGIC_BYTES, frame.length);
  const flags = cursor.byte();
  if ((flags & SINGLE_SEGMENT) === 0) return 2 ** (10 + (cursor.byte() >> 3));
  cursor.skip(DICTIONARY_ID_BYTES[flags & 3]);
  let contentSize = 0;
  for (let index = 0; index < 1 << (flags >> 6); index++) contentSize += cursor.byte() * 256 ** index;
  return contentSize;
}
