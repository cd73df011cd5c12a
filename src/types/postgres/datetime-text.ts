import { civilFromDays, formatTime, toLocalMicros } from '../datetime/index.ts';
import { MICROS_PER_DAY, MICROS_PER_HOUR, MICROS_PER_SECOND } from '../datetime/units.ts';
import {
  absExact,
  divideExact,
  type Exact,
  floorDivideExact,
  floorModExact,
  remainderExact,
  subtractExact,
} from '../exact.ts';
import type { CalendarInterval } from '../value.ts';

/** Postgres has no year 0, and writes the era last, after any time of day. */
export function dateText(days: number, timeOfDay = ''): string {
  const { year, month, day } = civilFromDays(days);
  const yearOfEra = String(year > 0 ? year : 1 - year).padStart(4, '0');
  return `${yearOfEra}-${twoDigits(month)}-${twoDigits(day)}${timeOfDay}${year > 0 ? '' : ' BC'}`;
}

export function timestampText(local: Exact, offset = ''): string {
  const time = formatTime(Number(floorModExact(local, MICROS_PER_DAY)));
  return dateText(Number(floorDivideExact(local, MICROS_PER_DAY)), ` ${time}${offset}`);
}

export function timestampWithZoneText(instant: Exact, zone: string): string {
  const local = toLocalMicros(instant, zone);
  return timestampText(local, offsetText(Number(subtractExact(local, instant))));
}

function offsetText(micros: number): string {
  const seconds = Math.abs(micros) / MICROS_PER_SECOND;
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  while (parts.length > 1 && parts.at(-1) === 0) parts.pop();
  return `${micros < 0 ? '-' : '+'}${parts.map(twoDigits).join(':')}`;
}

/** Such as `1 year 2 mons -3 days +04:05:06`: a part that follows a negative one shows its sign. */
export function intervalText([months, days, micros]: CalendarInterval): string {
  const parts: string[] = [];
  const plus = (): string => (parts.at(-1)?.startsWith('-') ? '+' : '');
  const counts = { year: Math.trunc(months / 12), mon: months % 12, day: days };
  for (const [unit, count] of Object.entries(counts)) {
    if (count !== 0) parts.push(`${count > 0 ? plus() : ''}${count} ${unit}${count === 1 ? '' : 's'}`);
  }
  if (micros !== 0 || parts.length === 0) parts.push(`${micros < 0 ? '-' : plus()}${clockText(absExact(micros))}`);
  return parts.join(' ');
}

function clockText(micros: Exact): string {
  const hours = twoDigits(Number(divideExact(micros, MICROS_PER_HOUR)));
  return hours + formatTime(Number(remainderExact(micros, MICROS_PER_HOUR))).slice(2);
}

function twoDigits(value: number): string {
  return String(value).padStart(2, '0');
}
