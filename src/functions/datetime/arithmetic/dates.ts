import { SqlError } from '../../../errors/sql-error.ts';
import { literal } from '../../../plan/build.ts';
import type { Expression } from '../../../plan/expression.ts';
import { isFoldable } from '../../../plan/references.ts';
import { BOOLEAN, DATE, DOUBLE, INT, STRING, TIMESTAMP } from '../../../types/data-type.ts';
import { civilFromDays, DAY_NAMES, lastDayOfMonth, weekdayOf } from '../../../types/datetime/calendar.ts';
import { secondsOfMicros } from '../../../types/datetime/micros.ts';
import { DAYS_PER_WEEK, MONTHS_PER_YEAR, SECONDS_PER_DAY } from '../../../types/datetime/units.ts';
import { dateOfTimestamp, startOfDay } from '../../../types/datetime/zones/local-time.ts';
import type { TimeZone } from '../../../types/datetime/zones/time-zone.ts';
import type { Exact } from '../../../types/exact.ts';
import { unexpectedInputType } from '../../binding/errors.ts';
import { castTo } from '../../coercion/cast-to.ts';
import { type Binding, type CallSite, scalar } from '../../definition.ts';
import { optional } from '../../parameters.ts';
import { zoneOfType } from '../settings.ts';
import { addMonthsToDate } from './operators.ts';

/** `months_between` counts every month as this long. */
const SECONDS_PER_MONTH = 31 * SECONDS_PER_DAY;

const WEEKDAYS_BY_NAME = new Map(
  DAY_NAMES.flatMap((name, weekday) =>
    [2, 3, name.length].map((length) => [name.slice(0, length).toUpperCase(), weekday] as const),
  ),
);

const dateAdd = scalar({
  name: 'date_add',
  aliases: ['dateadd'],
  summary: 'The date a number of days after another.',
  example: ["SELECT date_add(DATE '2024-02-27', 3)", '2024-03-01'],
  parameters: { start: DATE, days: 'any' },
  bind: bindDayShift,
  label: (args) => `date_add(${args.join(', ')})`,
  neverFails: true,
  run: (start: number, days: number) => (start + days) | 0,
});

const dateSub = scalar({
  name: 'date_sub',
  summary: 'The date a number of days before another.',
  example: ["SELECT date_sub(DATE '2024-03-01', 1)", '2024-02-29'],
  parameters: { start: DATE, days: 'any' },
  bind: bindDayShift,
  neverFails: true,
  run: (start: number, days: number) => (start - days) | 0,
});

const dateDiff = scalar({
  name: 'datediff',
  aliases: ['date_diff'],
  summary: 'The number of days from the second date to the first.',
  example: ["SELECT datediff(DATE '2024-03-01', DATE '2024-02-01')", '29'],
  parameters: { end: DATE, start: DATE },
  returns: INT,
  neverFails: true,
  run: (end: number, start: number) => (end - start) | 0,
});

const addMonths = scalar({
  name: 'add_months',
  summary: 'The date a number of months after another, or the last day of that month if it is too short.',
  example: ["SELECT add_months(DATE '2024-01-31', 1)", '2024-02-29'],
  parameters: { start: DATE, months: INT },
  returns: DATE,
  run: addMonthsToDate,
});

const lastDay = scalar({
  name: 'last_day',
  summary: 'The last day of the month of a date.',
  example: ["SELECT last_day(DATE '2024-02-10')", '2024-02-29'],
  parameters: { date: DATE },
  returns: DATE,
  neverFails: true,
  run: (days: number) => lastDayOfMonth(days) | 0,
});

const nextDay = scalar({
  name: 'next_day',
  summary: "The first date after another that falls on a day of the week, such as 'FR', 'FRI' or 'FRIDAY'.",
  example: ["SELECT next_day(DATE '2024-02-29', 'Monday')", '2024-03-04'],
  parameters: { start: DATE, dayOfWeek: STRING },
  returns: DATE,
  prepare:
    ({ env }) =>
    (start: number, name: string) => {
      const weekday = WEEKDAYS_BY_NAME.get(name.toUpperCase());
      if (weekday !== undefined) return (start + DAYS_PER_WEEK - weekdayOf(start - weekday)) | 0;
      if (env.ansi) throw new SqlError('ILLEGAL_DAY_OF_WEEK', `'${name}' is not a day of the week.`);
      return null;
    },
});

const monthsBetween = scalar({
  name: 'months_between',
  summary: 'The months from the second timestamp to the first, with leftover days counted as 31 to the month.',
  example: ["SELECT months_between(DATE '2024-05-20', DATE '2024-02-10')", '3.32258065'],
  parameters: { end: TIMESTAMP, start: TIMESTAMP, roundOff: optional(BOOLEAN, literal(true, BOOLEAN)) },
  returns: DOUBLE,
  prepare: ({ env }) => {
    const zone = zoneOfType(TIMESTAMP, env);
    return (end: Exact, start: Exact, roundOff: boolean) => {
      const months = fractionalMonths(end, start, zone);
      return roundOff ? Math.round(months * 1e8) / 1e8 + 0 : months;
    };
  },
});

export const DATE_ARITHMETIC = [dateAdd, dateSub, dateDiff, addMonths, lastDay, nextDay, monthsBetween];

function bindDayShift(call: CallSite): Binding {
  const [start, days] = call.args;
  if (!countsDays(days, call)) throw unexpectedInputType(call, 1, 'INT, SMALLINT or TINYINT');
  return { type: DATE, args: [start, castTo(days, INT, call.env)] };
}

function countsDays(days: Expression, call: CallSite): boolean {
  if (days.type.kind !== 'string') return ['int', 'smallint', 'tinyint', 'void'].includes(days.type.kind);
  if (call.env.ansi || !isFoldable(days)) return call.env.ansi;
  if (call.evaluate(days) === null || call.evaluate(castTo(days, INT, call.env, 'try')) !== null) return true;
  throw new SqlError('SECOND_FUNCTION_ARGUMENT_NOT_INTEGER', `\`${call.name}\` needs a whole number of days.`);
}

function fractionalMonths(end: Exact, start: Exact, zone: TimeZone): number {
  const endDays = dateOfTimestamp(end, zone);
  const startDays = dateOfTimestamp(start, zone);
  const to = civilFromDays(endDays);
  const from = civilFromDays(startDays);
  const months = (to.year - from.year) * MONTHS_PER_YEAR + to.month - from.month;
  const areMonthEnds = lastDayOfMonth(endDays) === endDays && lastDayOfMonth(startDays) === startDays;
  if (to.day === from.day || areMonthEnds) return months;
  const timeApart = secondsIntoDay(end, endDays, zone) - secondsIntoDay(start, startDays, zone);
  return months + ((to.day - from.day) * SECONDS_PER_DAY + timeApart) / SECONDS_PER_MONTH;
}

function secondsIntoDay(micros: Exact, days: number, zone: TimeZone): number {
  return secondsOfMicros(micros) - secondsOfMicros(startOfDay(days, zone));
}
