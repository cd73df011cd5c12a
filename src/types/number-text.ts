import { type Exact, powerOfTen, toExact } from './exact.ts';

export interface ParsedDecimal {
  readonly unscaled: Exact;
  /** Negative where an exponent moves the point beyond the digits, as in `1e3`. */
  readonly scale: number;
}

const MAX_SAFE_DIGITS = 15;
const MAX_EXACT_POWER = 22;
const MAX_FLOAT_DIGITS = 9;
const MIN_NORMAL_FLOAT = 2 ** -126;

/** As Java prints a double: the shortest digits, with an exponent outside 0.001 to 10,000,000. */
export function formatDouble(value: number): string {
  const magnitude = Math.abs(value);
  if (magnitude >= 1e-3 && magnitude < 1e7) return Number.isInteger(value) ? `${value}.0` : String(value);
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  if (!Number.isFinite(value)) return String(value);
  const shortest = value.toExponential();
  return (shortest.includes('.') ? shortest : value.toExponential(1)).replace(/e\+?/, 'E');
}

export function formatFloat(value: number): string {
  return formatDouble(shortestForFloat(value));
}

/** The double with the fewest digits that rounds to this float. Java never prints fewer than two. */
export function shortestForFloat(value: number): number {
  if (value === 0 || !Number.isFinite(value)) return value;
  // Six digits always survive a normal float, so a shorter form is the six-digit one without its zeros.
  const fewest = Math.abs(value) < MIN_NORMAL_FLOAT ? 2 : 6;
  for (let digits = fewest; digits < MAX_FLOAT_DIGITS; digits++) {
    const candidate = Number(value.toPrecision(digits));
    if (Math.fround(candidate) === value) return candidate;
  }
  return Number(value.toPrecision(MAX_FLOAT_DIGITS));
}

/** With all `scale` digits, and never an exponent. */
export function formatDecimal(unscaled: Exact, scale: number): string {
  if (scale <= 0) return unscaled === 0 ? '0' : unscaled + '0'.repeat(-scale);
  const digits = String(unscaled < 0 ? -unscaled : unscaled).padStart(scale + 1, '0');
  return `${unscaled < 0 ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

/** As Java's BigDecimal prints itself: with an exponent below 0.000001. */
export function formatDecimalScientific(unscaled: Exact, scale: number): string {
  const digits = digitCount(unscaled);
  const exponent = digits - 1 - scale;
  return exponent >= -6 ? formatDecimal(unscaled, scale) : `${formatDecimal(unscaled, digits - 1)}E${exponent}`;
}

export function digitCount(value: Exact): number {
  return String(value).length - (value < 0 ? 1 : 0);
}

/** Drops spaces and control characters from both ends, as Spark does before it reads a value. */
export function trimControls(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && isBlank(text.charCodeAt(start))) start++;
  while (end > start && isBlank(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}

function isBlank(unit: number): boolean {
  return unit <= 0x20 || unit === 0x7f;
}

const DOUBLE_TEXT = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)[df]?$/i;
const HEX_DOUBLE_TEXT = /^([+-]?)0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?p([+-]?\d+)[df]?$/i;
const INFINITY_TEXT = /^[+-]?inf(inity)?$/i;
const NAN_TEXT = /^([Nn][Aa][Nn]|[+-]NaN)$/;

/** Reads what a cast to DOUBLE accepts. */
export function parseDouble(text: string): number | undefined {
  const trimmed = trimControls(text);
  const plain = DOUBLE_TEXT.exec(trimmed);
  if (plain !== null) return Number(plain[1]);
  if (INFINITY_TEXT.test(trimmed)) return trimmed.startsWith('-') ? -Infinity : Infinity;
  return NAN_TEXT.test(trimmed) ? Number.NaN : parseHexDouble(trimmed);
}

function parseHexDouble(text: string): number | undefined {
  const match = HEX_DOUBLE_TEXT.exec(text);
  if (match === null) return undefined;
  const [, sign, whole, fraction = '', exponent] = match;
  const digits = Number(`0x${whole}${fraction}`);
  const magnitude = digits === 0 ? 0 : (digits / 16 ** fraction.length) * 2 ** Number(exponent);
  return sign === '-' ? -magnitude : magnitude;
}

const DECIMAL_TEXT = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;

/** Reads what a cast to DECIMAL accepts, keeping every digit. */
export function parseDecimal(text: string): ParsedDecimal | undefined {
  const match = DECIMAL_TEXT.exec(trimControls(text));
  if (match === null) return undefined;
  const [, sign, whole, fraction = '', exponent = '0'] = match;
  const scale = fraction.length - Number(exponent);
  if (scale !== (scale | 0)) return undefined;
  return { unscaled: parseInteger(sign + whole + fraction), scale };
}

/** Takes digits with an optional sign. */
export function parseInteger(digits: string): Exact {
  return digits.length <= MAX_SAFE_DIGITS ? Number(digits) + 0 : toExact(BigInt(digits));
}

/** The shortest decimal that reads back as this finite double. */
export function doubleToDecimal(value: number): ParsedDecimal {
  return parseDecimal(String(value)) as ParsedDecimal;
}

const DOUBLE_POWERS = Array.from({ length: MAX_EXACT_POWER + 1 }, (_, exponent) => Number(powerOfTen(exponent)));

/** The nearest double. One division is correctly rounded when both of its sides are exact. */
export function decimalToDouble(unscaled: Exact, scale: number): number {
  if (typeof unscaled === 'number' && scale >= 0 && scale <= MAX_EXACT_POWER) return unscaled / DOUBLE_POWERS[scale];
  return Number(`${unscaled}e${-scale}`);
}
