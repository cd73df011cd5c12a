import { SqlError } from '../../../errors/sql-error.ts';
import { BIGINT, STRING, TIMESTAMP } from '../../../types/data-type.ts';
import { checkedDate, checkedTimestamp, daysOfMicros, timeOfMicros } from '../../../types/datetime/micros.ts';
import { shiftDays, shiftMonths, wholeMonthsBetween } from '../../../types/datetime/shift.ts';
import { DAYS_PER_WEEK, MICROS_PER_DAY, MICROS_PER_UNIT, MONTHS_PER_YEAR } from '../../../types/datetime/units.ts';
import { toLocalMicros } from '../../../types/datetime/zones/local-time.ts';
import { addExact, divideExact, type Exact, multiplyExact, subtractExact } from '../../../types/exact.ts';
import type { Value } from '../../../types/value.ts';
import { scalar } from '../../definition.ts';
import { constant } from '../../parameters.ts';
import { checkedBigint } from '../intervals/overflow.ts';
import { zoneOfType } from '../settings.ts';

/** A unit is a number of months, or else of microseconds. */
interface Unit {
  readonly size: number;
  readonly inMonths?: boolean;
}

const UNITS = new Map<string, Unit>([
  ['year', { size: MONTHS_PER_YEAR, inMonths: true }],
  ['quarter', { size: 3, inMonths: true }],
  ['month', { size: 1, inMonths: true }],
  ['week', { size: DAYS_PER_WEEK * MICROS_PER_DAY }],
  ...Object.entries(MICROS_PER_UNIT).map(([name, size]) => [name, { size }] as const),
]);

const timestampAdd = scalar<Unit>({
  name: 'timestampadd',
  summary: 'Adds a number of units, from MICROSECOND to YEAR, to a timestamp.',
  example: ["SELECT timestampadd(QUARTER, 1, TIMESTAMP '2023-11-30 08:00:00')", '2024-02-29 08:00:00'],
  parameters: { unit: constant(STRING), quantity: BIGINT, start: 'anyTimestamp' },
  bind: (call) => {
    const name = String(call.evaluate(call.args[0])).toLowerCase();
    return { type: call.args[2].type, options: unitNamed(name === 'dayofyear' ? 'day' : name) };
  },
  prepare: ({ options: { size, inMonths }, type, env }) => {
    const zone = zoneOfType(type, env);
    return (_unit: string, quantity: Exact, start: Exact) => {
      if (inMonths) return shiftMonths(start, checkedDate(Number(quantity) * size), zone);
      if (size < MICROS_PER_DAY) return checkedTimestamp(addExact(start, multiplyExact(quantity, size)));
      return shiftDays(start, checkedDate(Number(quantity) * (size / MICROS_PER_DAY)), zone);
    };
  },
});

const timestampDiff = scalar<Unit>({
  name: 'timestampdiff',
  summary: 'The number of whole units, from MICROSECOND to YEAR, from the first timestamp to the second.',
  example: ["SELECT timestampdiff(MONTH, DATE '2024-01-15', DATE '2024-04-14')", '2'],
  parameters: { unit: constant(STRING), start: TIMESTAMP, end: TIMESTAMP },
  bind: (call) => ({ type: BIGINT, options: unitNamed(call.evaluate(call.args[0])) }),
  prepare: ({ options: { size, inMonths }, env }) => {
    const zone = zoneOfType(TIMESTAMP, env);
    return (_unit: string, start: Exact, end: Exact) => {
      const from = toLocalMicros(start, zone);
      const to = toLocalMicros(end, zone);
      return checkedBigint(divideExact(inMonths ? wholeMonths(from, to) : subtractExact(to, from), size));
    };
  },
});

export const ARITHMETIC_BY_UNIT = [timestampAdd, timestampDiff];

function unitNamed(name: Value): Unit {
  const unit = UNITS.get(String(name).toLowerCase());
  if (unit) return unit;
  throw new SqlError('INVALID_PARAMETER_VALUE.DATETIME_UNIT', `${name} is not a unit of time.`, {
    hint: `The units are ${[...UNITS.keys()].join(', ').toUpperCase()}.`,
  });
}

/** The last day counts only if it is complete. */
function wholeMonths(from: Exact, to: Exact): number {
  const start = daysOfMicros(from);
  let end = daysOfMicros(to);
  if (end > start && timeOfMicros(to) < timeOfMicros(from)) end--;
  else if (end < start && timeOfMicros(to) > timeOfMicros(from)) end++;
  return wholeMonthsBetween(start, end);
}
