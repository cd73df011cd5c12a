import { notImplemented, SqlError } from '../../errors/sql-error.ts';

/** Names of columns, or `*` for all. */
export type ColumnChoice = readonly string[] | '*';
export type CopyOptionValue = string | readonly string[];

/** How the rows of a COPY are written. */
export interface CopyLayout {
  readonly format: 'text' | 'csv' | 'binary';
  readonly header: boolean;
  readonly delimiter: string;
  readonly nullText: string;
  readonly quote: string;
  readonly escape: string;
  readonly forceQuote: ColumnChoice;
  readonly forceNull: ColumnChoice;
  readonly forceNotNull: ColumnChoice;
}

type Options = ReadonlyMap<string, CopyOptionValue>;

export const BINARY_COPY_SIGNATURE = Buffer.from('PGCOPY\n\xff\r\n\0', 'latin1');

const BINARY_OPTIONS = ['format', 'encoding', 'freeze'];
const TEXT_OPTIONS = [...BINARY_OPTIONS, 'header', 'delimiter', 'null'];
const OPTIONS_BY_FORMAT = {
  binary: BINARY_OPTIONS,
  text: TEXT_OPTIONS,
  csv: [...TEXT_OPTIONS, 'quote', 'escape', 'force_quote', 'force_null', 'force_not_null'],
};
/** After a backslash, these have a meaning of their own in the text format. */
const ESCAPE_CHARACTERS = /[\\.a-z0-9]/;

/** Checks the options of a COPY, and fills in the defaults of its format. */
export function copyLayout(options: Options): CopyLayout {
  const format = formatOf(options);
  const unknown = [...options.keys()].find((name) => !OPTIONS_BY_FORMAT[format].includes(name));
  if (unknown !== undefined) throw invalidOption(`COPY in the ${format} format has no option ${unknown}.`);
  if (!/^utf-?8$/i.test(textOption(options, 'encoding', 'utf8'))) throw notImplemented('encodings other than UTF-8');
  const isCsv = format === 'csv';
  const delimiter = characterOption(options, 'delimiter', isCsv ? ',' : '\t');
  const quote = characterOption(options, 'quote', '"');
  const nullText = textOption(options, 'null', isCsv ? '' : '\\N');
  if (nullText.includes(delimiter) || (isCsv ? delimiter === quote : ESCAPE_CHARACTERS.test(delimiter))) {
    throw invalidOption(`The delimiter ${delimiter} could not be told from the data.`);
  }
  return {
    format,
    header: hasHeader(options),
    delimiter,
    nullText,
    quote,
    escape: characterOption(options, 'escape', quote),
    forceQuote: columnsOption(options, 'force_quote'),
    forceNull: columnsOption(options, 'force_null'),
    forceNotNull: columnsOption(options, 'force_not_null'),
  };
}

/** For each column, whether it is one of the chosen. */
export function chosenColumns(choice: ColumnChoice, names: readonly string[]): boolean[] {
  if (choice === '*') return names.map(() => true);
  const folded = names.map((name) => name.toLowerCase());
  const missing = choice.find((name) => !folded.includes(name.toLowerCase()));
  if (missing !== undefined) throw invalidOption(`An option names ${missing}, which is not a column of the COPY.`);
  return folded.map((name) => choice.some((chosen) => chosen.toLowerCase() === name));
}

function formatOf(options: Options): CopyLayout['format'] {
  const format = textOption(options, 'format', 'text').toLowerCase();
  if (format === 'text' || format === 'csv' || format === 'binary') return format;
  throw invalidOption(`The format of a COPY is text, csv or binary, and not ${format}.`);
}

function hasHeader(options: Options): boolean {
  const value = textOption(options, 'header', 'false').toLowerCase();
  if (value === 'match') throw notImplemented('HEADER MATCH');
  if (!/^(true|on|1|false|off|0)$/.test(value)) throw invalidOption('HEADER is true or false.');
  return /^(true|on|1)$/.test(value);
}

function textOption(options: Options, name: string, fallback: string): string {
  const value = options.get(name) ?? fallback;
  if (typeof value === 'string' && !/[\r\n]/.test(value)) return value;
  throw invalidOption(`The option ${name} takes a string without line breaks.`);
}

function characterOption(options: Options, name: string, fallback: string): string {
  const value = textOption(options, name, fallback);
  if (Buffer.byteLength(value) === 1) return value;
  throw invalidOption(`The option ${name} takes one ASCII character.`);
}

function columnsOption(options: Options, name: string): ColumnChoice {
  const value = options.get(name) ?? [];
  if (value === '*' || typeof value !== 'string') return value;
  throw invalidOption(`The option ${name} takes columns in parentheses, or *.`);
}

function invalidOption(sentence: string): SqlError {
  return new SqlError('INVALID_ARGUMENT', sentence);
}
