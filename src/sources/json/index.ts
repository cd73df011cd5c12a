import { jsonFormatter } from '../../functions/json/text/json-writer.ts';
import { singleVariantColumn } from '../../functions/options/single-variant.ts';
import { type Field, structType } from '../../types/data-type.ts';
import type { FileFormat } from '../format.ts';
import { compressionSuffix, createLineWriter, refuseTypes } from '../records/line-writer.ts';
import { MalformedRecords } from '../records/malformed-records.ts';
import { recordReader } from '../records/record-reader.ts';
import { splitByLines, statisticsByLines, type TextSplit, wholeFile } from '../records/text-splits.ts';
import { guessJson, inferSchema } from './infer-schema.ts';
import { JsonDecoder } from './json-decoder.ts';
import { isMultiLine } from './json-records.ts';
import { VariantDecoder } from './variant-decoder.ts';

export const jsonFormat: FileFormat<TextSplit> = {
  guess: guessJson,
  inferSchema,
  statistics: (files, _schema, context) => statisticsByLines(files, context),
  split: async (file, { options }) => (isMultiLine(options) ? [wholeFile(file)] : splitByLines(file, options)),
  createReader(request) {
    checkSchema(request.schema);
    const column = singleVariantColumn(request.options);
    return recordReader(column === undefined ? new JsonDecoder(request) : new VariantDecoder(request, column), request);
  },
  // In other modes, a fault in one column can empty the others or drop the row.
  readsColumnsApart: (request) => {
    const { mode, corruptOrdinal } = new MalformedRecords(request);
    return mode === 'FAILFAST' && corruptOrdinal < 0 && singleVariantColumn(request.options) === undefined;
  },
  fileSuffix: ({ options }) => `.json${compressionSuffix(options)}`,
  async createWriter(path, schema, context) {
    checkSchema(schema);
    return createLineWriter(
      path,
      { schema, format: jsonFormatter(structType(schema), context.options, context.env) },
      context,
    );
  },
};

/** The names in a JSON object are strings, so no other kind of key could be read back. */
function checkSchema(schema: readonly Field[]): void {
  refuseTypes(
    'JSON',
    schema,
    (type) => type.kind === 'calendarInterval' || (type.kind === 'map' && type.key.kind !== 'string'),
  );
}
