import type { DataType, DecimalType } from '../../types/data-type.ts';
import { daysFromCivil, isValidDate } from '../../types/datetime/calendar.ts';
import { fromLocalMicros } from '../../types/datetime/index.ts';
import { MICROS_PER_SECOND, SECONDS_PER_DAY } from '../../types/datetime/units.ts';
import type { Environment } from '../../types/environment.ts';
import type { Value } from '../../types/value.ts';
import type { FormatOptions } from './format-options.ts';
import { hasPattern, zoneOf } from './scalar-text.ts';

// The usual spellings of decimals, dates and times, read from bytes. `scalarParser` gives the same values, and knows more.

/** Gives `undefined` for any other spelling, valid or not. */
export type PlainParser = (bytes: Uint8Array, start: number, end: number) => Value | undefined;

const [SPACE, MINUS, POINT, ZERO, COLON, UPPER_T, UPPER_Z] = [...' -.0:TZ'].map((character) => character.charCodeAt(0));
const DATE_LENGTH = 'yyyy-MM-dd'.length;
const TIMESTAMP_LENGTH = 'yyyy-MM-dd HH:mm:ss'.length;
const MAX_SAFE_DIGITS = 15;
const MICRO_DIGITS = 6;
const POWERS_OF_TEN = Array.from({ length: MAX_SAFE_DIGITS + 1 }, (_, exponent) => 10 ** exponent);

export function plainParser(type: DataType, options: FormatOptions, env: Environment): PlainParser | undefined {
  if (type.kind === 'decimal')
    return type.scale >= 0 && type.scale <= MAX_SAFE_DIGITS ? decimalParser(type) : undefined;
  if (type.kind !== 'date' && type.kind !== 'timestamp' && type.kind !== 'timestamp_ntz') return undefined;
  if (hasPattern(type.kind, options)) return undefined;
  if (type.kind === 'date')
    return (bytes, start, end) => (end - start === DATE_LENGTH ? daysAt(bytes, start) : undefined);
  if (type.kind === 'timestamp_ntz') return localMicros;
  const zone = zoneOf(options, env);
  return (bytes, start, end) => {
    if (bytes[end - 1] === UPPER_Z) return localMicros(bytes, start, end - 1);
    const local = localMicros(bytes, start, end);
    return local === undefined ? undefined : fromLocalMicros(local, zone);
  };
}

function decimalParser({ precision, scale }: DecimalType): PlainParser {
  const limit = POWERS_OF_TEN[Math.min(precision, MAX_SAFE_DIGITS)];
  return (bytes, start, end) => {
    const first = bytes[start] === MINUS ? start + 1 : start;
    if (first >= end || end - first > MAX_SAFE_DIGITS) return undefined;
    let digits = 0;
    let decimals = 0;
    for (let at = first; at < end; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
      else if (bytes[at] === POINT && decimals === 0 && at + 1 < end) decimals = end - at - 1;
      else return undefined;
    }
    const unscaled = decimals <= scale ? digits * POWERS_OF_TEN[scale - decimals] : limit;
    if (unscaled >= limit) return undefined;
    return first > start ? 0 - unscaled : unscaled;
  };
}

function daysAt(bytes: Uint8Array, at: number): number | undefined {
  const century = twoDigits(bytes, at);
  const year = twoDigits(bytes, at + 2);
  const month = twoDigits(bytes, at + 5);
  const day = twoDigits(bytes, at + 8);
  if ((century | year | month | day) < 0 || bytes[at + 4] !== MINUS || bytes[at + 7] !== MINUS) return undefined;
  return isValidDate(century * 100 + year, month, day) ? daysFromCivil(century * 100 + year, month, day) : undefined;
}

function localMicros(bytes: Uint8Array, start: number, end: number): number | undefined {
  const separator = bytes[start + DATE_LENGTH];
  if (end - start < TIMESTAMP_LENGTH || (separator !== SPACE && separator !== UPPER_T)) return undefined;
  const days = daysAt(bytes, start);
  const seconds = secondsAt(bytes, start + DATE_LENGTH + 1);
  const fraction = fractionMicros(bytes, start + TIMESTAMP_LENGTH, end);
  if (days === undefined || seconds < 0 || fraction < 0) return undefined;
  const whole = (days * SECONDS_PER_DAY + seconds) * MICROS_PER_SECOND;
  return Math.abs(whole) + MICROS_PER_SECOND <= Number.MAX_SAFE_INTEGER ? whole + fraction : undefined;
}

// These give -1 for other text.

function secondsAt(bytes: Uint8Array, at: number): number {
  const hour = twoDigits(bytes, at);
  const minute = twoDigits(bytes, at + 3);
  const second = twoDigits(bytes, at + 6);
  if ((hour | minute | second) < 0 || bytes[at + 2] !== COLON || bytes[at + 5] !== COLON) return -1;
  return hour < 24 && minute < 60 && second < 60 ? (hour * 60 + minute) * 60 + second : -1;
}

function fractionMicros(bytes: Uint8Array, start: number, end: number): number {
  if (start === end) return 0;
  const length = end - start - 1;
  if (bytes[start] !== POINT || length === 0 || length > MICRO_DIGITS) return -1;
  let digits = 0;
  for (let at = start + 1; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit < 0 || digit > 9) return -1;
    digits = digits * 10 + digit;
  }
  return digits * POWERS_OF_TEN[MICRO_DIGITS - length];
}

function twoDigits(bytes: Uint8Array, at: number): number {
  const tens = bytes[at] - ZERO;
  const ones = bytes[at + 1] - ZERO;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : -1;
}
