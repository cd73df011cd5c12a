import type { BatchBuilder } from '../../columns/batch-builder.ts';
import type { BytesBuilder } from '../../columns/column-builder.ts';
import { SqlError } from '../../errors/sql-error.ts';
import { booleanOption, type FormatOptions } from '../../functions/options/format-options.ts';
import { type Field, STRING } from '../../types/data-type.ts';
import type { FileFormat } from '../format.ts';
import { type Framing, lineFraming, wholeFileFraming } from '../records/blocks.ts';
import { UTF8 } from '../records/encodings.ts';
import { compressionSuffix, createLineWriter, refuseTypes } from '../records/line-writer.ts';
import { LineCursor, lineSeparator } from '../records/lines.ts';
import { type RecordDecoder, recordReader } from '../records/record-reader.ts';
import { splitByLines, statisticsByLines, type TextSplit, wholeFile } from '../records/text-splits.ts';

/** One string column, with a row for each line or, with `wholeText`, for each file. */
export const textFormat: FileFormat<TextSplit> = {
  inferSchema: async () => [{ name: 'value', type: STRING }],
  statistics: (files, _schema, context) => statisticsByLines(files, context),
  split: async (file, { options }) => (isWholeText(options) ? [wholeFile(file)] : splitByLines(file, options)),
  createReader(request) {
    checkSchema(request.schema);
    return recordReader(new LineDecoder(request.options), request);
  },
  fileSuffix: ({ options }) => `.txt${compressionSuffix(options)}`,
  async createWriter(path, schema, context) {
    checkSchema(schema);
    return createLineWriter(path, { schema, format: ([text]) => (text as string | null) ?? '' }, context);
  },
};

class LineDecoder implements RecordDecoder {
  readonly framing: Framing;
  private readonly separator: Buffer | undefined;
  private readonly isWhole: boolean;
  private block: Buffer = Buffer.alloc(0);
  private lines: Pick<LineCursor, 'start' | 'end' | 'next'> | undefined;

  constructor(options: FormatOptions) {
    this.separator = lineSeparator(options);
    this.isWhole = isWholeText(options);
    this.framing = this.isWhole ? wholeFileFraming(UTF8) : lineFraming(UTF8, this.separator);
  }

  startBlock(block: Buffer): void {
    this.block = block;
    let calls = 0;
    this.lines = this.isWhole
      ? { start: 0, end: block.length, next: () => calls++ === 0 }
      : new LineCursor(block, this.separator);
  }

  decodeNext(output: BatchBuilder): boolean {
    if (!this.lines?.next()) return false;
    const row = output.addRow();
    for (const column of output.columns)
      (column as BytesBuilder).setBytes(row, this.block, this.lines.start, this.lines.end);
    return true;
  }
}

function isWholeText(options: FormatOptions): boolean {
  return booleanOption(options, 'wholeText', false);
}

function checkSchema(schema: readonly Field[]): void {
  refuseTypes('text', schema, (type) => type.kind !== 'string');
  if (schema.length !== 1) throw new SqlError('INVALID_ARGUMENT', `A text file has one column, not ${schema.length}.`);
}
