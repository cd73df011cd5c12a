import { gzipSync } from 'node:zlib';
import { batchRows } from '../../columns/column-reader.ts';
import { notImplemented, SqlError } from '../../errors/sql-error.ts';
import { findCharset } from '../../functions/encoding/charsets.ts';
import { type FormatOptions, textOption } from '../../functions/options/format-options.ts';
import { containsType, type DataType, type Field } from '../../types/data-type.ts';
import type { Environment } from '../../types/environment.ts';
import { typeSql } from '../../types/type-names.ts';
import { encodeUtf8 } from '../../types/utf8.ts';
import type { Row } from '../../types/value.ts';
import type { FileWriter, FormatContext } from '../format.ts';
import { declaredEncoding, UTF8 } from './encodings.ts';
import { lineSeparator } from './lines.ts';

const FLUSH_CHARACTERS = 2 ** 20;
const SPARK_ONLY_CODECS = new Set(['bzip2', 'deflate', 'lz4', 'snappy', 'zstd']);

export interface LineFormat {
  readonly schema: readonly Field[];
  readonly header?: string;
  readonly footer?: string;
  format(row: Row): string;
}

export function compressionSuffix(options: FormatOptions): '' | '.gz' {
  const name = (textOption(options, 'compression') ?? textOption(options, 'codec') ?? 'none').toLowerCase();
  if (name === 'none' || name === 'uncompressed') return '';
  if (name === 'gzip') return '.gz';
  if (SPARK_ONLY_CODECS.has(name)) throw notImplemented(`writing text files with ${name}`);
  throw new SqlError('CODEC_NOT_AVAILABLE.WITH_AVAILABLE_CODECS_SUGGESTION', `There is no codec named ${name}.`, {
    hint: 'The codecs for text files are gzip and none.',
  });
}

export function refuseTypes(format: string, schema: readonly Field[], isRefused: (type: DataType) => boolean): void {
  const field = schema.find(({ type }) => containsType(type, isRefused));
  if (field === undefined) return;
  const sentence = `A ${format} file cannot hold ${field.name}, of type ${typeSql(field.type)}.`;
  throw new SqlError('UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE', sentence);
}

/** Writes one line a row. A gzipped file is a series of members, which every reader of gzip accepts. */
export async function createLineWriter(
  path: string,
  lines: LineFormat,
  { options, storage, env }: FormatContext,
): Promise<FileWriter> {
  const encode = textEncoder(options, env);
  const isCompressed = compressionSuffix(options) !== '';
  const lineEnd = lineSeparator(options)?.toString() ?? '\n';
  const types = lines.schema.map(({ type }) => type);
  const file = await storage.create(path);
  let pending = lines.header === undefined ? '' : lines.header + lineEnd;
  const flush = (): Promise<void> => {
    const bytes = encode(pending);
    pending = '';
    return file.append(isCompressed ? gzipSync(bytes) : bytes);
  };
  return {
    async write(batch) {
      for (const row of batchRows(batch, types)) {
        pending += lines.format(row) + lineEnd;
        if (pending.length >= FLUSH_CHARACTERS) await flush();
      }
    },
    close() {
      pending += lines.footer ?? '';
      return flush().finally(() => file.close());
    },
  };
}

/** Encodes a file piece by piece. As in Spark, a character that the encoding lacks becomes a question mark. */
function textEncoder(options: FormatOptions, env: Environment): (text: string) => Uint8Array {
  const name = declaredEncoding(options) ?? UTF8;
  if (name === UTF8) return encodeUtf8;
  let charset = findCharset(name, env);
  return (text) => {
    const bytes = charset.encode(text, (standIn) => standIn);
    // Only the first piece has a byte-order mark.
    if (name === 'utf-16') charset = findCharset('utf-16be', env);
    return bytes;
  };
}
