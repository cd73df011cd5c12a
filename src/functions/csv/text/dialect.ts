import { notImplemented, SqlError } from '../../../errors/sql-error.ts';
import {
  booleanOption,
  type FormatOptions,
  invalidOption,
  refuseOption,
  textOption,
} from '../../options/format-options.ts';

const STRAY_QUOTE_HANDLINGS = ['STOP_AT_DELIMITER', 'STOP_AT_CLOSING_QUOTE', 'SKIP_VALUE', 'RAISE_ERROR'] as const;

/** How fields are marked off. An empty quote, escape or comment character means that there is none. */
export interface CsvDialect {
  readonly delimiter: string;
  readonly quote: string;
  readonly escape: string;
  readonly comment: string;
  readonly onStrayQuote: (typeof STRAY_QUOTE_HANDLINGS)[number];
  readonly trimsStart: boolean;
  readonly trimsEnd: boolean;
}

const DELIMITER_ESCAPES = new Map([
  ['t', '\t'],
  ['r', '\r'],
  ['b', '\b'],
  ['f', '\f'],
  ['"', '"'],
  ["'", "'"],
  ['\\', '\\'],
  ['u0000', '\0'],
]);

export function csvDialect(options: FormatOptions, use: 'read' | 'write'): CsvDialect {
  refuseOption(options, 'singleVariantColumn');
  refuseOption(options, 'charToEscapeQuoteEscaping', textOption(options, 'escape') ?? '\\');
  return {
    delimiter: parseDelimiter(textOption(options, 'sep') ?? textOption(options, 'delimiter') ?? ','),
    quote: characterOption(options, 'quote', '"'),
    escape: characterOption(options, 'escape', '\\'),
    comment: characterOption(options, 'comment', ''),
    onStrayQuote: strayQuoteHandling(options),
    trimsStart: booleanOption(options, 'ignoreLeadingWhiteSpace', use === 'write'),
    trimsEnd: booleanOption(options, 'ignoreTrailingWhiteSpace', use === 'write'),
  };
}

function strayQuoteHandling(options: FormatOptions): CsvDialect['onStrayQuote'] {
  const name = textOption(options, 'unescapedQuoteHandling')?.toUpperCase() ?? 'STOP_AT_DELIMITER';
  if (name === 'BACK_TO_DELIMITER') throw notImplemented(`unescapedQuoteHandling ${name}`);
  const handling = STRAY_QUOTE_HANDLINGS.find((known) => known === name);
  if (handling === undefined)
    throw invalidOption('unescapedQuoteHandling', `one of ${STRAY_QUOTE_HANDLINGS.join(', ')}`);
  return handling;
}

function characterOption(options: FormatOptions, name: string, fallback: string): string {
  const text = textOption(options, name) ?? fallback;
  if (text.length > 1) throw invalidOption(name, 'one character');
  if (text > '\x7f') throw notImplemented(`a CSV ${name} character outside ASCII`);
  return text === '\0' ? '' : text;
}

function parseDelimiter(text: string): string {
  if (text === '') throw new SqlError('INVALID_DELIMITER_VALUE.EMPTY_STRING', 'The delimiter cannot be empty.');
  return text.replace(/\\(u0000|.?)/gs, (_, name: string) => {
    const character = DELIMITER_ESCAPES.get(name);
    if (character !== undefined) return character;
    const subclass = name === '' ? 'SINGLE_BACKSLASH' : 'UNSUPPORTED_SPECIAL_CHARACTER';
    throw new SqlError(`INVALID_DELIMITER_VALUE.${subclass}`, `\\${name} is not an escape that a delimiter may have.`);
  });
}
