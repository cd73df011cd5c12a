import {
  BIGINT,
  BOOLEAN,
  DATE,
  type DataType,
  DOUBLE,
  INT,
  isTimestamp,
  STRING,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  VOID,
} from '../../../types/data-type.ts';
import { parseDate } from '../../../types/datetime/index.ts';
import { choiceSetting, type Environment } from '../../../types/environment.ts';
import { decodeUtf8 } from '../../../types/utf8.ts';
import { booleanOption, type FormatOptions, textOption } from '../../options/format-options.ts';
import { decimalTypeOfText, widerNumber } from '../../options/inferred-numbers.ts';
import { patternParser } from '../../options/scalar-text.ts';
import { type FieldParser, fieldParser, fromText, nullTest } from './field-parser.ts';
import type { FieldSplitter } from './field-splitter.ts';

interface Candidate {
  readonly kind: DataType['kind'];
  /** The field's type, if it is of this kind. */
  typeOf(bytes: Uint8Array, start: number, end: number): DataType | undefined;
}

/** Finds the type of each column from the records that it is shown. */
export class CsvTypeInference {
  private readonly seen: DataType[] = [];
  private readonly candidates: readonly Candidate[];
  private readonly isNull: ReturnType<typeof nullTest>;
  private readonly datesAreTimestamps: boolean;

  constructor(options: FormatOptions, env: Environment) {
    const candidate = (type: DataType, parse: FieldParser = fieldParser(type, options, env)): Candidate => ({
      kind: type.kind,
      typeOf: (bytes, start, end) => (parse(bytes, start, end) === undefined ? undefined : type),
    });
    const double = candidate(DOUBLE);
    const prefersNtz = choiceSetting(env, 'spark.sql.timestampType', 'TIMESTAMP_LTZ') === 'TIMESTAMP_NTZ';
    const date = fromText(patternParser('date', options, env) ?? parseIsoDate);
    this.candidates = [
      candidate(INT),
      candidate(BIGINT),
      {
        kind: 'decimal',
        typeOf: (bytes, start, end) => double.typeOf(bytes, start, end) && wholeDecimalType(bytes, start, end),
      },
      double,
      ...(booleanOption(options, 'preferDate', true) ? [candidate(DATE, date)] : []),
      candidate(prefersNtz ? TIMESTAMP_NTZ : TIMESTAMP),
      candidate(BOOLEAN),
    ];
    this.isNull = nullTest(options);
    const datePattern = textOption(options, 'dateFormat') ?? 'yyyy-MM-dd';
    this.datesAreTimestamps =
      /^yyyy-MM?(-dd?)?$/.test(datePattern) && textOption(options, 'timestampFormat') === undefined;
  }

  observe(fields: FieldSplitter): void {
    for (let index = 0; index < fields.count; index++) {
      const soFar = this.seen[index] ?? VOID;
      if (soFar === STRING || this.isNull(fields, index)) continue;
      const type = this.typeOfField(soFar, fields.sourceOf(index), fields.starts[index], fields.ends[index]);
      if (type !== soFar) this.seen[index] = this.merge(soFar, type);
    }
  }

  typeOfColumn(index: number): DataType {
    return this.seen[index] ?? STRING;
  }

  /** As in Spark, a column never goes back to an earlier candidate. */
  private typeOfField(soFar: DataType, bytes: Uint8Array, start: number, end: number): DataType {
    let isReached = soFar === VOID;
    for (const candidate of this.candidates) {
      isReached ||= candidate.kind === soFar.kind;
      const type = isReached ? candidate.typeOf(bytes, start, end) : undefined;
      if (type) return type;
    }
    return STRING;
  }

  private merge(soFar: DataType, type: DataType): DataType {
    if (soFar === VOID || (soFar === DATE && isTimestamp(type) && this.datesAreTimestamps)) return type;
    return widerNumber(soFar, type) ?? STRING;
  }
}

function parseIsoDate(text: string): number | undefined {
  return /^\d{4}-\d\d-\d\d$/.test(text) ? parseDate(text) : undefined;
}

function wholeDecimalType(bytes: Uint8Array, start: number, end: number): DataType | undefined {
  const type = decimalTypeOfText(decodeUtf8(bytes, start, end));
  return type?.scale === 0 ? type : undefined;
}
