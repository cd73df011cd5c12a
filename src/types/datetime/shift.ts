import { addExact, divideExact, type Exact, remainderExact } from '../exact.ts';
import { addMonths, civilFromDays } from './calendar.ts';
import { checkedTimestamp, daysOfMicros, microsOfDay, secondsOfMicros, timeOfMicros } from './micros.ts';
import { MICROS_PER_DAY, MONTHS_PER_YEAR } from './units.ts';
import { fromLocalMicros, toLocalMicros } from './zones/local-time.ts';
import type { TimeZone } from './zones/time-zone.ts';

// Months and days move the calendar and keep the time on the clock, so a day can last 23 or 25 hours.

export function shiftMonths(micros: Exact, months: number, zone: TimeZone): Exact {
  const local = toLocalMicros(micros, zone);
  return moveClock(micros, microsOfDay(addMonths(daysOfMicros(local), months), timeOfMicros(local)), zone);
}

export function shiftDays(micros: Exact, days: number, zone: TimeZone): Exact {
  return moveClock(micros, microsOfDay(days, toLocalMicros(micros, zone)), zone);
}

/** Whole days of the duration move the calendar, and the rest is elapsed time. */
export function shiftDayTime(micros: Exact, duration: Exact, zone: TimeZone): Exact {
  if (zone.fixedOffset !== undefined) return checkedTimestamp(addExact(micros, duration));
  const shifted = shiftDays(micros, Number(divideExact(duration, MICROS_PER_DAY)), zone);
  return checkedTimestamp(addExact(shifted, remainderExact(duration, MICROS_PER_DAY)));
}

/** The instant at which the zone's clocks show `local`. If they do twice, the one with the offset of `from`. */
export function moveClock(from: Exact, local: Exact, zone: TimeZone): Exact {
  return checkedTimestamp(fromLocalMicros(local, zone, zone.offsetAt(secondsOfMicros(from))));
}

/** Complete months from one date to another, negative where `end` is earlier. */
export function wholeMonthsBetween(start: number, end: number): number {
  const from = civilFromDays(start);
  const to = civilFromDays(end);
  const months = (to.year - from.year) * MONTHS_PER_YEAR + to.month - from.month;
  if (months > 0 && to.day < from.day) return months - 1;
  return months < 0 && to.day > from.day ? months + 1 : months;
}
