import { gzipSync } from 'node:zlib';
import { notImplemented, SqlError } from '../../../errors/sql-error.ts';
import { textOption } from '../../../functions/options/format-options.ts';
import { choiceSetting } from '../../../types/environment.ts';
import type { FormatContext } from '../../format.ts';
import { Codec } from '../metadata/constants.ts';
import { compressSnappy } from './snappy-compress.ts';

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

const SPARK_ONLY_CODECS = new Set(['zstd', 'lz4', 'lz4_raw', 'brotli', 'lzo']);

export function compressionOf({ options, env }: FormatContext): Compression {
  const setting = choiceSetting(env, 'spark.sql.parquet.compression.codec', 'snappy');
  const name = (
    textOption(options, 'compression') ??
    textOption(options, 'parquet.compression') ??
    setting
  ).toLowerCase();
  const compression = COMPRESSIONS.get(name);
  if (compression) return compression;
  const hint = `The codecs for writing are ${[...COMPRESSIONS.keys()].join(', ')}.`;
  if (SPARK_ONLY_CODECS.has(name)) throw notImplemented(`writing Parquet with ${name}`, { hint });
  throw new SqlError('CODEC_NOT_AVAILABLE.WITH_AVAILABLE_CODECS_SUGGESTION', `There is no codec named ${name}.`, {
    hint,
  });
}
