import { absExact, addExact, divideExact, type Exact, multiplyExact, powerOfTen, remainderExact } from './exact.ts';
import { decimalToDouble, doubleToDecimal } from './number-text.ts';

export type RoundingMode = 'halfUp' | 'halfEven' | 'ceiling' | 'floor';

/** Dropping more digits than any number has rounds the same as dropping this many. */
const MAX_DROPPED_DIGITS = 400;
const MAX_EXACT_POWER = 22;

/** Drops the last digits of a whole number. */
export function dropDigits(value: Exact, count: number, mode: RoundingMode): Exact {
  const divisor = powerOfTen(Math.min(count, MAX_DROPPED_DIGITS));
  const quotient = divideExact(value, divisor);
  const remainder = remainderExact(value, divisor);
  if (remainder === 0 || !roundsAway(quotient, remainder, divisor, mode)) return quotient;
  return addExact(quotient, remainder < 0 ? -1 : 1);
}

function roundsAway(quotient: Exact, remainder: Exact, divisor: Exact, mode: RoundingMode): boolean {
  if (mode === 'ceiling') return remainder > 0;
  if (mode === 'floor') return remainder < 0;
  const twice = multiplyExact(absExact(remainder), 2);
  if (twice !== divisor) return twice > divisor;
  return mode === 'halfUp' || remainderExact(quotient, 2) !== 0;
}

/** Rounds an unscaled decimal to `digits` after the point. The result has that scale, or 0 if `digits` is negative. */
export function roundUnscaled(unscaled: Exact, scale: number, digits: number, mode: RoundingMode): Exact {
  if (digits >= scale) return unscaled;
  const rounded = dropDigits(unscaled, scale - digits, mode);
  return digits < 0 && rounded !== 0
    ? multiplyExact(rounded, powerOfTen(Math.min(-digits, MAX_DROPPED_DIGITS)))
    : rounded;
}

/** The nearest unscaled decimal, where arithmetic in doubles is enough to tell: for a small value that is far from a tie. */
export function clearlyNearest(value: number, scale: number): number | undefined {
  if (scale < 0 || scale > MAX_EXACT_POWER) return undefined;
  const scaled = value * Number(powerOfTen(scale));
  const nearest = Math.round(scaled);
  return Math.abs(scaled) < 1e12 && Math.abs(scaled - nearest) < 0.499 ? nearest + 0 : undefined;
}

/** Rounds the shortest decimal form of a double, so that 1.005 counts as a tie. */
export function roundDouble(value: number, digits: number, mode: 'halfUp' | 'halfEven'): number {
  if (!Number.isFinite(value)) return value;
  const nearest = clearlyNearest(value, digits);
  if (nearest !== undefined) return decimalToDouble(nearest, digits);
  const { unscaled, scale } = doubleToDecimal(value);
  return digits >= scale ? value + 0 : decimalToDouble(dropDigits(unscaled, scale - digits, mode), digits);
}
