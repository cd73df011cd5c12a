import type { BatchBuilder } from '../../columns/batch-builder.ts';
import type { BytesBuilder } from '../../columns/column-builder.ts';
import type { Convert, JsonConverters } from '../../functions/json/text/json-converter.ts';
import { JsonSyntaxError } from '../../functions/json/text/json-scanner.ts';
import { plainParser } from '../../functions/options/plain-scalars.ts';
import { integerFromBytes, shortDoubleFromBytes } from '../../functions/options/text-bytes.ts';
import { type DataType, type Field, type IntegralKind, isIntegral } from '../../types/data-type.ts';
import { encodeUtf8 } from '../../types/utf8.ts';
import type { Value } from '../../types/value.ts';
import type { FormatContext } from '../format.ts';
import { canFind, SPAN_WORDS, usualLines, type WantedNames } from '../records/usual-lines.ts';
import type { JsonRecords } from './json-records.ts';
import { ValueKind } from './value-kinds.ts';

/** Stands for a string that goes from the line to its column as bytes. */
const VERBATIM = Symbol('verbatim');
const TRUE_LENGTH = 'true'.length;

/** Gives `undefined` for a value that it leaves to the column's converter. */
type Shortcut = (bytes: Uint8Array, start: number, end: number, kind: number) => Value | typeof VERBATIM | undefined;

interface OutputColumn {
  readonly shortcut: Shortcut | undefined;
  readonly convert: Convert;
  /** A variant has a value for JSON's null. */
  readonly takesNull: boolean;
}

/** Makes rows of the lines that are one object in standard JSON, with values that fit their columns. */
export class UsualRows {
  private readonly records: JsonRecords;
  private readonly converters: JsonConverters;
  private readonly wanted: WantedNames | undefined;
  private readonly columns: readonly OutputColumn[];
  private readonly values: (Value | typeof VERBATIM)[];
  private readonly spans = usualLines().spans;

  constructor(fields: readonly Field[], records: JsonRecords, converters: JsonConverters, context: FormatContext) {
    const wanted = { names: fields.map(({ name }) => encodeUtf8(name)), allowsOthers: true };
    this.records = records;
    this.converters = converters;
    this.wanted = canFind(wanted) ? wanted : undefined;
    this.columns = fields.map(({ type }) => ({
      shortcut: shortcutFor(type, context),
      convert: converters.converter(type),
      takesNull: type.kind !== 'variant',
    }));
    this.values = fields.map(() => null);
  }

  /** Returns false, and leaves the next line where it is, unless it is such a line. */
  appendNext(output: BatchBuilder): boolean {
    const { records, wanted } = this;
    if (wanted === undefined || !records.splitNextLine(wanted) || !this.readValues()) return false;
    const { values, spans } = this;
    const row = output.addRow();
    for (let index = 0, span = 0; index < values.length; index++, span += SPAN_WORDS) {
      const value = values[index];
      const builder = output.columns[index];
      if (value !== VERBATIM) builder.set(row, value);
      else (builder as BytesBuilder).setBytes(row, records.bytes, spans[span] + 1, spans[span + 1] - 1);
    }
    records.passSplitLine();
    return true;
  }

  private readValues(): boolean {
    const { columns, values, spans } = this;
    const { bytes } = this.records;
    for (let index = 0, span = 0; index < columns.length; index++, span += SPAN_WORDS) {
      const { shortcut, convert, takesNull } = columns[index];
      const kind = spans[span + 2];
      if (kind === ValueKind.absent || (kind === ValueKind.null && takesNull)) {
        values[index] = null;
        continue;
      }
      const start = spans[span];
      const end = spans[span + 1];
      const value = shortcut?.(bytes, start, end, kind) ?? this.converted(convert, start, end);
      if (value === undefined) return false;
      values[index] = value;
    }
    return true;
  }

  private converted(convert: Convert, start: number, end: number): Value | undefined {
    const { converters } = this;
    const { reader, bytes } = this.records;
    converters.isPartial = false;
    try {
      const value = convert(reader.reset(bytes, start, end).next());
      return converters.isPartial ? undefined : value;
    } catch (thrown) {
      if (thrown instanceof JsonSyntaxError) return undefined;
      throw thrown;
    }
  }
}

function shortcutFor(type: DataType, { options, env }: FormatContext): Shortcut | undefined {
  if (isIntegral(type)) {
    const integralKind = type.kind as IntegralKind;
    return (bytes, start, end, kind) =>
      kind === ValueKind.integer ? integerFromBytes(bytes, start, end, integralKind) : undefined;
  }
  switch (type.kind) {
    case 'string':
      return (_bytes, _start, _end, kind) => (kind === ValueKind.plainString ? VERBATIM : undefined);
    case 'boolean':
      return (_bytes, start, end, kind) => (kind === ValueKind.boolean ? end - start === TRUE_LENGTH : undefined);
    case 'double':
      return (bytes, start, end) => shortDoubleFromBytes(bytes, start, end);
    case 'decimal':
      return plainParser(type, options, env);
    default: {
      const parse = plainParser(type, options, env);
      return (
        parse &&
        ((bytes, start, end, kind) => (kind === ValueKind.plainString ? parse(bytes, start + 1, end - 1) : undefined))
      );
    }
  }
}
