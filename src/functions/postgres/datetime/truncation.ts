import { SqlError } from '../../../errors/sql-error.ts';
import { INT, STRING, TIME, TIMESTAMP, TIMESTAMP_NTZ } from '../../../types/data-type.ts';
import { civilFromDays, daysFromCivil, weekdayOf, yearOfDays } from '../../../types/datetime/calendar.ts';
import { daysOfMicros, microsOfDay } from '../../../types/datetime/micros.ts';
import { moveClock } from '../../../types/datetime/shift.ts';
import { MICROS_PER_UNIT } from '../../../types/datetime/units.ts';
import { toLocalMicros } from '../../../types/datetime/zones/local-time.ts';
import type { TimeZone } from '../../../types/datetime/zones/time-zone.ts';
import { type Exact, floorModExact, remainderExact, rescale, subtractExact } from '../../../types/exact.ts';
import { intervalSpan } from '../../../types/interval-parts.ts';
import { parsePostgresInterval } from '../../../types/postgres/interval-input.ts';
import { INTERVAL } from '../../../types/postgres/named-types.ts';
import { forUnit } from '../../../types/postgres/time-units.ts';
import { malformedValue } from '../../../types/postgres/value-input.ts';
import type { CalendarInterval } from '../../../types/value.ts';
import type { ScalarFunction } from '../../definition.ts';
import { rememberLast } from '../../remember-last.ts';
import { type Overload, overloaded } from '../overloads.ts';
import { zoneOf } from './intervals.ts';
import { zoneNamed } from './zones.ts';

type Truncation<T> = (value: T) => T;

const CLOCK_UNITS = Object.entries(MICROS_PER_UNIT);
const MONTHS_IN = { month: 1, quarter: 3, year: 12, decade: 120, century: 1200, millennium: 12_000 };

function toDay(startOf: (days: number) => number): Truncation<Exact> {
  return (local) => microsOfDay(startOf(daysOfMicros(local)));
}

function toMonths(size: number): Truncation<Exact> {
  return toDay((days) => {
    const { year, month } = civilFromDays(days);
    return daysFromCivil(year, month - ((month - 1) % size), 1);
  });
}

/** Centuries and millennia start with their year 1, and decades with their year 0. */
function toYears(size: number, first: number): Truncation<Exact> {
  return toDay((days) => daysFromCivil(Math.floor((yearOfDays(days) - first) / size) * size + first, 1, 1));
}

const CLOCK_TRUNCATIONS: Readonly<Record<string, Truncation<Exact>>> = {
  ...Object.fromEntries(
    CLOCK_UNITS.map(([unit, size]) => [unit, (local: Exact) => subtractExact(local, floorModExact(local, size))]),
  ),
  week: toDay((days) => days - weekdayOf(days)),
  month: toMonths(1),
  quarter: toMonths(3),
  year: toMonths(12),
  decade: toYears(10, 0),
  century: toYears(100, 1),
  millennium: toYears(1000, 1),
};

const INTERVAL_TRUNCATIONS: Readonly<Record<string, Truncation<CalendarInterval>>> = Object.fromEntries([
  ...CLOCK_UNITS.map(([unit, size]) => [
    unit,
    ([months, days, micros]: CalendarInterval) => [
      months,
      days,
      unit === 'day' ? 0 : subtractExact(micros, remainderExact(micros, size)),
    ],
  ]),
  ...Object.entries(MONTHS_IN).map(([unit, size]) => [
    unit,
    ([months]: CalendarInterval) => [months - (months % size), 0, 0],
  ]),
]);

function timestampTruncator(): (unit: string, micros: Exact, zone: TimeZone) => Exact {
  const truncationTo = rememberLast((unit) => forUnit(CLOCK_TRUNCATIONS, unit));
  return (unit, micros, zone) => moveClock(micros, truncationTo(unit)(toLocalMicros(micros, zone)), zone);
}

function truncateInterval(unit: string, value: CalendarInterval): CalendarInterval {
  return forUnit(INTERVAL_TRUNCATIONS, unit)(value);
}

function bin(stride: CalendarInterval, micros: Exact, origin: Exact): Exact {
  const size = intervalSpan(stride);
  if (stride[0] !== 0 || size <= 0) {
    throw new SqlError('INVALID_ARGUMENT', 'The stride of date_bin must be positive, and hold no months or years.');
  }
  return subtractExact(micros, floorModExact(subtractExact(micros, origin), size));
}

/** `INTERVAL '3' DAY`: the field is the unit of a bare number, and the last one that is kept. */
function intervalToField(text: string, field: string): CalendarInterval {
  const value = parsePostgresInterval(text, field);
  if (value === undefined) throw malformedValue(text, INTERVAL);
  return field === 'second' ? value : truncateInterval(field, value);
}

export const TRUNCATION_FUNCTIONS: readonly ScalarFunction[] = [
  overloaded('date_trunc', [
    ...[TIMESTAMP, TIMESTAMP_NTZ].map(
      (type): Overload => ({
        takes: [STRING, type],
        returns: type,
        prepare: ({ env }) => {
          const [truncate, zone] = [timestampTruncator(), zoneOf(type, env)];
          return (unit: string, micros: Exact) => truncate(unit, micros, zone);
        },
      }),
    ),
    {
      takes: [STRING, TIMESTAMP, STRING],
      returns: TIMESTAMP,
      prepare: () => {
        const [truncate, zoneFor] = [timestampTruncator(), rememberLast(zoneNamed)];
        return (unit: string, micros: Exact, zone: string) => truncate(unit, micros, zoneFor(zone));
      },
    },
    { takes: [STRING, INTERVAL], returns: INTERVAL, run: truncateInterval },
  ]),
  overloaded(
    'date_bin',
    [TIMESTAMP, TIMESTAMP_NTZ].map((type) => ({ takes: [INTERVAL, type, type], returns: type, run: bin })),
  ),
  overloaded('interval_to_field', [
    { takes: [STRING, STRING], returns: INTERVAL, run: intervalToField },
    {
      takes: [INTERVAL, STRING],
      run: (value: CalendarInterval, field: string) => (field === 'second' ? value : truncateInterval(field, value)),
    },
  ]),
  overloaded(
    'round_seconds',
    [TIMESTAMP, TIMESTAMP_NTZ, TIME].map((type) => ({
      takes: [type, INT],
      run: (micros: Exact, digits: number) => rescale(rescale(micros, 6, digits), digits, 6),
    })),
  ),
];
