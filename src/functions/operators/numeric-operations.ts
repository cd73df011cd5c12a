import { SqlError } from '../../errors/sql-error.ts';
import type { CastMode } from '../../plan/expression.ts';
import { type DataType, type DecimalType, decimalType, isFloating } from '../../types/data-type.ts';
import {
  addExact,
  divideExact,
  divideHalfUp,
  type Exact,
  fitsPrecision,
  multiplyExact,
  powerOfTen,
  remainderExact,
  rescale,
  subtractExact,
  wrapInt64,
} from '../../types/exact.ts';
import { rangeTest, wrapper } from '../../types/integral-range.ts';
import { formatDecimal } from '../../types/number-text.ts';
import { typeSql } from '../../types/type-names.ts';
import { decimalOutOfRange, onFailure } from '../cast/failures.ts';
import type { Implementation } from '../definition.ts';

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%' | 'pmod' | 'div';

type ExactOperation = (left: Exact, right: Exact) => Exact;

const ANSI_HINT = 'The `try_` functions, or spark.sql.ansi.enabled=false, avoid this error.';

const EXACT_OPERATIONS: Readonly<Record<ArithmeticOperator, ExactOperation>> = {
  '+': addExact,
  '-': subtractExact,
  '*': multiplyExact,
  '/': divideHalfUp,
  '%': remainderExact,
  div: divideExact,
  pmod: (dividend, divisor) => {
    const remainder = remainderExact(dividend, divisor);
    return remainder < 0 ? remainderExact(addExact(remainder, divisor), divisor) : remainder;
  },
};

const DOUBLE_OPERATIONS: Readonly<Record<ArithmeticOperator, (left: number, right: number) => number>> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (dividend, divisor) => dividend / divisor,
  '%': (dividend, divisor) => dividend % divisor,
  div: (dividend, divisor) => Math.trunc(dividend / divisor),
  pmod: (dividend, divisor) => {
    const remainder = dividend % divisor;
    return remainder < 0 ? (remainder + divisor) % divisor : remainder;
  },
};

/** The operator on numbers of the given types. As with casts, `mode` says whether a fault raises, wraps or gives NULL. */
export function numericOperation(
  operator: ArithmeticOperator,
  [left, right]: readonly DataType[],
  result: DataType,
  mode: CastMode,
): Implementation {
  let operation: Implementation;
  if (left.kind === 'decimal') operation = decimalOperation(operator, left, right as DecimalType, result, mode);
  else if (isFloating(left)) operation = floatingOperation(operator, result);
  else operation = integralOperation(operator, result, mode);
  if (operator === '+' || operator === '-' || operator === '*') return operation;
  const byZero = onFailure(mode, () => zeroDivisor(operator));
  return (dividend: never, divisor: never) => (divisor === 0 ? byZero(dividend) : operation(dividend, divisor));
}

export function arithmeticOverflow(type: DataType): SqlError {
  return new SqlError('ARITHMETIC_OVERFLOW', `The result is outside the range of ${typeSql(type)}.`, {
    hint: ANSI_HINT,
  });
}

/** Keeps a whole number within its type. */
export function integralGuard(
  type: DataType,
  mode: CastMode,
  errorFor: () => SqlError = () => arithmeticOverflow(type),
): (value: Exact) => Exact | null {
  const fits = rangeTest(type);
  const overflow = mode === 'legacy' ? wrapper(type) : onFailure<Exact>(mode, errorFor);
  return (value) => (fits(value) ? value : overflow(value));
}

/** Keeps an unscaled decimal within its type. */
export function decimalGuard(type: DecimalType, mode: CastMode): (value: Exact) => Exact | null {
  const overflow = onFailure(mode, (value: Exact) => decimalOutOfRange(formatDecimal(value, type.scale), type));
  return (value) => (fitsPrecision(value, type.precision) ? value : overflow(value));
}

function zeroDivisor(operator: ArithmeticOperator): SqlError {
  const errorClass = operator === '%' || operator === 'pmod' ? 'REMAINDER_BY_ZERO' : 'DIVIDE_BY_ZERO';
  return new SqlError(errorClass, 'The divisor is zero.', { hint: ANSI_HINT });
}

function floatingOperation(operator: ArithmeticOperator, type: DataType): Implementation {
  if (type.kind === 'float' && operator === 'pmod') return floatPmod;
  const operate = DOUBLE_OPERATIONS[operator];
  return type.kind === 'float' ? (left: number, right: number) => Math.fround(operate(left, right)) : operate;
}

function floatPmod(dividend: number, divisor: number): number {
  const remainder = dividend % divisor;
  return remainder < 0 ? Math.fround(remainder + divisor) % divisor : remainder;
}

function integralOperation(operator: ArithmeticOperator, type: DataType, mode: CastMode): Implementation {
  const operate = EXACT_OPERATIONS[operator];
  const isSmall = type.kind === 'tinyint' || type.kind === 'smallint';
  const smallOverflow = (): SqlError =>
    new SqlError(
      'BINARY_ARITHMETIC_OVERFLOW',
      `The result of \`${operator}\` is outside the range of ${typeSql(type)}.`,
    );
  const guard = integralGuard(type, mode, isSmall ? smallOverflow : undefined);
  return (left: Exact, right: Exact) => guard(operate(left, right));
}

function decimalOperation(
  operator: ArithmeticOperator,
  left: DecimalType,
  right: DecimalType,
  result: DataType,
  mode: CastMode,
): Implementation {
  const type = result.kind === 'decimal' ? result : decimalType(38, 0);
  const operate = unscaledOperation(operator, left.scale, right.scale, type.scale);
  const guard = decimalGuard(type, mode);
  if (operator !== 'div') return (first: Exact, second: Exact) => guard(operate(first, second));
  return (dividend: Exact, divisor: Exact) => {
    const quotient = guard(operate(dividend, divisor));
    return quotient === null ? null : wrapInt64(quotient);
  };
}

function unscaledOperation(
  operator: ArithmeticOperator,
  leftScale: number,
  rightScale: number,
  scale: number,
): ExactOperation {
  const operate = EXACT_OPERATIONS[operator];
  if (operator === '*') return (left, right) => rescale(multiplyExact(left, right), leftScale + rightScale, scale);
  const isQuotient = operator === '/' || operator === 'div';
  const shift = (isQuotient ? scale : 0) + rightScale - leftScale;
  const leftFactor = powerOfTen(Math.max(0, shift));
  const rightFactor = powerOfTen(Math.max(0, -shift));
  const aligned: ExactOperation = (left, right) =>
    operate(multiplyExact(left, leftFactor), multiplyExact(right, rightFactor));
  const alignedScale = isQuotient ? scale : Math.max(leftScale, rightScale);
  return alignedScale === scale ? aligned : (left, right) => rescale(aligned(left, right), alignedScale, scale);
}
