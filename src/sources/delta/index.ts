import type { FileFormat } from '../format.ts';
import { parquetFormat } from '../parquet/index.ts';
import type { DeltaFile } from './read/data-files.ts';
import { type DeltaSplit, DeltaSplitReader, splitFile } from './read/split-reader.ts';

/** The data files of a Delta table. Which files those are is for `openDeltaTable` to say. */
export const deltaFormat: FileFormat<DeltaSplit> = {
  inferSchema: parquetFormat.inferSchema,
  statistics: parquetFormat.statistics,
  split: (file, request) => splitFile(file as DeltaFile, request),
  readsColumnsApart: () => true,
  createReader: (request) => new DeltaSplitReader(request),
};
