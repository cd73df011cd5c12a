import { brotliDecompressSync, deflateRawSync, inflateRawSync } from 'node:zlib';
import { textOption } from '../../functions/options/format-options.ts';
import type { ByteWriter } from '../../types/byte-writer.ts';
import { choiceSetting } from '../../types/environment.ts';
import { ByteCursor } from '../codecs/byte-cursor.ts';
import { chooseCodec } from '../codecs/choose-codec.ts';
import type { Inflate } from '../codecs/limit.ts';
import { inflateLz4 } from '../codecs/lz4.ts';
import { inflateLzo } from '../codecs/lzo.ts';
import { compressSnappy } from '../codecs/snappy-compress.ts';
import { inflateSnappy } from '../codecs/snappy-inflate.ts';
import { inflateZstd } from '../codecs/zstd.ts';
import type { FormatContext } from '../format.ts';
import { expectData } from '../read-errors.ts';

// In a compressed file, every stream and footer is a series of chunks. Three bytes before each hold twice its size,
// plus 1 if it was left as it is.

const Codec = { none: 0, zlib: 1, snappy: 2, lzo: 3, lz4: 4, zstd: 5, brotli: 6 } as const;
const HEADER_BYTES = 3;
export const DEFAULT_CHUNK_SIZE = 256 * 1024;

const INFLATERS = new Map<number, Inflate>([
  [Codec.zlib, (source, limit) => inflateRawSync(source, { maxOutputLength: limit })],
  [Codec.snappy, inflateSnappy],
  [Codec.lzo, inflateLzo],
  [Codec.lz4, inflateLz4],
  [Codec.zstd, inflateZstd],
  [Codec.brotli, (source, limit) => brotliDecompressSync(source, { maxOutputLength: limit })],
]);

/** Plain data. */
export interface Compression {
  readonly codec: number;
  readonly chunkSize: number;
}

/** Decompresses a chunk only when it is asked for. */
export function* inflatedChunks(stored: Uint8Array, { codec, chunkSize }: Compression): Generator<Uint8Array> {
  if (codec === Codec.none) return yield stored;
  const inflate = INFLATERS.get(codec);
  expectData(inflate !== undefined, 'it names an unknown compression codec');
  const cursor = new ByteCursor(stored, 0, stored.length);
  while (cursor.position < stored.length) {
    const header = cursor.byte() | (cursor.byte() << 8) | (cursor.byte() << 16);
    const chunk = stored.subarray(cursor.skip(header >> 1), cursor.position);
    yield header & 1 ? chunk : inflate(chunk, chunkSize);
  }
}

export interface WriterCodec {
  readonly codec: number;
  /** What Spark puts in the file's name. */
  readonly suffix: string;
  readonly compress?: (chunk: Uint8Array) => Uint8Array;
}

const WRITER_CODECS = new Map<string, WriterCodec>([
  ['snappy', { codec: Codec.snappy, suffix: '.snappy', compress: compressSnappy }],
  ['zlib', { codec: Codec.zlib, suffix: '.zlib', compress: (chunk) => deflateRawSync(chunk) }],
  ['uncompressed', { codec: Codec.none, suffix: '' }],
  ['none', { codec: Codec.none, suffix: '' }],
]);

export function writerCodec({ options, env }: FormatContext): WriterCodec {
  const setting = choiceSetting(env, 'spark.sql.orc.compression.codec', 'snappy');
  const name = textOption(options, 'compression') ?? textOption(options, 'orc.compress') ?? setting;
  return chooseCodec(name.toLowerCase(), WRITER_CODECS, ['zstd', 'lz4', 'lzo', 'brotli'], 'ORC');
}

/** Returns the number of bytes that it added to `output`. */
export function writeChunks(output: ByteWriter, bytes: Uint8Array, { compress }: WriterCodec): number {
  const start = output.length;
  if (compress === undefined) return output.bytes(bytes).length - start;
  for (let at = 0; at < bytes.length; at += DEFAULT_CHUNK_SIZE) {
    const chunk = bytes.subarray(at, at + DEFAULT_CHUNK_SIZE);
    const compressed = compress(chunk);
    if (compressed.length < chunk.length) output.littleEndian(compressed.length * 2, HEADER_BYTES).bytes(compressed);
    else output.littleEndian(chunk.length * 2 + 1, HEADER_BYTES).bytes(chunk);
  }
  return output.length - start;
}
