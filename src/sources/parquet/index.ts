import type { FileFormat } from '../format.ts';
import { compressionOf } from './codecs/compress.ts';
import { inferSchema } from './metadata/infer-schema.ts';
import { tableStatistics } from './metadata/table-statistics.ts';
import { RowGroupReader } from './read/row-group-reader.ts';
import { type RowGroupSplit, splitIntoRowGroups } from './split.ts';
import { createParquetWriter } from './write/file-writer.ts';

export const parquetFormat: FileFormat<RowGroupSplit> = {
  inferSchema,
  statistics: tableStatistics,
  split: splitIntoRowGroups,
  createReader: (request) => new RowGroupReader(request),
  readsColumnsApart: () => true,
  fileSuffix: (context) => `${compressionOf(context).suffix}.parquet`,
  createWriter: createParquetWriter,
};
