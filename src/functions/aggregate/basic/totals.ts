import { SqlError } from '../../../errors/sql-error.ts';
import {
  BIGINT,
  DAY_TIME_INTERVAL,
  type DataType,
  type DecimalType,
  DOUBLE,
  decimalType,
  isFloating,
  isIntegral,
  MAX_DECIMAL_PRECISION,
  YEAR_MONTH_INTERVAL,
} from '../../../types/data-type.ts';
import {
  addExact,
  divideHalfUp,
  type Exact,
  fitsInt64,
  fitsPrecision,
  multiplyExact,
  rescale,
  wrapInt64,
} from '../../../types/exact.ts';
import { formatDouble, parseDecimal } from '../../../types/number-text.ts';
import type { Value } from '../../../types/value.ts';
import { unexpectedInputType } from '../../binding/errors.ts';
import { castTo, implicitCast } from '../../coercion/index.ts';
import {
  type Accumulator,
  type AggregateFunction,
  aggregate,
  type Binding,
  type CallSite,
  type Signature,
} from '../../definition.ts';

/** The state of a sum or an average. An exact sum has no limit: its range is checked once, at the end. */
export interface Total {
  count: number;
  sum: Exact;
}

type Overflow = 'fail' | 'null' | 'wrap';
type Finisher = (signature: Signature, overflow: Overflow) => (total: Total) => Value;

/** Spark averages decimals of up to this many digits in doubles. */
const DIGITS_AVERAGED_AS_DOUBLES = 11;

const SUMMABLE = ['numeric', 'yearMonthInterval', 'dayTimeInterval'] as const;

/** A TIMESTAMP counts as its seconds, although nothing else casts it to a number unasked. */
function bindTotal(call: CallSite, resultType: (summand: DataType) => DataType): Binding {
  const [arg] = call.args;
  const summand = arg.type.kind === 'timestamp' ? castTo(arg, DOUBLE, call.env) : implicitCast(arg, SUMMABLE, call.env);
  if (summand === undefined) throw unexpectedInputType(call, 0, 'a number or an interval');
  return { type: resultType(summand.type), args: [summand] };
}

function totalAccumulator(finisher: Finisher, isTry: boolean): (signature: Signature) => Accumulator<Total> {
  return (signature) => {
    const add = isFloating(signature.argTypes[0])
      ? (a: Exact, b: Exact): Exact => (a as number) + (b as number)
      : addExact;
    const finish = finisher(signature, isTry ? 'null' : signature.env.ansi ? 'fail' : 'wrap');
    return {
      inline: 'total',
      plainUpTo: finisher === finishSum ? largestOf(signature.type) : undefined,
      create: () => ({ count: 0, sum: 0 }),
      add: (total, value: Exact) => {
        total.count++;
        total.sum = add(total.sum, value);
        return total;
      },
      merge: (total, later) => ({ count: total.count + later.count, sum: add(total.sum, later.sum) }),
      finish: (total) => (total.count === 0 ? null : finish(total)),
    };
  };
}

function fits(sum: Exact, type: DataType): boolean {
  if (type.kind === 'decimal') return fitsPrecision(sum, type.precision);
  return type.kind === 'yearMonthInterval' ? sum >= -(2 ** 31) && sum < 2 ** 31 : fitsInt64(sum);
}

function largestOf(type: DataType): number {
  if (type.kind === 'decimal') return 10 ** type.precision - 1;
  return type.kind === 'yearMonthInterval' ? 2 ** 31 - 1 : Infinity;
}

function checkedSum(sum: Exact, type: DataType, overflow: Overflow): Exact | null {
  if (fits(sum, type)) return sum;
  if (overflow === 'null' || (overflow === 'wrap' && type.kind === 'decimal')) return null;
  if (overflow === 'wrap' && type.kind === 'bigint') return wrapInt64(sum);
  const errorClass =
    isIntegral(type) || type.kind === 'decimal'
      ? 'ARITHMETIC_OVERFLOW'
      : 'INTERVAL_ARITHMETIC_OVERFLOW.WITH_SUGGESTION';
  throw new SqlError(errorClass, 'The sum is too large for its type.', {
    hint: 'try_sum and try_avg give NULL instead.',
  });
}

const finishSum: Finisher = ({ type }, overflow) =>
  isFloating(type) ? ({ sum }) => sum : ({ sum }) => checkedSum(sum, type, overflow);

const finishAverage: Finisher = ({ type, argTypes: [input] }, overflow) => {
  if (type.kind === 'double') return ({ sum, count }) => Number(sum) / count;
  if (input.kind === 'decimal' && input.precision <= DIGITS_AVERAGED_AS_DOUBLES) {
    return ({ sum, count }) => roundedDouble(Number(sum) / count / 10 ** input.scale, type as DecimalType);
  }
  const totalType = sumType(input);
  const factor = input.kind === 'decimal' ? rescale(1, input.scale, (type as DecimalType).scale) : 1;
  return ({ sum, count }) => {
    // Spark does not check a decimal sum on the way to an average, only the average itself.
    const total = input.kind === 'decimal' ? sum : checkedSum(sum, totalType, overflow);
    return total === null ? null : checkedAverage(divideHalfUp(multiplyExact(total, factor), count), type, overflow);
  };
};

function checkedAverage(average: Exact, type: DataType, overflow: Overflow): Exact | null {
  if (fits(average, type)) return average;
  if (overflow !== 'fail') return null;
  throw new SqlError('NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION', 'The average has too many digits for its type.');
}

function roundedDouble(value: number, { scale }: DecimalType): Exact | null {
  // Spark rounds the double's shortest digits. Away from a tie, the double itself rounds the same way.
  const scaled = value * 10 ** scale;
  const nearest = Math.round(scaled);
  if (Math.abs(scaled) < 2 ** 40 && Math.abs(scaled - nearest) < 0.49) return nearest + 0;
  const decimal = parseDecimal(formatDouble(value));
  return decimal === undefined ? null : rescale(decimal.unscaled, decimal.scale, scale);
}

function widened({ precision, scale }: DecimalType, digits: number, fractionDigits: number): DecimalType {
  return decimalType(
    Math.min(precision + digits, MAX_DECIMAL_PRECISION),
    Math.min(scale + fractionDigits, MAX_DECIMAL_PRECISION),
  );
}

function sumType(input: DataType): DataType {
  if (input.kind === 'decimal') return widened(input, 10, 0);
  if (isIntegral(input)) return BIGINT;
  return isFloating(input) ? DOUBLE : input;
}

function averageType(input: DataType): DataType {
  if (input.kind === 'decimal') return widened(input, 4, 4);
  if (input.kind === 'yearMonthInterval') return YEAR_MONTH_INTERVAL;
  return input.kind === 'dayTimeInterval' ? DAY_TIME_INTERVAL : DOUBLE;
}

export const TOTALS: readonly AggregateFunction[] = [
  aggregate({
    name: 'sum',
    summary: 'Adds up the values that are not NULL.',
    example: ['SELECT sum(n) FROM VALUES (4), (NULL), (7) AS t(n)', '11'],
    parameters: { expr: 'any' },
    bind: (call) => bindTotal(call, sumType),
    accumulate: totalAccumulator(finishSum, false),
  }),
  aggregate({
    name: 'try_sum',
    summary: 'Adds up the values as `sum` does, and gives NULL where that overflows.',
    example: ['SELECT try_sum(n) FROM VALUES (9223372036854775800), (8) AS t(n)', 'NULL'],
    parameters: { expr: 'any' },
    bind: (call) => bindTotal(call, sumType),
    accumulate: totalAccumulator(finishSum, true),
  }),
  aggregate({
    name: 'avg',
    aliases: ['mean'],
    summary: 'The mean of the values that are not NULL.',
    example: ['SELECT avg(n) FROM VALUES (4), (NULL), (7) AS t(n)', '5.5'],
    parameters: { expr: 'any' },
    bind: (call) => bindTotal(call, averageType),
    accumulate: totalAccumulator(finishAverage, false),
  }),
  aggregate({
    name: 'try_avg',
    summary: 'The mean as `avg` gives it, or NULL where that overflows.',
    example: ['SELECT try_avg(n) FROM VALUES (4), (7) AS t(n)', '5.5'],
    parameters: { expr: 'any' },
    bind: (call) => bindTotal(call, averageType),
    accumulate: totalAccumulator(finishAverage, true),
  }),
];
