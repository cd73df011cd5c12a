import { SqlError } from '../../../errors/sql-error.ts';
import { literal } from '../../../plan/build.ts';
import { BOOLEAN, DATE, DOUBLE, decimalType, INT, TIME, TIMESTAMP, TIMESTAMP_NTZ } from '../../../types/data-type.ts';
import { civilFromDays, daysInMonth } from '../../../types/datetime/calendar.ts';
import { daysOfMicros, timeOfMicros } from '../../../types/datetime/micros.ts';
import { MICROS_PER_DAY, MICROS_PER_MINUTE, MICROS_PER_SECOND } from '../../../types/datetime/units.ts';
import { toLocalMicros } from '../../../types/datetime/zones/local-time.ts';
import { addExact, type Exact, exactFromDouble, multiplyExact } from '../../../types/exact.ts';
import { intervalSpan } from '../../../types/interval-parts.ts';
import { INTERVAL } from '../../../types/postgres/named-types.ts';
import type { CalendarInterval } from '../../../types/value.ts';
import { castTo } from '../../coercion/cast-to.ts';
import { type ScalarFunction, scalar } from '../../definition.ts';
import { optional } from '../../parameters.ts';
import { convert } from '../casts.ts';
import { type Overload, overloaded } from '../overloads.ts';
import { DAYS_PER_MONTH, inDays, interval, negateInterval, zoneOf } from './intervals.ts';

const TIMESTAMPS = [TIMESTAMP, TIMESTAMP_NTZ];
const ZERO = optional(INT, literal(0, INT));
const SECONDS = decimalType(16, 6);

/** Subtracts field by field. A missing day is borrowed from the month of the earlier time. */
function age(end: Exact, start: Exact): CalendarInterval {
  if (end < start) return negateInterval(age(start, end));
  const [to, from] = [end, start].map((local) => civilFromDays(daysOfMicros(local)));
  const time = timeOfMicros(end) - timeOfMicros(start);
  const days = to.day - from.day - (time < 0 ? 1 : 0);
  const months = (to.year - from.year) * 12 + to.month - from.month - (days < 0 ? 1 : 0);
  return interval(
    months,
    days < 0 ? days + daysInMonth(from.year, from.month) : days,
    time < 0 ? time + MICROS_PER_DAY : time,
  );
}

export function microsOfSeconds(seconds: number): Exact {
  if (!(Math.abs(seconds) < 9e12)) throw new SqlError('DATETIME_OVERFLOW', `${seconds} seconds is out of range.`);
  const whole = Math.trunc(seconds);
  return addExact(
    multiplyExact(whole + 0, MICROS_PER_SECOND),
    exactFromDouble(Math.round((seconds - whole) * MICROS_PER_SECOND) + 0),
  );
}

function justifyHours([months, days, micros]: CalendarInterval): CalendarInterval {
  const [, wholeDays, time] = inDays(intervalSpan([0, days, micros]));
  return interval(months, wholeDays, time);
}

function justifyDays([months, days, micros]: CalendarInterval): CalendarInterval {
  const total = months * DAYS_PER_MONTH + days;
  return interval(Math.trunc(total / DAYS_PER_MONTH), total % DAYS_PER_MONTH, micros);
}

/** Spark's constructor of that name, whose seconds are a decimal. */
function fromFields(sparkName: string, wholeFields: number): Overload {
  return {
    takes: [...Array(wholeFields).fill(INT), DOUBLE],
    as: (args, call) => call.call(sparkName, ...args.with(wholeFields, castTo(args[wholeFields], SECONDS, call.env))),
  };
}

export const DATETIME_FUNCTIONS: readonly ScalarFunction[] = [
  overloaded(
    'age',
    TIMESTAMPS.flatMap((type): Overload[] => [
      {
        takes: [type, type],
        returns: INTERVAL,
        prepare: ({ env }) => {
          const zone = zoneOf(type, env);
          return (end: Exact, start: Exact) => age(toLocalMicros(end, zone), toLocalMicros(start, zone));
        },
      },
      {
        takes: [type],
        as: ([start], call) => call.call(call.name, convert(call.call('current_date'), type, call), start),
      },
    ]),
  ),
  overloaded(
    'time_of_day',
    TIMESTAMPS.map((type) => ({
      takes: [type],
      returns: TIME,
      prepare:
        ({ env }) =>
        (micros: Exact) =>
          timeOfMicros(toLocalMicros(micros, zoneOf(type, env))),
    })),
  ),
  overloaded(['transaction_timestamp', 'statement_timestamp'], [{ takes: [], as: (_, call) => call.call('now') }]),
  scalar({ name: 'clock_timestamp', parameters: {}, returns: TIMESTAMP, volatile: true, run: () => Date.now() * 1000 }),
  overloaded('make_time', [fromFields('make_time', 2)]),
  overloaded('make_timestamp', [fromFields('make_timestamp_ntz', 5)]),
  overloaded('make_timestamptz', [fromFields('make_timestamp_ltz', 5)]),
  scalar({
    name: 'make_interval',
    parameters: {
      years: ZERO,
      months: ZERO,
      weeks: ZERO,
      days: ZERO,
      hours: ZERO,
      mins: ZERO,
      secs: optional(DOUBLE, literal(0, DOUBLE)),
    },
    returns: INTERVAL,
    run: (...[years, months, weeks, days, hours, minutes, seconds]: number[]) =>
      interval(
        years * 12 + months,
        weeks * 7 + days,
        addExact(multiplyExact(hours * 60 + minutes, MICROS_PER_MINUTE), microsOfSeconds(seconds)),
      ),
  }),
  overloaded('justify_hours', [{ takes: [INTERVAL], returns: INTERVAL, run: justifyHours }]),
  overloaded('justify_days', [{ takes: [INTERVAL], returns: INTERVAL, run: justifyDays }]),
  overloaded('justify_interval', [
    {
      takes: [INTERVAL],
      returns: INTERVAL,
      run: (value: CalendarInterval) => justifyDays(inDays(intervalSpan(value))),
    },
  ]),
  // No value of ours is infinite.
  overloaded(
    'isfinite',
    [...TIMESTAMPS, DATE, INTERVAL].map((type) => ({ takes: [type], returns: BOOLEAN, run: () => true })),
  ),
];
