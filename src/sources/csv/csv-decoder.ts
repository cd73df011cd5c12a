import type { BatchBuilder } from '../../columns/batch-builder.ts';
import type { BytesBuilder } from '../../columns/column-builder.ts';
import { type FieldParser, fieldParser, nullTest } from '../../functions/csv/text/field-parser.ts';
import { booleanOption, GUESS_OPTION, textOption } from '../../functions/options/format-options.ts';
import type { Field } from '../../types/data-type.ts';
import { typeSql } from '../../types/type-names.ts';
import type { Value } from '../../types/value.ts';
import type { ReadRequest } from '../format.ts';
import { expectData } from '../read-errors.ts';
import type { Framing } from '../records/blocks.ts';
import { MalformedRecords } from '../records/malformed-records.ts';
import type { RecordDecoder } from '../records/record-reader.ts';
import type { TextSplit } from '../records/text-splits.ts';
import { CsvRecords } from './csv-records.ts';
import { guessedParser } from './guess/spellings.ts';
import { namesFromHeader } from './header.ts';

/** Stands for a string that goes from the record to its column as bytes. */
const VERBATIM = Symbol('verbatim');

interface OutputColumn {
  readonly field: Field;
  /** Its place in a record. */
  readonly position: number;
  /** Absent for a string that is copied. */
  readonly parse: FieldParser | undefined;
}

export class CsvDecoder implements RecordDecoder {
  readonly framing: Framing;
  private readonly request: ReadRequest;
  private readonly records: CsvRecords;
  private readonly malformed: MalformedRecords;
  private readonly isNull: ReturnType<typeof nullTest>;
  private readonly columns: readonly OutputColumn[];
  private readonly values: (Value | typeof VERBATIM)[];
  private readonly fileFields: readonly Field[];
  private readonly hasHeader: boolean;
  private readonly isGuessed: boolean;
  /** Spark counts a record's fields only when it reads them all. */
  private readonly countsFields: boolean;

  constructor(request: ReadRequest) {
    const { schema, ordinals, options, env } = request;
    this.request = request;
    this.records = new CsvRecords(options);
    this.framing = this.records.framing;
    this.malformed = new MalformedRecords(request);
    this.isNull = nullTest(options);
    this.fileFields = schema.filter((_, ordinal) => ordinal !== this.malformed.corruptOrdinal);
    const copiesStrings = textOption(options, 'emptyValue') === undefined;
    this.columns = ordinals.map((ordinal) => {
      const field = schema[ordinal];
      const position = this.fileFields.indexOf(field);
      if (field.type.kind === 'string' && copiesStrings) return { field, position, parse: undefined };
      const parse = guessedParser(position, field.type, options, env) ?? fieldParser(field.type, options, env);
      return { field, position, parse };
    });
    this.values = ordinals.map(() => null);
    this.hasHeader = booleanOption(options, 'header', false);
    this.isGuessed = booleanOption(options, GUESS_OPTION, false);
    this.countsFields = this.fileFields.every((field) => this.columns.some((column) => column.field === field));
  }

  startSplit(split: TextSplit): void {
    this.records.startSplit(split.start === 0);
  }

  startBlock(block: Buffer): void {
    this.records.startBlock(block);
  }

  decodeNext(output: BatchBuilder): boolean {
    const { records } = this;
    if (!records.next()) return false;
    if (records.isFirst && this.hasHeader) {
      this.checkHeader();
      return true;
    }
    const valueFault = this.parseValues();
    const fault = this.shapeFault() ?? valueFault;
    if (fault === undefined || this.malformed.keeps(this.values, records, fault)) this.append(output);
    return true;
  }

  /** Returns what is wrong with a value, if anything. */
  private parseValues(): string | undefined {
    const { columns, values } = this;
    const { fields } = this.records;
    let fault: string | undefined;
    for (let index = 0; index < columns.length; index++) {
      const { field, position, parse } = columns[index];
      if (position < 0 || this.isNull(fields, position)) values[index] = null;
      else if (parse === undefined) values[index] = VERBATIM;
      else {
        const value = parse(fields.sourceOf(position), fields.starts[position], fields.ends[position]);
        if (value === undefined) fault ??= `the value of ${field.name} is no ${typeSql(field.type)}`;
        values[index] = value ?? null;
      }
    }
    return fault;
  }

  private shapeFault(): string | undefined {
    const { fields } = this.records;
    const width = this.fileFields.length;
    if (this.isGuessed && fields.isUnclosed) return 'a quote is not closed';
    if (fields.count === width) return undefined;
    const isWrong = this.isGuessed ? this.records.filledWidth() > width : this.countsFields;
    return isWrong ? `there are ${fields.count} fields for ${width} columns` : undefined;
  }

  private append(output: BatchBuilder): void {
    const { columns, values } = this;
    const { fields } = this.records;
    const row = output.addRow();
    for (let index = 0; index < columns.length; index++) {
      const value = values[index];
      const builder = output.columns[index];
      const { position } = columns[index];
      if (value !== VERBATIM) builder.set(row, value);
      else
        (builder as BytesBuilder).setBytes(
          row,
          fields.sourceOf(position),
          fields.starts[position],
          fields.ends[position],
        );
    }
  }

  /** Fields are taken by position, so a file with other columns would be misread. */
  private checkHeader(): void {
    const { options, env } = this.request;
    if (booleanOption(options, 'enforceSchema', !this.isGuessed)) return;
    const names = namesFromHeader(this.records.fields.texts(), options, env.caseSensitive).slice(
      0,
      this.records.filledWidth(),
    );
    const agrees = names.every((name, index) => name.toLowerCase() === this.fileFields.at(index)?.name.toLowerCase());
    expectData(agrees, `its header has the columns ${names.join(', ')}, which are not those of the table`);
  }
}
