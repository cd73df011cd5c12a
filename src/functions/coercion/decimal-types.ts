import type { Expression } from '../../plan/expression.ts';
import { type DataType, type DecimalType, decimalType, MAX_DECIMAL_PRECISION } from '../../types/data-type.ts';
import { booleanSetting, type Environment } from '../../types/environment.ts';
import type { Exact } from '../../types/exact.ts';
import { digitCount } from '../../types/number-text.ts';

const MIN_ADJUSTED_SCALE = 6;

export const DEFAULT_DECIMAL = decimalType(38, 18);

const DECIMAL_FOR_KIND: Partial<Record<DataType['kind'], DecimalType>> = {
  tinyint: decimalType(3, 0),
  smallint: decimalType(5, 0),
  int: decimalType(10, 0),
  bigint: decimalType(20, 0),
  float: decimalType(14, 7),
  double: decimalType(30, 15),
};

/** The DECIMAL that stands for a numeric type. */
export function decimalFor(type: DataType): DecimalType {
  return type.kind === 'decimal' ? type : (DECIMAL_FOR_KIND[type.kind] ?? DEFAULT_DECIMAL);
}

/** The DECIMAL for a whole number beside a decimal. A literal takes only the digits that it has. */
export function decimalForOperand(operand: Expression, env: Environment): DecimalType {
  const isMinimal =
    operand.kind === 'literal' &&
    operand.value !== null &&
    operand.type.kind !== 'tinyint' &&
    booleanSetting(env, 'spark.sql.legacy.literal.pickMinimumPrecision', true);
  return isMinimal ? decimalType(digitCount(operand.value as Exact), 0) : decimalFor(operand.type);
}

export function wholeDigits({ precision, scale }: DecimalType): number {
  return precision - scale;
}

export function holdsDecimal(wide: DecimalType, narrow: DecimalType): boolean {
  return wholeDigits(wide) >= wholeDigits(narrow) && wide.scale >= narrow.scale;
}

export function boundedDecimal(precision: number, scale: number): DecimalType {
  return decimalType(Math.min(precision, MAX_DECIMAL_PRECISION), Math.min(scale, MAX_DECIMAL_PRECISION));
}

/** Holds both types. Beyond 38 digits it gives up fraction digits. */
export function widerDecimal(left: DecimalType, right: DecimalType, env: Environment): DecimalType {
  const scale = Math.max(left.scale, right.scale);
  const precision = Math.max(wholeDigits(left), wholeDigits(right)) + scale;
  if (booleanSetting(env, 'spark.sql.legacy.decimal.retainFractionDigitsOnTruncate', false)) {
    return boundedDecimal(precision, scale);
  }
  const excess = Math.max(0, precision - MAX_DECIMAL_PRECISION);
  return decimalType(precision - excess, Math.max(0, scale - excess));
}

export type DecimalOperator = '+' | '-' | '*' | '/' | '%';

export function decimalResultType(
  operator: DecimalOperator,
  left: DecimalType,
  right: DecimalType,
  env: Environment,
): DecimalType {
  const { precision, scale } = idealResultType(operator, left, right);
  if (booleanSetting(env, 'spark.sql.decimalOperations.allowPrecisionLoss', true)) {
    if (precision <= MAX_DECIMAL_PRECISION) return decimalType(precision, scale);
    const room = MAX_DECIMAL_PRECISION - (precision - scale);
    return decimalType(MAX_DECIMAL_PRECISION, Math.max(room, Math.min(scale, MIN_ADJUSTED_SCALE)));
  }
  return operator === '/' ? losslessQuotientType(precision - scale, scale) : boundedDecimal(precision, scale);
}

/** The type that the result would have with no limit on digits. */
function idealResultType(operator: DecimalOperator, left: DecimalType, right: DecimalType): DecimalType {
  const widerScale = Math.max(left.scale, right.scale);
  switch (operator) {
    case '+':
    case '-':
      return decimalType(Math.max(wholeDigits(left), wholeDigits(right)) + widerScale + 1, widerScale);
    case '*':
      return decimalType(left.precision + right.precision + 1, left.scale + right.scale);
    case '/': {
      const scale = Math.max(MIN_ADJUSTED_SCALE, left.scale + right.precision + 1);
      return decimalType(wholeDigits(left) + right.scale + scale, scale);
    }
    case '%':
      return decimalType(Math.min(wholeDigits(left), wholeDigits(right)) + widerScale, widerScale);
  }
}

/** Whole and fraction digits each give up about half of the excess. */
function losslessQuotientType(idealWhole: number, idealScale: number): DecimalType {
  const whole = Math.min(MAX_DECIMAL_PRECISION, idealWhole);
  const scale = Math.min(MAX_DECIMAL_PRECISION, idealScale);
  const excess = whole + scale - MAX_DECIMAL_PRECISION;
  if (excess <= 0) return decimalType(whole + scale, scale);
  return decimalType(MAX_DECIMAL_PRECISION, scale - Math.floor(excess / 2) - 1);
}
