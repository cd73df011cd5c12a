import { DATE, INT, STRING } from '../../../types/data-type.ts';
import {
  DAY_NAMES,
  dayOfMonth,
  dayOfYear,
  isoWeek,
  isoWeekYear,
  MONTH_NAMES,
  monthOfDays,
  quarterOfDays,
  weekdayOf,
  yearOfDays,
} from '../../../types/datetime/calendar.ts';
import { abbreviated } from '../../../types/datetime/patterns/writers.ts';
import { scalar } from '../../definition.ts';

const SHORT_DAY_NAMES = abbreviated(DAY_NAMES);
const SHORT_MONTH_NAMES = abbreviated(MONTH_NAMES);

const OF_DATE = { parameters: { date: DATE }, returns: INT, neverFails: true };

export const DATE_FIELDS = [
  scalar({
    ...OF_DATE,
    name: 'year',
    summary: 'The year of a date.',
    example: ["SELECT year(DATE '2024-02-29')", '2024'],
    run: yearOfDays,
  }),
  scalar({
    ...OF_DATE,
    name: 'quarter',
    summary: 'The quarter of the year that a date is in, from 1 to 4.',
    example: ["SELECT quarter(DATE '2024-05-17')", '2'],
    run: quarterOfDays,
  }),
  scalar({
    ...OF_DATE,
    name: 'month',
    summary: 'The month of a date, from 1 to 12.',
    example: ["SELECT month(DATE '2024-02-29')", '2'],
    run: monthOfDays,
  }),
  scalar({
    ...OF_DATE,
    name: 'dayofmonth',
    aliases: ['day'],
    summary: 'The day of the month of a date, from 1 to 31.',
    example: ["SELECT dayofmonth(DATE '2024-02-29')", '29'],
    run: dayOfMonth,
  }),
  scalar({
    ...OF_DATE,
    name: 'dayofyear',
    summary: 'The day of the year of a date, from 1 to 366.',
    example: ["SELECT dayofyear(DATE '2024-02-29')", '60'],
    run: dayOfYear,
  }),
  scalar({
    ...OF_DATE,
    name: 'dayofweek',
    summary: 'The day of the week of a date, from 1 for Sunday to 7 for Saturday.',
    example: ["SELECT dayofweek(DATE '2024-02-29')", '5'],
    run: (days: number) => weekdayOf(days + 1) + 1,
  }),
  scalar({
    ...OF_DATE,
    name: 'weekday',
    summary: 'The day of the week of a date, from 0 for Monday to 6 for Sunday.',
    example: ["SELECT weekday(DATE '2024-02-29')", '3'],
    run: weekdayOf,
  }),
  scalar({
    ...OF_DATE,
    name: 'weekofyear',
    summary: 'The ISO week of a date. Weeks start on Monday, and week 1 holds the first Thursday of the year.',
    example: ["SELECT weekofyear(DATE '2024-12-30')", '1'],
    run: isoWeek,
  }),
  scalar({
    ...OF_DATE,
    name: 'dayname',
    summary: 'The three-letter English name of the day of the week of a date.',
    example: ["SELECT dayname(DATE '2024-02-29')", 'Thu'],
    returns: STRING,
    run: (days: number) => SHORT_DAY_NAMES[weekdayOf(days)],
  }),
  scalar({
    ...OF_DATE,
    name: 'monthname',
    summary: 'The three-letter English name of the month of a date.',
    example: ["SELECT monthname(DATE '2024-05-17')", 'May'],
    returns: STRING,
    run: (days: number) => SHORT_MONTH_NAMES[monthOfDays(days) - 1],
  }),
  scalar({ ...OF_DATE, name: 'iso_week_year', run: isoWeekYear }),
  scalar({ ...OF_DATE, name: 'iso_weekday', run: (days: number) => weekdayOf(days) + 1 }),
];
