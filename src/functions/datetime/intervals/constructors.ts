import { literal } from '../../../plan/build.ts';
import {
  CALENDAR_INTERVAL,
  DAY_TIME_INTERVAL,
  decimalType,
  INT,
  YEAR_MONTH_INTERVAL,
} from '../../../types/data-type.ts';
import { fitsInt32 } from '../../../types/datetime/micros.ts';
import { DAYS_PER_WEEK, MICROS_PER_MINUTE, MONTHS_PER_YEAR } from '../../../types/datetime/units.ts';
import { addExact, type Exact, fitsInt64, multiplyExact } from '../../../types/exact.ts';
import type { CalendarInterval } from '../../../types/value.ts';
import { type Implementation, scalar } from '../../definition.ts';
import { optional } from '../../parameters.ts';
import { checkedBigint, checkedDayTime, checkedInt, checkedYearMonth } from './overflow.ts';

/** With six digits of fraction, the unscaled value counts microseconds. */
const SECONDS_TYPE = decimalType(18, 6);
const SECONDS = optional(SECONDS_TYPE, literal(0, SECONDS_TYPE));
const COUNT = optional(INT, literal(0, INT));
const ALL_PARTS = { years: COUNT, months: COUNT, weeks: COUNT, days: COUNT, hours: COUNT, mins: COUNT, secs: SECONDS };

const makeYearMonthInterval = scalar({
  name: 'make_ym_interval',
  summary: 'Builds a year-month interval from years and months.',
  example: ['SELECT make_ym_interval(2, 15)', '3-3'],
  parameters: { years: COUNT, months: COUNT },
  returns: YEAR_MONTH_INTERVAL,
  run: (years: number, months: number) => checkedYearMonth(years * MONTHS_PER_YEAR + months),
});

const makeDayTimeInterval = scalar({
  name: 'make_dt_interval',
  summary: 'Builds a day-time interval from days, hours, minutes and seconds.',
  example: ['SELECT make_dt_interval(3, 4, 90, 0.5)', '3 05:30:00.500000000'],
  parameters: { days: COUNT, hours: COUNT, mins: COUNT, secs: SECONDS },
  returns: DAY_TIME_INTERVAL,
  run: (days: number, hours: number, minutes: number, micros: Exact) =>
    checkedDayTime(totalMicros(days * 24 + hours, minutes, micros)),
});

const makeInterval = scalar({
  name: 'make_interval',
  summary: 'Builds a legacy interval, which can mix months with days and time.',
  example: ['SELECT make_interval(0, 14, 1, 2, 3)', '1 years 2 months 9 days 3 hours'],
  parameters: ALL_PARTS,
  returns: CALENDAR_INTERVAL,
  prepare: ({ env }) => intervalMaker(env.ansi),
});

const tryMakeInterval = scalar({
  name: 'try_make_interval',
  summary: 'Like make_interval, but gives NULL where the interval would be too long.',
  example: ['SELECT try_make_interval(2000000000)', 'NULL'],
  parameters: ALL_PARTS,
  returns: CALENDAR_INTERVAL,
  neverFails: true,
  run: intervalMaker(false),
});

export const INTERVAL_CONSTRUCTORS = [makeYearMonthInterval, makeDayTimeInterval, makeInterval, tryMakeInterval];

function totalMicros(hours: number, minutes: number, micros: Exact): Exact {
  return addExact(multiplyExact(hours * 60 + minutes, MICROS_PER_MINUTE), micros);
}

function intervalMaker(raises: boolean): Implementation<CalendarInterval | null> {
  return (
    years: number,
    months: number,
    weeks: number,
    days: number,
    hours: number,
    minutes: number,
    micros: Exact,
  ) => {
    const allMonths = years * MONTHS_PER_YEAR + months;
    const allDays = weeks * DAYS_PER_WEEK + days;
    const time = totalMicros(hours, minutes, micros);
    if (!raises && !(fitsInt32(allMonths) && fitsInt32(allDays) && fitsInt64(time))) return null;
    return [checkedInt(allMonths), checkedInt(allDays), checkedBigint(time)];
  };
}
