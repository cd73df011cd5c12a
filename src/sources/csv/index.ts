import { csvRecordFormatter } from '../../functions/csv/text/record-formatter.ts';
import { booleanOption, GUESS_OPTION } from '../../functions/options/format-options.ts';
import { type DataType, type Field, STRING } from '../../types/data-type.ts';
import type { FileFormat, FormatContext, ReadRequest } from '../format.ts';
import { compressionSuffix, createLineWriter, type LineFormat, refuseTypes } from '../records/line-writer.ts';
import { MalformedRecords } from '../records/malformed-records.ts';
import { recordReader } from '../records/record-reader.ts';
import { splitByLines, statisticsByLines, type TextSplit, wholeFile } from '../records/text-splits.ts';
import { CsvDecoder } from './csv-decoder.ts';
import { isMultiLine } from './csv-records.ts';
import { guessCsv } from './guess/index.ts';
import { inferSchema } from './infer-schema.ts';

const REFUSED_KINDS = new Set<DataType['kind']>(['array', 'map', 'struct', 'variant', 'calendarInterval']);

export const csvFormat: FileFormat<TextSplit> = {
  guess: guessCsv,
  inferSchema,
  statistics: (files, _schema, context) => statisticsByLines(files, context),
  split: async (file, { options }) => (isMultiLine(options) ? [wholeFile(file)] : splitByLines(file, options)),
  createReader(request) {
    checkSchema(request.schema);
    return recordReader(new CsvDecoder(request), request);
  },
  readsColumnsApart,
  fileSuffix: ({ options }) => `.csv${compressionSuffix(options)}`,
  createWriter: async (path, schema, context) => createLineWriter(path, csvLines(schema, context), context),
};

/** Unless the layout was guessed, the number of fields is checked only when all columns are read. */
function readsColumnsApart(request: ReadRequest): boolean {
  const { mode, corruptOrdinal } = new MalformedRecords(request);
  const failsByColumn = mode === 'FAILFAST' && booleanOption(request.options, GUESS_OPTION, false);
  return corruptOrdinal < 0 && (mode === 'PERMISSIVE' || failsByColumn);
}

function checkSchema(schema: readonly Field[]): void {
  refuseTypes('CSV', schema, ({ kind }) => REFUSED_KINDS.has(kind));
}

function csvLines(schema: readonly Field[], { options, env }: FormatContext): LineFormat {
  checkSchema(schema);
  const formatRow = csvRecordFormatter(
    schema.map(({ type }) => type),
    options,
    env,
  );
  const formatHeader = csvRecordFormatter(
    schema.map(() => STRING),
    options,
    env,
  );
  const header = booleanOption(options, 'header', false) ? formatHeader(schema.map(({ name }) => name)) : undefined;
  // Readers pass over a blank line, which would lose a row that is one NULL.
  return { schema, header, format: (row) => formatRow(row) || '""' };
}
