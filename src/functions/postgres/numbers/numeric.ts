import { SqlError } from '../../../errors/sql-error.ts';
import { type DataType, type DecimalType, decimalType, MAX_DECIMAL_PRECISION } from '../../../types/data-type.ts';
import { absExact, divideHalfUp, type Exact, fitsPrecision, rescale } from '../../../types/exact.ts';
import { digitCount } from '../../../types/number-text.ts';
import { NUMERIC, tagged } from '../../../types/postgres/named-types.ts';

// Postgres's numeric has no limit of digits, and ours has 38. Where a result would need more, it keeps 18 of its
// fraction, and a value with more than 20 whole digits is an error.

const LONGEST_QUOTIENT_SCALE = 30;
const QUOTIENT_DIGITS = 16;
const DIGITS_PER_GROUP = 4;

export function numericType(wholeDigits: number, scale: number, isFree: boolean): DecimalType {
  const kept = Math.min(scale, Math.max(NUMERIC.scale, MAX_DECIMAL_PRECISION - wholeDigits));
  return tagged(decimalType(Math.min(wholeDigits + kept, MAX_DECIMAL_PRECISION), kept), isFree ? 'numeric' : undefined);
}

export function quotientType(wholeDigits: number): DecimalType {
  return numericType(wholeDigits, LONGEST_QUOTIENT_SCALE, true);
}

export function scaleOf(type: DataType): number {
  return type.kind === 'decimal' ? type.scale : 0;
}

/** The scale that Postgres would show: a free number's type has more than its value does. */
function shownScale(value: Exact, type: DataType): number {
  const scale = scaleOf(type);
  return type.postgres === 'numeric' ? Math.max(scale - String(value).replace(/^.*[^0]/, '').length, 0) : scale;
}

export function fitted(unscaled: Exact, scale: number, type: DataType): Exact {
  const value = rescale(unscaled, scale, scaleOf(type));
  if (fitsPrecision(value, (type as DecimalType).precision)) return value;
  throw new SqlError('NUMERIC_VALUE_OUT_OF_RANGE.WITHOUT_SUGGESTION', 'The result has too many digits for a numeric.', {
    hint: 'Cast the operands to a numeric of a smaller scale, or to double precision.',
  });
}

export function divisionByZero(): SqlError {
  return new SqlError('DIVIDE_BY_ZERO', 'Division by zero.', { hint: 'Divide by nullif(divisor, 0) to get NULL.' });
}

/** Rounds where Postgres does, at 16 significant digits or more, as far as the result's type allows. */
export function quotient(dividend: Exact, divisor: Exact, [left, right]: readonly DataType[], type: DataType): Exact {
  if (divisor === 0) throw divisionByZero();
  const [top, bottom] = [leadingGroup(dividend, scaleOf(left)), leadingGroup(divisor, scaleOf(right))];
  const weight = top.weight - bottom.weight - (top.digits <= bottom.digits ? 1 : 0);
  const wanted = Math.max(
    QUOTIENT_DIGITS - weight * DIGITS_PER_GROUP,
    shownScale(dividend, left),
    shownScale(divisor, right),
  );
  const scale = Math.min(wanted, scaleOf(type));
  const shift = scale + scaleOf(right) - scaleOf(left);
  const rounded = divideHalfUp(rescale(dividend, 0, Math.max(shift, 0)), rescale(divisor, 0, Math.max(-shift, 0)));
  return fitted(rounded, scale, type);
}

/** The first digit of a number in base 10,000, and its place. */
function leadingGroup(unscaled: Exact, scale: number): { readonly weight: number; readonly digits: number } {
  if (unscaled === 0) return { weight: 0, digits: 0 };
  const exponent = digitCount(unscaled) - scale - 1;
  const weight = Math.floor(exponent / DIGITS_PER_GROUP);
  const length = exponent - weight * DIGITS_PER_GROUP + 1;
  return { weight, digits: Number(String(absExact(unscaled)).padEnd(length, '0').slice(0, length)) };
}
