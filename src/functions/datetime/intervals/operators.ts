import { SqlError } from '../../../errors/sql-error.ts';
import { BIGINT, CALENDAR_INTERVAL, type DataType, INT, isAnsiInterval } from '../../../types/data-type.ts';
import { intervalTypeSpanning } from '../../../types/datetime/intervals/fields.ts';
import { MICROS_PER_DAY } from '../../../types/datetime/units.ts';
import {
  absExact,
  addExact,
  divideExact,
  type Exact,
  negateExact,
  subtractExact,
  wrapInt64,
} from '../../../types/exact.ts';
import { lowWord } from '../../../types/integral-range.ts';
import type { CalendarInterval } from '../../../types/value.ts';
import { type ScalarFunction, scalar } from '../../definition.ts';
import type { Expected } from '../../parameters.ts';
import { checkedBigint, checkedDayTime, checkedInt, checkedYearMonth } from './overflow.ts';

// The functions behind the operators between intervals. Only rewrites call them.

export const ANY_INTERVAL: Expected = ['dayTimeInterval', 'yearMonthInterval', CALENDAR_INTERVAL];

export function isInterval(type: DataType): boolean {
  return isAnsiInterval(type) || type.kind === 'calendarInterval';
}

export function rangeCheckOf(type: DataType): (amount: Exact, alternative?: string) => Exact {
  return type.kind === 'yearMonthInterval' ? checkedYearMonth : checkedDayTime;
}

const negateInterval = scalar({
  name: 'negate_interval',
  parameters: { interval: ANY_INTERVAL },
  bind: ({ args }) => ({ type: args[0].type }),
  label: ([interval]) => `(- ${interval})`,
  prepare: ({ type, env }) => {
    if (type.kind === 'calendarInterval')
      return (parts: CalendarInterval) => fromParts(parts.map(negateExact), env.ansi);
    const checked = rangeCheckOf(type);
    return (amount: Exact) => checked(negateExact(amount));
  },
});

const absInterval = scalar({
  name: 'abs_interval',
  parameters: { interval: ANY_INTERVAL },
  bind: ({ args }) => ({ type: args[0].type }),
  label: ([interval]) => `abs(${interval})`,
  prepare: ({ type }) => {
    const checked = type.kind === 'yearMonthInterval' ? checkedInt : checkedBigint;
    return (amount: Exact) => checked(absExact(amount));
  },
});

const intervalQuotient = scalar({
  name: 'interval_quotient',
  parameters: { dividend: ANY_INTERVAL, divisor: ANY_INTERVAL },
  returns: BIGINT,
  label: ([dividend, divisor]) => `(${dividend} div ${divisor})`,
  prepare:
    ({ env }) =>
    (dividend: Exact, divisor: Exact) => {
      if (divisor !== 0) return wrapInt64(divideExact(dividend, divisor));
      if (env.ansi) throw new SqlError('DIVIDE_BY_ZERO', 'Cannot divide by an interval of length zero.');
      return null;
    },
});

/** Its name shows in the column name of `date + INTERVAL '1' DAY`. */
const wholeDays = scalar({
  name: 'extractansiintervaldays',
  parameters: { interval: 'dayTimeInterval' },
  returns: INT,
  neverFails: true,
  run: (micros: Exact) => divideExact(micros, MICROS_PER_DAY),
});

export const INTERVAL_OPERATORS = [
  intervalSum('add_intervals', '+', addExact, 'try_add'),
  intervalSum('subtract_intervals', '-', subtractExact, 'try_subtract'),
  negateInterval,
  absInterval,
  intervalQuotient,
  wholeDays,
];

function intervalSum(
  name: string,
  sign: string,
  combine: (left: Exact, right: Exact) => Exact,
  alternative: string,
): ScalarFunction {
  return scalar({
    name,
    parameters: { left: ANY_INTERVAL, right: ANY_INTERVAL },
    bind: ({ args }) => {
      const fields = args.flatMap(({ type }) => (isAnsiInterval(type) ? [type.start, type.end] : []));
      return { type: fields.length > 0 ? intervalTypeSpanning(fields) : CALENDAR_INTERVAL };
    },
    label: ([left, right]) => `(${left} ${sign} ${right})`,
    prepare: ({ type, env }) => {
      const checked = rangeCheckOf(type);
      if (isAnsiInterval(type)) return (left: Exact, right: Exact) => checked(combine(left, right), alternative);
      return (left: CalendarInterval, right: CalendarInterval) => {
        const parts = left.map((part, index) => combine(part, right[index]));
        return fromParts(parts, env.ansi);
      };
    },
  });
}

/** A part that is too large is an error in ANSI mode, and else wraps around. */
function fromParts([months, days, micros]: readonly Exact[], ansi: boolean): CalendarInterval {
  if (ansi) return [checkedInt(months), checkedInt(days), checkedBigint(micros)];
  return [lowWord(months), lowWord(days), wrapInt64(micros)];
}
