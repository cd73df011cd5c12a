import { DATE, STRING, TIMESTAMP } from '../../../types/data-type.ts';
import { civilFromDays, dayOfMonth, dayOfYear, daysFromCivil, weekdayOf } from '../../../types/datetime/calendar.ts';
import { timeOfMicros } from '../../../types/datetime/micros.ts';
import { moveClock } from '../../../types/datetime/shift.ts';
import { MICROS_PER_DAY, MICROS_PER_UNIT } from '../../../types/datetime/units.ts';
import { dateOfTimestamp, startOfDay, toLocalMicros } from '../../../types/datetime/zones/local-time.ts';
import type { TimeZone } from '../../../types/datetime/zones/time-zone.ts';
import { type Exact, subtractExact } from '../../../types/exact.ts';
import { scalar } from '../../definition.ts';
import { rememberLast } from '../../remember-last.ts';
import { zoneOfType } from '../settings.ts';

const PERIOD_STARTS = new Map([
  ['year', startOfYear],
  ['yyyy', startOfYear],
  ['yy', startOfYear],
  ['quarter', startOfQuarter],
  ['month', startOfMonth],
  ['mon', startOfMonth],
  ['mm', startOfMonth],
  ['week', startOfWeek],
]);

const CLOCK_UNITS = new Map<string, number>([...Object.entries(MICROS_PER_UNIT), ['dd', MICROS_PER_DAY]]);

const trunc = scalar({
  name: 'trunc',
  summary: "The first day of the 'year', 'quarter', 'month' or 'week' of a date. NULL for any other unit.",
  example: ["SELECT trunc(DATE '2024-05-17', 'quarter')", '2024-04-01'],
  parameters: { date: DATE, unit: STRING },
  returns: DATE,
  neverFails: true,
  prepare: () => {
    const startFor = rememberLast((unit: string) => PERIOD_STARTS.get(unit.toLowerCase()));
    return (days: number, unit: string) => startFor(unit)?.(days) ?? null;
  },
});

const dateTrunc = scalar({
  name: 'date_trunc',
  summary: "Rounds a timestamp down to a unit from 'microsecond' to 'year'. NULL for an unknown unit.",
  example: ["SELECT date_trunc('hour', TIMESTAMP '2024-02-29 17:45:09')", '2024-02-29 17:00:00'],
  parameters: { unit: STRING, timestamp: TIMESTAMP },
  returns: TIMESTAMP,
  prepare: ({ env }) => {
    const zone = zoneOfType(TIMESTAMP, env);
    const truncatorFor = rememberLast((unit: string) => timestampTruncator(unit.toLowerCase(), zone));
    return (unit: string, micros: Exact) => truncatorFor(unit)?.(micros) ?? null;
  },
});

export const TRUNCATION = [trunc, dateTrunc];

function timestampTruncator(unit: string, zone: TimeZone): ((micros: Exact) => Exact) | undefined {
  const startOfPeriod = PERIOD_STARTS.get(unit);
  if (startOfPeriod) return (micros) => startOfDay(startOfPeriod(dateOfTimestamp(micros, zone)), zone);
  const size = CLOCK_UNITS.get(unit);
  if (size === undefined) return undefined;
  return (micros) => {
    const local = toLocalMicros(micros, zone);
    const time = timeOfMicros(local);
    // JavaScript's `%` is slow on doubles.
    return moveClock(micros, subtractExact(local, time - Math.floor(time / size) * size), zone);
  };
}

function startOfYear(days: number): number {
  return days - dayOfYear(days) + 1;
}

function startOfQuarter(days: number): number {
  const { year, month } = civilFromDays(days);
  return daysFromCivil(year, month - ((month - 1) % 3), 1);
}

function startOfMonth(days: number): number {
  return days - dayOfMonth(days) + 1;
}

function startOfWeek(days: number): number {
  return days - weekdayOf(days);
}
