import { SqlError } from '../../../errors/sql-error.ts';
import {
  CALENDAR_INTERVAL,
  DATE,
  DAY_TIME_INTERVAL,
  type DataType,
  TIME,
  TIMESTAMP,
} from '../../../types/data-type.ts';
import { addMonths } from '../../../types/datetime/calendar.ts';
import { dayTimeType } from '../../../types/datetime/intervals/fields.ts';
import { checkedTimestamp } from '../../../types/datetime/micros.ts';
import { shiftDays, shiftDayTime, shiftMonths, wholeMonthsBetween } from '../../../types/datetime/shift.ts';
import { MICROS_PER_DAY } from '../../../types/datetime/units.ts';
import { dateOfTimestamp, startOfDay, toLocalMicros } from '../../../types/datetime/zones/local-time.ts';
import type { TimeZone } from '../../../types/datetime/zones/time-zone.ts';
import type { Environment } from '../../../types/environment.ts';
import { addExact, type Exact, multiplyExact, subtractExact } from '../../../types/exact.ts';
import type { CalendarInterval } from '../../../types/value.ts';
import { type Binding, type CallSite, type Implementation, scalar } from '../../definition.ts';
import { checkedDayTime, checkedInt } from '../intervals/overflow.ts';
import { usesLegacyIntervals, zoneOfType } from '../settings.ts';

// The functions behind `+` and `-` on dates, times and timestamps. Only rewrites call them.

const dateAddInterval = scalar({
  name: 'date_add_interval',
  parameters: { start: DATE, interval: ['yearMonthInterval', CALENDAR_INTERVAL] },
  returns: DATE,
  prepare: ({ argTypes, env }) => (argTypes[1].kind === 'calendarInterval' ? dateShifter(env) : addMonthsToDate),
});

const timestampAddInterval = scalar({
  name: 'timestamp_add_interval',
  parameters: { start: 'anyTimestamp', interval: ['dayTimeInterval', 'yearMonthInterval', CALENDAR_INTERVAL] },
  bind: ({ args }) => ({ type: args[0].type }),
  prepare: ({ argTypes, type, env }) => timestampShifter(argTypes[1], zoneOfType(type, env)),
});

const timeAddInterval = scalar({
  name: 'time_add_interval',
  parameters: { start: 'time', interval: 'dayTimeInterval' },
  bind: ({ args: [start, { type }] }) => ({ type: 'end' in type && type.end === 'second' ? TIME : start.type }),
  run: (time: number, duration: Exact) => {
    const result = addExact(time, duration);
    if (result >= 0 && result < MICROS_PER_DAY) return result;
    throw new SqlError('DATETIME_OVERFLOW', 'Adding the interval takes the time past midnight.');
  },
});

const subtractDates = scalar({
  name: 'subtract_dates',
  parameters: { end: DATE, start: DATE },
  bind: differenceOfType(dayTimeType('day')),
  label: ([end, start]) => `(${end} - ${start})`,
  prepare:
    ({ type }) =>
    (end: number, start: number) => {
      if (type.kind === 'dayTimeInterval') return checkedDayTime(multiplyExact(end - start, MICROS_PER_DAY));
      const months = wholeMonthsBetween(start, end);
      return [months, end - addMonths(start, months), 0];
    },
});

const subtractTimestamps = scalar({
  name: 'subtract_timestamps',
  parameters: { end: 'anyTimestamp', start: 'anyTimestamp' },
  bind: differenceOfType(DAY_TIME_INTERVAL),
  label: ([end, start]) => `(${end} - ${start})`,
  prepare: ({ argTypes, type, env }) => {
    if (type.kind === 'calendarInterval') {
      return (end: Exact, start: Exact) => [0, 0, checkedDayTime(subtractExact(end, start))];
    }
    const zone = zoneOfType(argTypes[0], env);
    return (end: Exact, start: Exact) =>
      checkedDayTime(subtractExact(toLocalMicros(end, zone), toLocalMicros(start, zone)));
  },
});

const subtractTimes = scalar({
  name: 'subtract_times',
  parameters: { end: 'time', start: 'time' },
  returns: dayTimeType('hour', 'second'),
  label: ([end, start]) => `${end} - ${start}`,
  neverFails: true,
  run: (end: number, start: number) => end - start,
});

export const DATETIME_OPERATORS = [
  dateAddInterval,
  timestampAddInterval,
  timeAddInterval,
  subtractDates,
  subtractTimestamps,
  subtractTimes,
];

export function addMonthsToDate(days: number, months: number): number {
  return checkedInt(addMonths(days, months));
}

function differenceOfType(type: DataType): (call: CallSite) => Binding {
  return ({ env }) => ({ type: usesLegacyIntervals(env) ? CALENDAR_INTERVAL : type });
}

function dateShifter(env: Environment): Implementation {
  const zone = zoneOfType(TIMESTAMP, env);
  return (start: number, interval: CalendarInterval) => {
    const [months, days, micros] = interval;
    if (micros === 0) return checkedInt(addMonths(start, months) + days);
    if (!env.ansi) return dateOfTimestamp(shiftByParts(startOfDay(start, zone), interval, zone), zone);
    throw new SqlError('INVALID_INTERVAL_WITH_MICROSECONDS_ADDITION', 'A date cannot take hours, minutes or seconds.', {
      hint: 'Cast the date to TIMESTAMP first.',
    });
  };
}

function timestampShifter(interval: DataType, zone: TimeZone): Implementation {
  if (interval.kind === 'dayTimeInterval') return (start: Exact, micros: Exact) => shiftDayTime(start, micros, zone);
  if (interval.kind === 'yearMonthInterval') return (start: Exact, months: number) => shiftMonths(start, months, zone);
  return (start: Exact, parts: CalendarInterval) => shiftByParts(start, parts, zone);
}

function shiftByParts(start: Exact, [months, days, micros]: CalendarInterval, zone: TimeZone): Exact {
  return checkedTimestamp(addExact(shiftDays(shiftMonths(start, months, zone), days, zone), micros));
}
