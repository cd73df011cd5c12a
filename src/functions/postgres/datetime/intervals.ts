import { SqlError } from '../../../errors/sql-error.ts';
import { CALENDAR_INTERVAL, type DataType } from '../../../types/data-type.ts';
import { checkedTimestamp } from '../../../types/datetime/micros.ts';
import { shiftDays, shiftMonths } from '../../../types/datetime/shift.ts';
import { MICROS_PER_DAY } from '../../../types/datetime/units.ts';
import { type TimeZone, UTC } from '../../../types/datetime/zones/time-zone.ts';
import { checkTimeZone } from '../../../types/datetime/zones/zone-ids.ts';
import type { Environment } from '../../../types/environment.ts';
import {
  addExact,
  divideExact,
  type Exact,
  exactFromDouble,
  negateExact,
  remainderExact,
} from '../../../types/exact.ts';
import { intervalFromParts } from '../../../types/interval-parts.ts';
import type { CalendarInterval } from '../../../types/value.ts';

export const DAYS_PER_MONTH = 30;

/** The zone whose clocks show a value of the type. One without a zone is stored as if it were in UTC. */
export function zoneOf(type: DataType, env: Environment): TimeZone {
  return type.kind === 'timestamp' ? checkTimeZone(env.timeZone) : UTC;
}

export function interval(months: number, days: number, micros: Exact): CalendarInterval {
  const parts: CalendarInterval = [months + 0, days + 0, micros];
  if (intervalFromParts(parts, CALENDAR_INTERVAL) !== undefined) return parts;
  throw new SqlError('DATETIME_OVERFLOW', 'The interval is too long.');
}

export function addIntervals(left: CalendarInterval, right: CalendarInterval): CalendarInterval {
  return interval(left[0] + right[0], left[1] + right[1], addExact(left[2], right[2]));
}

export function negateInterval([months, days, micros]: CalendarInterval): CalendarInterval {
  return interval(-months, -days, negateExact(micros));
}

/** A fraction of a month spills into days, and one of a day into the time. */
export function scaleInterval(
  [months, days, micros]: CalendarInterval,
  scale: (amount: number) => number,
): CalendarInterval {
  const toMillionths = (amount: number): number => Math.round(amount * 1e6) / 1e6;
  const spilledDays = toMillionths((scale(months) % 1) * DAYS_PER_MONTH);
  const dayFraction = (scale(days) % 1) + (spilledDays % 1);
  const time = Math.round(scale(Number(micros)) + (dayFraction % 1) * MICROS_PER_DAY);
  if (!Number.isFinite(time)) throw new SqlError('DATETIME_OVERFLOW', 'The interval is too long.');
  const wholeDays = Math.trunc(scale(days)) + Math.trunc(spilledDays) + Math.trunc(dayFraction);
  return interval(Math.trunc(scale(months)), wholeDays, exactFromDouble(time + 0));
}

export function addInterval(micros: Exact, [months, days, time]: CalendarInterval, zone: TimeZone): Exact {
  const shifted = months === 0 ? micros : shiftMonths(micros, months, zone);
  return checkedTimestamp(addExact(days === 0 ? shifted : shiftDays(shifted, days, zone), time));
}

/** Elapsed time, with each 24 hours as a day. */
export function inDays(micros: Exact): CalendarInterval {
  return interval(0, Number(divideExact(micros, MICROS_PER_DAY)), remainderExact(micros, MICROS_PER_DAY));
}
