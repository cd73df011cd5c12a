import { SqlError } from '../../../errors/sql-error.ts';
import { DAY_TIME_INTERVAL, DOUBLE, isFloating, YEAR_MONTH_INTERVAL } from '../../../types/data-type.ts';
import { MICROS_PER_DAY } from '../../../types/datetime/units.ts';
import { divideHalfUp, type Exact, exactFromDouble, multiplyExact, powerOfTen } from '../../../types/exact.ts';
import type { CalendarInterval } from '../../../types/value.ts';
import { saturateToBigint } from '../../cast/from-number.ts';
import { castTo } from '../../coercion/cast-to.ts';
import {
  type Binding,
  type CallSite,
  type Implementation,
  type ScalarFunction,
  type Signature,
  scalar,
} from '../../definition.ts';
import { ANY_INTERVAL, rangeCheckOf } from './operators.ts';
import { checkedInt, intervalOverflow } from './overflow.ts';

type Operator = '*' | '/';

const INT_LIMIT = 2 ** 31;

/** An interval times or over a number. Results are rounded to months or microseconds, with halves away from zero. */
export const INTERVAL_SCALING = [scaling('multiply_interval', '*'), scaling('divide_interval', '/')];

function scaling(name: string, operator: Operator): ScalarFunction {
  return scalar({
    name,
    parameters: { interval: ANY_INTERVAL, factor: 'numeric' },
    bind: bindScaling,
    label: ([interval, factor], { args }) =>
      args[0].type.kind === 'calendarInterval'
        ? `${name}(${interval}, ${factor})`
        : `(${interval} ${operator} ${factor})`,
    prepare: (signature) =>
      signature.type.kind === 'calendarInterval'
        ? legacyScaler(operator, signature.env.ansi)
        : scaler(operator, signature),
  });
}

function bindScaling({ args: [interval, factor], env }: CallSite): Binding {
  if (interval.type.kind === 'yearMonthInterval') return { type: YEAR_MONTH_INTERVAL };
  if (interval.type.kind === 'dayTimeInterval') return { type: DAY_TIME_INTERVAL };
  return { type: interval.type, args: [interval, castTo(factor, DOUBLE, env)] };
}

function scaler(operator: Operator, { argTypes: [, factorType], type }: Signature): Implementation {
  const checked = rangeCheckOf(type);
  const one = powerOfTen(factorType.kind === 'decimal' ? factorType.scale : 0);
  const scale = (amount: Exact, factor: Exact): Exact => {
    if (isFloating(factorType)) return roundHalfUp(apply(operator, Number(amount), Number(factor)));
    if (operator === '*') return divideHalfUp(multiplyExact(amount, factor), one);
    return divideHalfUp(multiplyExact(amount, one), factor);
  };
  const alternative = operator === '*' ? 'try_multiply' : 'try_divide';
  return (amount: Exact, factor: Exact) => {
    if (operator === '/' && factor === 0) throw dividedByZero();
    return checked(scale(amount, factor), alternative);
  };
}

/** Fractions of a month are dropped, and fractions of a day become time. */
function legacyScaler(operator: Operator, ansi: boolean): Implementation {
  const wholePart = (value: number): number => {
    if (ansi) return checkedInt(saturateToBigint(value));
    return Math.max(-INT_LIMIT, Math.min(INT_LIMIT - 1, value)) | 0;
  };
  return (interval: CalendarInterval, factor: number) => {
    if (operator === '/' && factor === 0) {
      if (ansi) throw dividedByZero();
      return null;
    }
    const [months, days, micros] = interval.map((part) => apply(operator, Number(part), factor));
    const time = micros + MICROS_PER_DAY * (days - wholePart(days));
    return [wholePart(months), wholePart(days), saturateToBigint(Math.round(time))];
  };
}

function apply(operator: Operator, amount: number, factor: number): number {
  return operator === '*' ? amount * factor : amount / factor;
}

function roundHalfUp(value: number): Exact {
  if (!Number.isFinite(value)) throw intervalOverflow();
  return exactFromDouble(Math.sign(value) * Math.round(Math.abs(value)));
}

function dividedByZero(): SqlError {
  return new SqlError('INTERVAL_DIVIDED_BY_ZERO', 'Cannot divide an interval by zero.', {
    hint: 'Use `try_divide` to get NULL instead.',
  });
}
