import { textOption } from '../../functions/options/format-options.ts';
import { corruptColumnName, parseModeOf } from '../../functions/options/parse-mode.ts';
import { XmlTypeInference } from '../../functions/xml/text/type-inference.ts';
import { XmlWriter } from '../../functions/xml/text/xml-writer.ts';
import type { DataFile } from '../../plan/file-set.ts';
import { type Field, STRING, structType } from '../../types/data-type.ts';
import type { FileFormat, FormatContext } from '../format.ts';
import { compressionSuffix, createLineWriter, type LineFormat } from '../records/line-writer.ts';
import { malformedRecord } from '../records/malformed-records.ts';
import { recordReader } from '../records/record-reader.ts';
import { sampleBlocks } from '../records/sampling.ts';
import { type TextSplit, wholeFile } from '../records/text-splits.ts';
import { XmlDecoder } from './xml-decoder.ts';
import { rowTagOf, XmlRecords } from './xml-records.ts';

/** A row for each element named `rowTag`. A file is streamed on one thread. */
export const xmlFormat: FileFormat<TextSplit> = {
  inferSchema,
  statistics: async (files) => ({
    rowCount: files.reduce((sum, file) => sum + wholeFile(file).estimatedRows, 0),
    columns: [],
  }),
  split: async (file) => [wholeFile(file)],
  createReader: (request) => recordReader(new XmlDecoder(request), request),
  fileSuffix: ({ options }) => `.xml${compressionSuffix(options)}`,
  createWriter: async (path, schema, context) => createLineWriter(path, xmlLines(schema, context), context),
};

async function inferSchema(files: readonly DataFile[], context: FormatContext): Promise<Field[]> {
  const { options, env } = context;
  const records = new XmlRecords(options);
  const inference = new XmlTypeInference(options, env);
  const mode = parseModeOf(options);
  let hasMalformed = false;
  await sampleBlocks(files, records.framing, context, (block) => {
    records.startBlock(block);
    while (records.next()) {
      const parsed = records.parse();
      if (typeof parsed !== 'string') inference.observe(parsed);
      else if (mode === 'FAILFAST') throw malformedRecord(records, parsed, false);
      else hasMalformed = true;
    }
    return true;
  });
  const type = inference.schema();
  const fields = type.kind === 'struct' ? [...type.fields] : [];
  if (hasMalformed && mode === 'PERMISSIVE') fields.push({ name: corruptColumnName(options, env), type: STRING });
  return fields.sort((left, right) => (left.name < right.name ? -1 : 1));
}

function xmlLines(schema: readonly Field[], { options, env }: FormatContext): LineFormat {
  rowTagOf(options);
  const writer = new XmlWriter(options, env);
  const type = structType(schema);
  const indent = textOption(options, 'indent') ?? '    ';
  const encoding = textOption(options, 'encoding') ?? 'UTF-8';
  const declaration = textOption(options, 'declaration') ?? `version="1.0" encoding="${encoding}" standalone="yes"`;
  // The root may have attributes after its name.
  const root = textOption(options, 'rootTag') ?? 'ROWS';
  return {
    schema,
    header: `${declaration && `<?xml ${declaration}?>\n`}<${root}>`,
    format: (row) => indent + writer.record(type, row, 1).trimEnd(),
    footer: `</${root.split(' ')[0]}>`,
  };
}
