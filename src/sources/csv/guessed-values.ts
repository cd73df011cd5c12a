import { type FieldParser, fieldParser, fromText } from '../../functions/csv/text/field-parser.ts';
import { booleanOption, type FormatOptions, GUESS_OPTION, textOption } from '../../functions/options/format-options.ts';
import { scalarParser } from '../../functions/options/scalar-text.ts';
import { shortDoubleFromBytes } from '../../functions/options/text-bytes.ts';
import { type DataType, isNumeric, isTimestamp } from '../../types/data-type.ts';
import type { Environment } from '../../types/environment.ts';

/** Numbers are written as `1.234,5`. */
export const DECIMAL_COMMA_OPTION = 'firesteel.decimalcomma';

const SPACE = 0x20;
const PLUS = 0x2b;
const MINUS = 0x2d;
const ZERO = 0x30;
const NINE = 0x39;

const POINT_NUMBER = /^-?((\d+\.?\d*|\.\d+)(e[+-]?\d+)?|Infinity|NaN)$/i;
const COMMA_NUMBER = /^-?(\d+|\d{1,3}(\.\d{3})+)(,\d+)?([eE][+-]?\d+)?$/;
const ISO_DATE = /^\d{4}-\d\d-\d\d$/;
const ISO_TIMESTAMP = /^\d{4}-\d\d-\d\d($|[ T]\d\d?:\d\d)/;

/**
 * Spark's parser, except in a served file. There, blanks around a value do not matter, but text that only resembles a
 * value is none: a postcode with a leading zero, a telephone number, a size such as `3D`, a month or a time of day.
 */
export function csvFieldParser(type: DataType, options: FormatOptions, env: Environment): FieldParser {
  if (!booleanOption(options, GUESS_OPTION, false) || type.kind === 'string') return fieldParser(type, options, env);
  const parse = guessedParser(type, options, env);
  const isNumber = isNumeric(type);
  return (bytes, fieldStart, fieldEnd) => {
    let start = fieldStart;
    let end = fieldEnd;
    while (start < end && bytes[start] <= SPACE) start++;
    while (start < end && bytes[end - 1] <= SPACE) end--;
    if (start === end) return null;
    return isNumber && isCode(bytes, start, end) ? undefined : parse(bytes, start, end);
  };
}

function guessedParser(type: DataType, options: FormatOptions, env: Environment): FieldParser {
  if (type.kind === 'double') return doubleParser(booleanOption(options, DECIMAL_COMMA_OPTION, false));
  if (type.kind === 'decimal') return matching(/^-?\d+$/, type, options, env);
  if (isTimestamp(type)) return matching(ISO_TIMESTAMP, type, options, env);
  if (type.kind === 'date' && textOption(options, 'dateFormat') === undefined)
    return matching(ISO_DATE, type, options, env);
  return fieldParser(type, options, env);
}

function matching(form: RegExp, type: DataType, options: FormatOptions, env: Environment): FieldParser {
  const parse = scalarParser(type, options, env);
  return fromText((text) => (form.test(text) ? parse(text) : undefined));
}

function doubleParser(hasDecimalComma: boolean): FieldParser {
  const point = (hasDecimalComma ? ',' : '.').charCodeAt(0);
  const parseAny = fromText((text) => {
    if (!(hasDecimalComma ? COMMA_NUMBER : POINT_NUMBER).test(text)) return undefined;
    const value = Number(
      hasDecimalComma ? text.replaceAll('.', '').replace(',', '.') : text.replace(/infinity/i, 'Infinity'),
    );
    // A code such as 12E456 is not infinity.
    return Number.isFinite(value) || !/\d/.test(text) ? value : undefined;
  });
  return (bytes, start, end) => shortDoubleFromBytes(bytes, start, end, point) ?? parseAny(bytes, start, end);
}

/** Whether reading it as a number would lose a leading zero or plus sign. */
function isCode(bytes: Uint8Array, start: number, end: number): boolean {
  const first = bytes[start] === MINUS ? start + 1 : start;
  if (bytes[first] === PLUS) return true;
  return bytes[first] === ZERO && first + 1 < end && bytes[first + 1] >= ZERO && bytes[first + 1] <= NINE;
}
