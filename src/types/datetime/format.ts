import type { Exact } from '../exact.ts';
import { civilFromDays } from './calendar.ts';
import { daysOfMicros, hourOfTime, minuteOfTime, secondOfTime, timeOfMicros } from './micros.ts';
import { MICROS_PER_SECOND } from './units.ts';
import { toLocalMicros } from './zones/local-time.ts';
import type { ZoneOrId } from './zones/zone-ids.ts';

/** `2024-02-29`. Years beyond 9999 and before 0 carry a sign. */
export function formatDate(days: number): string {
  const { year, month, day } = civilFromDays(days);
  return `${formatYear(year, 4)}-${twoDigits(month)}-${twoDigits(day)}`;
}

/** `13:05:00.25`, with as much of the fraction as is needed. */
export function formatTime(time: number): string {
  const clock = `${twoDigits(hourOfTime(time))}:${twoDigits(minuteOfTime(time))}:${twoDigits(secondOfTime(time))}`;
  return clock + formatFraction(time % MICROS_PER_SECOND);
}

export function formatTimestampNtz(micros: Exact): string {
  return `${formatDate(daysOfMicros(micros))} ${formatTime(timeOfMicros(micros))}`;
}

export function formatTimestamp(micros: Exact, zone: ZoneOrId): string {
  return formatTimestampNtz(toLocalMicros(micros, zone));
}

/** A year that needs more than `width` digits gets a plus sign. */
export function formatYear(year: number, width: number): string {
  const digits = String(Math.abs(year));
  if (year < 0) return `-${digits.padStart(width, '0')}`;
  return digits.length > width ? `+${digits}` : digits.padStart(width, '0');
}

/** A point and the digits of a fraction of a second, without trailing zeros. Nothing for 0. */
export function formatFraction(micros: number): string {
  if (micros === 0) return '';
  let digits = micros;
  let width = 6;
  for (; digits % 10 === 0; width--) digits /= 10;
  return `.${String(digits).padStart(width, '0')}`;
}

export function twoDigits(value: Exact): string {
  return value < 10 ? `0${value}` : `${value}`;
}
