import { extname } from 'node:path';
import { pipeline } from 'node:stream';
import { createGunzip, createInflate } from 'node:zlib';
import { type ChunkQueue, decodeQueued } from '../codecs/chunk-queue.ts';
import { asDamage } from '../read-errors.ts';

export const CHUNK_BYTES = 256 * 1024;

type Decompressor = (stored: AsyncIterable<Buffer>) => AsyncIterable<Buffer>;
type StreamDecoders = typeof import('../codecs/streams.ts');

// A failure in a pipeline reaches the reader through the stream itself.
const DECOMPRESSORS = new Map<string, Decompressor>([
  ['gz', (stored) => pipeline(stored, createGunzip({ chunkSize: CHUNK_BYTES }), () => {})],
  ['deflate', (stored) => pipeline(stored, createInflate({ chunkSize: CHUNK_BYTES }), () => {})],
  ['bz2', loading('bzip2Stream')],
  ['zst', loading('zstdStream')],
  ['snappy', loading('snappyStream')],
  ['lz4', loading('lz4Stream')],
]);

export const COMPRESSED_EXTENSIONS: readonly string[] = [...DECOMPRESSORS.keys()];

/** As in Spark, the name alone says whether a text file is compressed. */
export function decompressorFor(path: string): Decompressor | undefined {
  return DECOMPRESSORS.get(extname(path).slice(1).toLowerCase());
}

function loading(name: keyof StreamDecoders): Decompressor {
  async function* decode(queue: ChunkQueue): AsyncIterable<Buffer> {
    const decoders = await import('../codecs/streams.ts');
    try {
      for await (const piece of decoders[name](queue)) {
        if (piece.length > 0) yield Buffer.from(piece.buffer, piece.byteOffset, piece.length);
      }
    } catch (thrown) {
      throw asDamage(thrown, 'its compressed data is not valid');
    }
  }
  return (stored) => decodeQueued(stored, decode);
}
