import { notImplemented } from '../../errors/sql-error.ts';
import { ByteWriter } from '../../types/byte-writer.ts';
import { expectData } from '../read-errors.ts';
import { ByteCursor } from './byte-cursor.ts';
import type { ChunkQueue } from './chunk-queue.ts';
import type { Inflate } from './limit.ts';
import { inflateLz4 } from './lz4.ts';
import { isLz4Frame } from './lz4-frame.ts';
import { inflateSnappy } from './snappy-inflate.ts';

// Each function decompresses a whole file, in pieces of bounded size.

const MAX_HADOOP_BLOCK = 2 ** 26;
const MAX_LZ4_RATIO = 256;
/** More than a block of bzip2 can take up. */
const BZIP2_LOOKAHEAD = 2 ** 22;
/** Four bytes of Zstandard can stand for 128 KB, so it is fed a little at a time. */
const ZSTD_FEED_BYTES = 2048;
const ZSTD_HEADER_BYTES = 18;

export function snappyStream(queue: ChunkQueue): AsyncIterable<Uint8Array> {
  return hadoopBlocks(queue, inflateSnappy);
}

export async function* lz4Stream(queue: ChunkQueue): AsyncIterable<Uint8Array> {
  if ((await queue.has(4)) && isLz4Frame(queue.bytes)) throw notImplemented("text in LZ4's own frames, not Hadoop's");
  yield* hadoopBlocks(queue, (source, limit) => inflateLz4(source, Math.min(limit, source.length * MAX_LZ4_RATIO)));
}

/** Each block has its size, and then as many compressed pieces as make that up, each with its own. */
async function* hadoopBlocks(queue: ChunkQueue, inflate: Inflate): AsyncIterable<Uint8Array> {
  while (await queue.has(1)) {
    let remaining = (await queue.take(4)).readUInt32BE();
    while (remaining > 0) {
      const size = (await queue.take(4)).readUInt32BE();
      expectData(size <= MAX_HADOOP_BLOCK, 'it is not compressed in the blocks that Hadoop writes');
      const piece = inflate(await queue.take(size), Math.min(remaining, MAX_HADOOP_BLOCK));
      remaining -= piece.length;
      yield piece;
    }
  }
}

export async function* zstdStream(queue: ChunkQueue): AsyncIterable<Uint8Array> {
  const [{ Decompress }, { checkWindow }] = await Promise.all([import('fzstd'), import('./zstd.ts')]);
  await queue.has(ZSTD_HEADER_BYTES);
  checkWindow(queue.bytes, 0);
  const blocks: Uint8Array[] = [];
  const stream = new Decompress((block) => blocks.push(block));
  for (let hasMore = true; hasMore; ) {
    hasMore = await queue.has(ZSTD_FEED_BYTES + 1);
    stream.push(await queue.take(hasMore ? ZSTD_FEED_BYTES : queue.bytes.length), !hasMore);
    yield* blocks.splice(0);
  }
}

/** The library reads synchronously, so it is run a block at a time on bytes that have already arrived. */
export async function* bzip2Stream(queue: ChunkQueue): AsyncIterable<Uint8Array> {
  const { default: Bunzip } = await import('seek-bzip');
  let cursor = new ByteCursor(queue.bytes, 0, 0);
  const refill = async (): Promise<boolean> => {
    await queue.take(cursor.position);
    await queue.has(BZIP2_LOOKAHEAD);
    cursor = new ByteCursor(queue.bytes, 0, queue.bytes.length);
    return cursor.end > 0;
  };
  const input = Object.assign(new Bunzip.Stream(), { readByte: () => cursor.byte() });
  let output = new ByteWriter();
  while (await refill()) {
    const stream = new Bunzip(input, { writeByte: (byte) => output.byte(byte) });
    while (stream._init_block()) {
      stream._read_bunzip();
      yield output.view();
      output = new ByteWriter();
      await refill();
    }
    expectData(stream.reader.read(32) >>> 0 === stream.streamCRC, 'its bzip2 checksum is wrong');
  }
}
