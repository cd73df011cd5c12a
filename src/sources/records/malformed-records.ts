import { SqlError } from '../../errors/sql-error.ts';
import { booleanOption, GUESS_OPTION } from '../../functions/options/format-options.ts';
import { corruptColumnName, type ParseMode, parseModeOf } from '../../functions/options/parse-mode.ts';
import { decodeUtf8 } from '../../types/utf8.ts';
import type { ReadRequest } from '../format.ts';
import { MalformedRecord } from '../read-errors.ts';

const SHOWN_BYTES = 200;

/** The bytes of one record. */
export interface RecordText {
  readonly bytes: Uint8Array;
  readonly start: number;
  readonly end: number;
  /** Where in a long record the fault is, if that is known. */
  readonly faultAt?: number;
}

/** What a scan does with records that do not fit its schema. */
export class MalformedRecords {
  /** The place of the column for corrupt records in the schema, or -1. */
  readonly corruptOrdinal: number;
  private readonly corruptIndex: number;
  readonly mode: ParseMode;
  private readonly isGuessed: boolean;

  constructor({ schema, ordinals, options, env }: ReadRequest) {
    const name = corruptColumnName(options, env);
    this.corruptOrdinal = schema.findIndex((field) => field.name === name);
    this.corruptIndex = ordinals.indexOf(this.corruptOrdinal);
    this.mode = parseModeOf(options);
    this.isGuessed = booleanOption(options, GUESS_OPTION, false);
    if (this.corruptOrdinal >= 0 && schema[this.corruptOrdinal].type.kind !== 'string') {
      throw new SqlError(
        'INVALID_CORRUPT_RECORD_TYPE',
        `The column ${name} holds malformed records, so it must be a STRING.`,
      );
    }
    if (this.corruptIndex >= 0 && ordinals.length === 1) {
      const sentence = `A query cannot read only ${name}: whether a record is malformed depends on the columns that are read.`;
      throw new SqlError('UNSUPPORTED_FEATURE.QUERY_ONLY_CORRUPT_RECORD_COLUMN', sentence);
    }
  }

  /** Throws, or says whether to keep the row. If it is kept, the record is put in its column of `values`. */
  keeps(values: unknown[], record: RecordText, fault: string): boolean {
    if (this.mode === 'FAILFAST') throw malformedRecord(record, fault, this.isGuessed);
    if (this.corruptIndex >= 0) values[this.corruptIndex] = decodeUtf8(record.bytes, record.start, record.end);
    return this.mode === 'PERMISSIVE';
  }
}

export function malformedRecord(record: RecordText, fault: string, isGuessed: boolean): SqlError {
  const { bytes, start, end, faultAt = start } = record;
  const shown = decodeUtf8(bytes, start, Math.min(end, start + SHOWN_BYTES)).toWellFormed();
  const hint = isGuessed
    ? 'The layout and types were guessed from the start of the data. To set them, use CREATE TEMP VIEW … (columns) USING … OPTIONS (path …).'
    : "With the option mode 'PERMISSIVE', such values are NULL.";
  const sentence = `In the record «${shown}${end - start > SHOWN_BYTES ? '…' : ''}», ${fault}.`;
  return new MalformedRecord(sentence, faultAt, hint);
}
