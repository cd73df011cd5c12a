import zlib from 'node:zlib';
import { textOption } from '../../functions/options/format-options.ts';
import { ByteWriter } from '../../types/byte-writer.ts';
import { choiceSetting } from '../../types/environment.ts';
import { inflateBzip2 } from '../codecs/bzip2.ts';
import { chooseCodec } from '../codecs/choose-codec.ts';
import { compressSnappy } from '../codecs/snappy-compress.ts';
import { inflateSnappy } from '../codecs/snappy-inflate.ts';
import { inflateXz } from '../codecs/xz.ts';
import { inflateZstd } from '../codecs/zstd.ts';
import type { FormatContext } from '../format.ts';
import { expectData } from '../read-errors.ts';

export const MAX_BLOCK_BYTES = 512 * 2 ** 20;
const CHECKSUM_BYTES = 4;

const INFLATERS = new Map<string, (source: Uint8Array, limit: number) => Uint8Array | Promise<Uint8Array>>([
  ['null', (source) => source],
  ['deflate', (source, limit) => zlib.inflateRawSync(source, { maxOutputLength: limit })],
  ['snappy', inflateCheckedSnappy],
  ['zstandard', inflateZstd],
  ['bzip2', inflateBzip2],
  ['xz', inflateXz],
]);

export async function inflateBlock(codec: string, stored: Uint8Array): Promise<Uint8Array> {
  const inflate = INFLATERS.get(codec);
  expectData(inflate !== undefined, 'it names an unknown compression codec');
  return inflate(stored, MAX_BLOCK_BYTES);
}

function inflateCheckedSnappy(source: Uint8Array, limit: number): Uint8Array {
  const block = inflateSnappy(source.subarray(0, -CHECKSUM_BYTES), limit);
  const checksum = new DataView(source.buffer, source.byteOffset).getUint32(source.length - CHECKSUM_BYTES);
  // Node has had `crc32` since 20.15.
  expectData(zlib.crc32 === undefined || zlib.crc32(block) === checksum, 'its checksum is wrong');
  return block;
}

export interface WriterCodec {
  /** As the file's header names it. */
  readonly name: string;
  /** What Spark puts in the file's name. */
  readonly suffix: string;
  compress(block: Uint8Array): Uint8Array;
}

const UNCOMPRESSED: WriterCodec = { name: 'null', suffix: '', compress: (block) => block };

const WRITER_CODECS = new Map<string, WriterCodec>([
  ['snappy', { name: 'snappy', suffix: '.snappy', compress: compressCheckedSnappy }],
  ['deflate', { name: 'deflate', suffix: '.deflate', compress: (block) => zlib.deflateRawSync(block) }],
  ['uncompressed', UNCOMPRESSED],
  ['none', UNCOMPRESSED],
]);

export function writerCodec({ options, env }: FormatContext): WriterCodec {
  const usual = zlib.crc32 === undefined ? 'deflate' : 'snappy';
  const name = textOption(options, 'compression') ?? choiceSetting(env, 'spark.sql.avro.compression.codec', usual);
  return chooseCodec(name.toLowerCase(), WRITER_CODECS, ['zstandard', 'bzip2', 'xz'], 'Avro');
}

function compressCheckedSnappy(block: Uint8Array): Uint8Array {
  return new ByteWriter().bytes(compressSnappy(block)).bigEndian(zlib.crc32(block), CHECKSUM_BYTES).view();
}
