import { SqlError } from '../../errors/sql-error.ts';
import type { CastMode } from '../../plan/expression.ts';
import { type DataType, type DecimalType, MAX_DECIMAL_PRECISION } from '../../types/data-type.ts';
import { rangeTest } from '../../types/integral-range.ts';
import { digitCount, parseDecimal, parseDouble, parseInteger, trimControls } from '../../types/number-text.ts';
import { encodeUtf8 } from '../../types/utf8.ts';
import type { Value } from '../../types/value.ts';
import { type Converter, decimalOutOfRange, invalidInput, onFailure } from './failures.ts';
import { fitDecimal } from './from-number.ts';

const BOOLEAN_WORDS: ReadonlyMap<string, boolean> = new Map([
  ...['t', 'true', 'y', 'yes', '1'].map((word) => [word, true] as const),
  ...['f', 'false', 'n', 'no', '0'].map((word) => [word, false] as const),
]);

const WHOLE_NUMBER = /^([+-]?)(\d+)$/;
const NUMBER_WITH_FRACTION = /^([+-]?)(?=[\d.])(\d*)(?:\.\d*)?$/;

/** From a string to a number, BOOLEAN or BINARY. */
export function stringCast(to: DataType, mode: CastMode): Converter {
  if (to.kind === 'binary') return encodeUtf8;
  const fail = onFailure(mode, (text: string) => invalidInput(text, to));
  const read = readerOf(to, mode);
  return (text: string) => {
    const value = read(text);
    return value === undefined ? fail(text) : value;
  };
}

/** A reader gives nothing for text that is not of the type. */
function readerOf(to: DataType, mode: CastMode): (text: string) => Value | undefined {
  switch (to.kind) {
    case 'boolean':
      return (text) => BOOLEAN_WORDS.get(trimControls(text).toLowerCase());
    case 'double':
      return parseDouble;
    case 'float':
      return (text) => {
        const value = parseDouble(text);
        return value === undefined ? undefined : Math.fround(value);
      };
    case 'decimal':
      return decimalReader(to, mode);
    default:
      return integralReader(to, mode === 'legacy' ? NUMBER_WITH_FRACTION : WHOLE_NUMBER);
  }
}

function integralReader(to: DataType, syntax: RegExp): (text: string) => Value | undefined {
  const fits = rangeTest(to);
  return (text) => {
    const match = syntax.exec(trimControls(text));
    if (match === null) return undefined;
    const value = parseInteger(match[1] + (match[2] || '0'));
    return fits(value) ? value : undefined;
  };
}

function decimalReader(to: DecimalType, mode: CastMode): (text: string) => Value | undefined {
  const tooLongForType = onFailure(mode, (text: string) => decimalOutOfRange(text, to));
  const tooLongForAny = onFailure(
    mode,
    (text: string) => new SqlError('NUMERIC_OUT_OF_SUPPORTED_RANGE', `${text} has more digits than any DECIMAL holds.`),
  );
  return (text) => {
    const parsed = parseDecimal(text);
    if (parsed === undefined) return undefined;
    if (parsed.unscaled === 0) return 0;
    if (digitCount(parsed.unscaled) - parsed.scale > MAX_DECIMAL_PRECISION) return tooLongForAny(text);
    return fitDecimal(parsed, to) ?? tooLongForType(text);
  };
}
