import { refuseOption } from '../../functions/options/format-options.ts';
import type { DataFile, TableStatistics } from '../../plan/file-set.ts';
import { sampleFiles } from '../file-sample.ts';
import type { FileFormat, FormatContext } from '../format.ts';
import { splitBytesAt } from '../in-parallel.ts';
import { schemaOfFiles } from '../spark-files/merge-schemas.ts';
import { writerCodec } from './codecs.ts';
import { createAvroWriter } from './file-writer.ts';
import { loadHeader } from './header.ts';
import { type RangeSplit, readSplit } from './split-reader.ts';
import { storedFields } from './table-rows.ts';

const UNSUPPORTED_OPTIONS = ['avroSchema', 'avroSchemaUrl', 'recordName', 'recordNamespace'];

export const avroFormat: FileFormat<RangeSplit> = {
  inferSchema: (files, context) =>
    schemaOfFiles('avro', files, context, async (file) =>
      storedFields(await loadHeader(file, context.storage), file.path, context.options),
    ),
  statistics: (files, _schema, context) => estimateRows(files, context),
  async split(file, { storage, options }) {
    refuseSchemaOptions(options);
    const { firstMark, rowsPerByte } = await loadHeader(file, storage);
    const splitBytes = splitBytesAt(file.path);
    return Array.from({ length: Math.ceil((file.size - firstMark) / splitBytes) }, (_, index) => {
      const start = firstMark + index * splitBytes;
      const end = Math.min(file.size, start + splitBytes);
      return { file, start, end, estimatedRows: Math.ceil((end - start) * rowsPerByte) };
    });
  },
  createReader: (request) => ({ read: (split) => readSplit(split, request), close: () => {} }),
  readsColumnsApart: () => true,
  fileSuffix: (context) => `${writerCodec(context).suffix}.avro`,
  async createWriter(path, schema, context) {
    refuseSchemaOptions(context.options);
    return createAvroWriter(path, schema, context);
  },
};

function refuseSchemaOptions(options: FormatContext['options']): void {
  for (const name of UNSUPPORTED_OPTIONS) refuseOption(options, name);
  refuseOption(options, 'positionalFieldMatching', 'false');
}

async function estimateRows(files: readonly DataFile[], { storage }: FormatContext): Promise<TableStatistics> {
  const { loaded, scale } = await sampleFiles(files, async (file) => {
    const { firstMark, rowsPerByte } = await loadHeader(file, storage);
    return (file.size - firstMark) * rowsPerByte;
  });
  return { rowCount: Math.round(scale * loaded.reduce((sum, rows) => sum + rows, 0)), columns: [] };
}
