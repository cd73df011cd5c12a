import type { Exact } from '../exact.ts';
import { daysFromCivil, isValidDate } from './calendar.ts';
import { microsOfDay, timeOfClock } from './micros.ts';
import { MICROS_PER_SECOND } from './units.ts';

// Nearly all data is written as `2024-02-29` or `2024-02-29 13:05:00.25`. These read that form without allocating.

const DATE_LENGTH = 10;
const SECONDS_END = 19;
const FRACTION_SCALES = [0, 100_000, 10_000, 1000, 100, 10, 1];

/** Reads the first ten characters. */
export function parsePlainDate(text: string): number | undefined {
  if (text[4] !== '-' || text[7] !== '-') return undefined;
  const year = readDigits(text, 0, 4);
  const month = readDigits(text, 5, 7);
  const day = readDigits(text, 8, 10);
  return year >= 0 && isValidDate(year, month, day) ? daysFromCivil(year, month, day) : undefined;
}

export function parsePlainTimestamp(text: string): Exact | undefined {
  const days = parsePlainDate(text);
  if (days === undefined) return undefined;
  if (text.length === DATE_LENGTH) return microsOfDay(days);
  if ((text[DATE_LENGTH] !== ' ' && text[DATE_LENGTH] !== 'T') || text[13] !== ':' || text[16] !== ':')
    return undefined;
  const hour = readDigits(text, 11, 13);
  const minute = readDigits(text, 14, 16);
  const second = readDigits(text, 17, SECONDS_END);
  const fraction = text.length === SECONDS_END ? 0 : readFraction(text);
  if (!(hour < 24 && minute < 60 && second < 60 && fraction >= 0)) return undefined;
  return microsOfDay(days, timeOfClock(hour, minute, second * MICROS_PER_SECOND + fraction));
}

/** NaN unless every character from `start` to `end` is a digit. */
export function readDigits(text: string, start: number, end: number): number {
  let value = 0;
  for (let at = start; at < end; at++) {
    const digit = text.charCodeAt(at) - 0x30;
    if (!(digit >= 0 && digit <= 9)) return Number.NaN;
    value = value * 10 + digit;
  }
  return value;
}

function readFraction(text: string): number {
  const digits = text.length - SECONDS_END - 1;
  if (text[SECONDS_END] !== '.' || digits >= FRACTION_SCALES.length) return Number.NaN;
  return readDigits(text, SECONDS_END + 1, text.length) * FRACTION_SCALES[digits];
}
