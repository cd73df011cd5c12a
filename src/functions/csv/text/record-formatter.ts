import type { DataType } from '../../../types/data-type.ts';
import { choiceSetting, type Environment } from '../../../types/environment.ts';
import type { Row, Value } from '../../../types/value.ts';
import { nestedToString } from '../../cast/to-string.ts';
import { isNested } from '../../coercion/cast-rules.ts';
import { booleanOption, type FormatOptions, textOption } from '../../options/format-options.ts';
import { scalarFormatter } from '../../options/scalar-text.ts';
import { binaryText } from '../../text/spark-text.ts';
import { type CsvDialect, csvDialect } from './dialect.ts';

const SPACE = ' ';

/** Writes a row as one record, without a line end. */
export function csvRecordFormatter(
  types: readonly DataType[],
  options: FormatOptions,
  env: Environment,
): (row: Row) => string {
  const dialect = csvDialect(options, 'write');
  const formatters = types.map((type) =>
    type.kind === 'binary' ? bytesFormatter(env) : fieldFormatter(type, options, env),
  );
  const quotesAll = booleanOption(options, 'quoteAll', false);
  const quotesQuotes = booleanOption(options, 'escapeQuotes', true);
  const nullText = textOption(options, 'nullValue') ?? '';
  const emptyText = textOption(options, 'emptyValue') ?? '""';
  const needsQuotes = (text: string, index: number): boolean =>
    quotesAll ||
    text.includes(dialect.delimiter) ||
    /[\r\n]/.test(text) ||
    (quotesQuotes ? text.includes(dialect.quote) : text.startsWith(dialect.quote)) ||
    (index === 0 && text.startsWith(dialect.comment || '#'));
  return (row) => {
    const fields = row.map((value, index) => {
      const text = value === null ? nullText : trimmed(formatters[index](value), dialect);
      if (text === '' && value !== null) return emptyText;
      return needsQuotes(text, index) ? quoted(text, dialect) : text;
    });
    return fields.join(dialect.delimiter);
  };
}

function bytesFormatter(env: Environment): (value: Value) => string {
  return binaryText(choiceSetting(env, 'spark.sql.binaryOutputStyle', 'UTF-8')) as (value: Value) => string;
}

function fieldFormatter(type: DataType, options: FormatOptions, env: Environment): (value: Value) => string {
  if (!isNested(type)) return scalarFormatter(type, options, env);
  const nullText = textOption(options, 'nullValue') ?? '';
  return nestedToString(type, env, (part) => fieldFormatter(part, options, env), nullText) as (value: Value) => string;
}

function trimmed(text: string, { trimsStart, trimsEnd }: CsvDialect): string {
  let start = 0;
  let end = text.length;
  while (trimsStart && start < end && text[start] <= SPACE) start++;
  while (trimsEnd && end > start && text[end - 1] <= SPACE) end--;
  return text.slice(start, end);
}

function quoted(text: string, { quote, escape: mark }: CsvDialect): string {
  if (quote === '') return text;
  const withMarks = mark === '' || mark === quote ? text : text.replaceAll(mark, () => mark + mark);
  return quote + withMarks.replaceAll(quote, () => mark + quote) + quote;
}
