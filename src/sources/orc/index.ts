import type { FileFormat } from '../format.ts';
import { schemaOfFiles } from '../spark-files/merge-schemas.ts';
import { writerCodec } from './compression.ts';
import { tableStatistics } from './metadata/statistics.ts';
import { loadTail } from './metadata/tail.ts';
import { fieldsOf } from './metadata/type-tree.ts';
import { readStripe } from './read/stripe-reader.ts';
import { type StripeSplit, splitIntoStripes } from './split.ts';
import { createOrcWriter } from './write/file-writer.ts';

export const orcFormat: FileFormat<StripeSplit> = {
  inferSchema: (files, context) =>
    schemaOfFiles('orc', files, context, async (file) => fieldsOf((await loadTail(file, context.storage)).columns)),
  statistics: tableStatistics,
  split: splitIntoStripes,
  createReader: (request) => ({ read: (split) => readStripe(split, request), close: () => {} }),
  readsColumnsApart: () => true,
  fileSuffix: (context) => `${writerCodec(context).suffix}.orc`,
  createWriter: createOrcWriter,
};
