import type { IntegralKind } from '../../types/data-type.ts';
import { type Exact, fitsInt64 } from '../../types/exact.ts';
import { parseInteger } from '../../types/number-text.ts';
import { decodeUtf8 } from '../../types/utf8.ts';

// Numbers straight from the bytes of a CSV field or a JSON token, with no string in between.

const PLUS = 0x2b;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const MAX_SAFE_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: MAX_SAFE_DIGITS + 1 }, (_, exponent) => 10 ** exponent);
const LIMITS = { tinyint: 2 ** 7, smallint: 2 ** 15, int: 2 ** 31 };

/** Digits with an optional sign, if they fit the type. */
export function integerFromBytes(bytes: Uint8Array, start: number, end: number, kind: IntegralKind): Exact | undefined {
  const isNegative = bytes[start] === MINUS;
  const first = isNegative || bytes[start] === PLUS ? start + 1 : start;
  if (first >= end) return undefined;
  let magnitude = 0;
  for (let at = first; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit < 0 || digit > 9) return undefined;
    magnitude = magnitude * 10 + digit;
  }
  const value = isNegative ? 0 - magnitude : magnitude;
  if (kind !== 'bigint') return value >= -LIMITS[kind] && value < LIMITS[kind] ? value : undefined;
  if (magnitude <= Number.MAX_SAFE_INTEGER) return value;
  const wide = magnitude < 1e19 ? parseInteger(decodeUtf8(bytes, start, end)) : undefined;
  return wide !== undefined && fitsInt64(wide) ? wide : undefined;
}

/**
 * The usual case of a double: a few digits, perhaps with a minus sign and a point. One division of two exact numbers
 * is correctly rounded. Gives `undefined` for any other text, valid or not.
 */
export function shortDoubleFromBytes(bytes: Uint8Array, start: number, end: number, point = POINT): number | undefined {
  const isNegative = bytes[start] === MINUS;
  const first = isNegative ? start + 1 : start;
  if (first >= end || end - first > MAX_SAFE_DIGITS) return undefined;
  let digits = 0;
  let scale = 0;
  for (let at = first; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
    else if (bytes[at] === point && scale === 0 && at + 1 < end) scale = end - at - 1;
    else return undefined;
  }
  return (isNegative ? -digits : digits) / POWERS_OF_TEN[scale];
}

export function bytesEqual(bytes: Uint8Array, start: number, end: number, expected: Uint8Array): boolean {
  if (end - start !== expected.length) return false;
  for (let index = 0; index < expected.length; index++) {
    if (bytes[start + index] !== expected[index]) return false;
  }
  return true;
}
