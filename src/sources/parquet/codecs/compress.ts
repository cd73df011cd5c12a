import { gzipSync } from 'node:zlib';
import { textOption } from '../../../functions/options/format-options.ts';
import { choiceSetting } from '../../../types/environment.ts';
import { chooseCodec } from '../../codecs/choose-codec.ts';
import { compressSnappy } from '../../codecs/snappy-compress.ts';
import type { FormatContext } from '../../format.ts';
import { Codec } from '../metadata/constants.ts';

export interface Compression {
  readonly codec: number;
  /** What Spark puts in the file's name. */
  readonly suffix: string;
  compress(page: Uint8Array): Uint8Array;
}

const UNCOMPRESSED: Compression = { codec: Codec.none, suffix: '', compress: (page) => page };

const COMPRESSIONS = new Map<string, Compression>([
  ['snappy', { codec: Codec.snappy, suffix: '.snappy', compress: compressSnappy }],
  ['gzip', { codec: Codec.gzip, suffix: '.gz', compress: (page) => gzipSync(page) }],
  ['uncompressed', UNCOMPRESSED],
  ['none', UNCOMPRESSED],
]);

const SPARK_ONLY_CODECS = ['zstd', 'lz4', 'lz4_raw', 'brotli', 'lzo'];

export function compressionOf({ options, env }: Pick<FormatContext, 'options' | 'env'>): Compression {
  const setting = choiceSetting(env, 'spark.sql.parquet.compression.codec', 'snappy');
  const name = (
    textOption(options, 'compression') ??
    textOption(options, 'parquet.compression') ??
    setting
  ).toLowerCase();
  return chooseCodec(name, COMPRESSIONS, SPARK_ONLY_CODECS, 'Parquet');
}
