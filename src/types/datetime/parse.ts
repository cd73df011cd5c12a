import { type Exact, fitsInt64 } from '../exact.ts';
import { fleeting } from '../fleeting.ts';
import { daysFromCivil, isValidDate } from './calendar.ts';
import { fitsInt32, microsOfDay, timeOfClock } from './micros.ts';
import { parsePlainDate, parsePlainTimestamp } from './parse-plain.ts';
import { MICROS_PER_HOUR, MICROS_PER_MILLI, MICROS_PER_SECOND } from './units.ts';
import { dateOfTimestamp, fromLocalMicros } from './zones/local-time.ts';
import type { TimeZone } from './zones/time-zone.ts';
import { findTimeZone, type ZoneOrId } from './zones/zone-ids.ts';

// The lenient forms that casts and literals accept. Each function gives `undefined` for text that is none of them.

const DATE = /^([+-]?\d{4,7})(?:-(\d\d?)(?:-(\d\d?)(?:[ T].*)?)?)?$/s;
const DATE_AND_REST = /^([+-]?\d{4,6})(?:-(\d\d?)(?:-(\d\d?)(?:[ T](.*))?)?)?$/s;
const CLOCK = /^(\d\d?)(?::(\d\d?)(?::(\d\d?)(?:\.(\d*))?(\D.*)?)?)?$/s;

export interface TimestampParts {
  /** Absent where the text is only a time of day. */
  readonly days?: number;
  readonly time: number;
  readonly zone?: TimeZone;
}

export function parseDate(text: string): number | undefined {
  const plain = text.length === 10 ? parsePlainDate(text) : undefined;
  if (plain !== undefined) return plain;
  const match = DATE.exec(trimBlanks(text));
  const days = match ? daysOfMatch(match) : undefined;
  return days !== undefined && fitsInt32(days) ? days : undefined;
}

/** A zone in the text wins over `zone`. A time of day alone is one of today. */
export function parseTimestamp(text: string, zone: ZoneOrId): Exact | undefined {
  const plain = parsePlainTimestamp(text);
  if (plain !== undefined) return fromLocalMicros(plain, zone);
  const parts = parseTimestampParts(text);
  if (!parts) return undefined;
  const zoneOfText = parts.zone ?? zone;
  const days = parts.days ?? dateOfTimestamp(fleeting(Date.now()) * MICROS_PER_MILLI, zoneOfText);
  const micros = fromLocalMicros(microsOfDay(days, parts.time), zoneOfText);
  return fitsInt64(micros) ? micros : undefined;
}

/** A zone in the text is ignored. */
export function parseTimestampNtz(text: string): Exact | undefined {
  const plain = parsePlainTimestamp(text);
  if (plain !== undefined) return plain;
  const parts = parseTimestampParts(text);
  if (parts?.days === undefined) return undefined;
  const micros = microsOfDay(parts.days, parts.time);
  return fitsInt64(micros) ? micros : undefined;
}

export function parseTime(text: string): number | undefined {
  const trimmed = trimBlanks(text);
  const half = /[ap]m$/i.exec(trimmed)?.[0].toLowerCase();
  const parts = parseTimestampParts(half ? trimmed.slice(0, -2) : trimmed);
  if (!parts || parts.days !== undefined || parts.zone) return undefined;
  if (!half) return parts.time;
  if (parts.time < MICROS_PER_HOUR || parts.time >= 13 * MICROS_PER_HOUR) return undefined;
  const noon = 12 * MICROS_PER_HOUR;
  return (parts.time % noon) + (half === 'pm' ? noon : 0);
}

export function parseTimestampParts(text: string): TimestampParts | undefined {
  const trimmed = trimBlanks(text);
  if (text.startsWith('T')) return parseClock(trimmed.slice(1));
  if (/^\d\d?:/.test(trimmed)) return parseClock(trimmed);
  const match = DATE_AND_REST.exec(trimmed);
  const days = match ? daysOfMatch(match) : undefined;
  if (!match || days === undefined) return undefined;
  const clock = match[4] === undefined ? { time: 0 } : parseClock(match[4]);
  return clock && { ...clock, days };
}

/** The microseconds in the digits after a point. Further digits are dropped. */
export function parseFraction(digits = ''): number {
  return Number(digits.slice(0, 6).padEnd(6, '0'));
}

/** Removes spaces and ASCII control characters from both ends. */
export function trimBlanks(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && isBlank(text.charCodeAt(start))) start++;
  while (end > start && isBlank(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}

function isBlank(code: number): boolean {
  return code <= 0x20 || code === 0x7f;
}

function daysOfMatch([, year, month = '1', day = '1']: RegExpExecArray): number | undefined {
  if (!isValidDate(Number(year), Number(month), Number(day))) return undefined;
  return daysFromCivil(Number(year), Number(month), Number(day));
}

function parseClock(text: string): TimestampParts | undefined {
  const match = CLOCK.exec(text);
  if (!match) return undefined;
  const [hour, minute, second] = [1, 2, 3].map((group) => Number(match[group] ?? 0));
  if (hour > 23 || minute > 59 || second > 59) return undefined;
  const time = timeOfClock(hour, minute, second * MICROS_PER_SECOND + parseFraction(match[4]));
  if (match[5] === undefined) return { time };
  const zone = findTimeZone(match[5].trim());
  return zone && { time, zone };
}
