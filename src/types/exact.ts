/**
 * An integer of any size, in its one canonical form: a `number` (never -0) when it is a safe integer, else a `bigint`.
 * So `===` and `<` are right for any pair, and nearly all work happens in doubles.
 */
export type Exact = number | bigint;

const MAX_SAFE = Number.MAX_SAFE_INTEGER;
const MAX_SAFE_BIG = BigInt(MAX_SAFE);

export const MIN_INT64 = -(2n ** 63n);
export const MAX_INT64 = 2n ** 63n - 1n;

export function toExact(value: bigint): Exact {
  return value >= -MAX_SAFE_BIG && value <= MAX_SAFE_BIG ? Number(value) : value;
}

/** From a finite double that has no fraction. */
export function exactFromDouble(value: number): Exact {
  return Math.abs(value) <= MAX_SAFE ? value + 0 : BigInt(value);
}

export function addExact(left: Exact, right: Exact): Exact {
  if (typeof left === 'number' && typeof right === 'number') {
    const sum = left + right;
    if (Math.abs(sum) <= MAX_SAFE) return sum;
  }
  return toExact(BigInt(left) + BigInt(right));
}

export function subtractExact(left: Exact, right: Exact): Exact {
  return addExact(left, negateExact(right));
}

export function multiplyExact(left: Exact, right: Exact): Exact {
  if (typeof left === 'number' && typeof right === 'number') {
    const product = left * right;
    if (Math.abs(product) <= MAX_SAFE) return product + 0;
  }
  return toExact(BigInt(left) * BigInt(right));
}

export function negateExact(value: Exact): Exact {
  return typeof value === 'number' ? 0 - value : -value;
}

export function absExact(value: Exact): Exact {
  return value < 0 ? negateExact(value) : value;
}

/** Rounds toward zero, as Java's `/` does. The divisor must not be 0. */
export function divideExact(dividend: Exact, divisor: Exact): Exact {
  if (typeof dividend === 'number' && typeof divisor === 'number') return Math.trunc(dividend / divisor) + 0;
  return toExact(BigInt(dividend) / BigInt(divisor));
}

/** Takes the dividend's sign, as Java's `%` does. */
export function remainderExact(dividend: Exact, divisor: Exact): Exact {
  if (typeof dividend === 'number' && typeof divisor === 'number') return (dividend % divisor) + 0;
  return toExact(BigInt(dividend) % BigInt(divisor));
}

export function floorDivideExact(dividend: Exact, divisor: Exact): Exact {
  if (typeof dividend === 'number' && typeof divisor === 'number') return Math.floor(dividend / divisor) + 0;
  const quotient = divideExact(dividend, divisor);
  const roundedUp = remainderExact(dividend, divisor) !== 0 && dividend < 0 !== divisor < 0;
  return roundedUp ? addExact(quotient, -1) : quotient;
}

/** Takes the divisor's sign. */
export function floorModExact(dividend: Exact, divisor: Exact): Exact {
  const remainder = remainderExact(dividend, divisor);
  return remainder !== 0 && remainder < 0 !== divisor < 0 ? addExact(remainder, divisor) : remainder;
}

/** Rounds halves away from zero, as Java's HALF_UP does. */
export function divideHalfUp(dividend: Exact, divisor: Exact): Exact {
  const quotient = divideExact(dividend, divisor);
  const twiceRemainder = multiplyExact(absExact(remainderExact(dividend, divisor)), 2);
  if (twiceRemainder < absExact(divisor)) return quotient;
  return addExact(quotient, dividend < 0 === divisor < 0 ? 1 : -1);
}

export function fitsInt64(value: Exact): boolean {
  return typeof value === 'number' || (value >= MIN_INT64 && value <= MAX_INT64);
}

/** Keeps the low 64 bits, as Java's `long` arithmetic does. */
export function wrapInt64(value: Exact): Exact {
  return typeof value === 'number' ? value : toExact(BigInt.asIntN(64, value));
}

/** Numbers 0, -1, 1, -2 and so on from 0 up, which is how file formats keep small negative numbers short. */
export function zigzag(value: Exact): Exact {
  return value < 0 ? subtractExact(multiplyExact(value, -2), 1) : multiplyExact(value, 2);
}

const POWERS_OF_TEN: readonly Exact[] = Array.from({ length: 80 }, (_, exponent) => toExact(10n ** BigInt(exponent)));

export function powerOfTen(exponent: number): Exact {
  return POWERS_OF_TEN[exponent] ?? 10n ** BigInt(exponent);
}

/** Moves an unscaled decimal to another scale, rounding halves away from zero. */
export function rescale(unscaled: Exact, fromScale: number, toScale: number): Exact {
  if (toScale >= fromScale) return multiplyExact(unscaled, powerOfTen(toScale - fromScale));
  return divideHalfUp(unscaled, powerOfTen(fromScale - toScale));
}

export function fitsPrecision(unscaled: Exact, precision: number): boolean {
  return absExact(unscaled) < powerOfTen(precision);
}
