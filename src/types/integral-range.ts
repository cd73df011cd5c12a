import type { DataType, IntegralKind } from './data-type.ts';
import { type Exact, fitsInt64, wrapInt64 } from './exact.ts';

const BITS: Readonly<Record<IntegralKind, number>> = { tinyint: 8, smallint: 16, int: 32, bigint: 64 };

export function bitWidth(integral: DataType): number {
  return BITS[integral.kind as IntegralKind];
}

/** Tests whether a whole number is a value of the type. */
export function rangeTest(integral: DataType): (value: Exact) => boolean {
  if (integral.kind === 'bigint') return fitsInt64;
  const limit = 2 ** (bitWidth(integral) - 1);
  return (value) => value >= -limit && value < limit;
}

/** Keeps the low bits that the type has room for, as Java's narrowing does. */
export function wrapper(integral: DataType): (value: Exact) => Exact {
  if (integral.kind === 'bigint') return wrapInt64;
  const unused = 32 - bitWidth(integral);
  return (value) => (lowWord(value) << unused) >> unused;
}

/** The low 32 bits, signed. */
export function lowWord(value: Exact): number {
  return typeof value === 'number' ? value | 0 : Number(BigInt.asIntN(32, value));
}

/** Bits 32 to 63, signed. */
export function highWord(value: Exact): number {
  return typeof value === 'number' ? Math.floor(value / 2 ** 32) | 0 : Number(BigInt.asIntN(32, value >> 32n));
}

/** The BIGINT with these two halves. */
export function fromWords(high: number, low: number): Exact {
  const value = (high | 0) * 2 ** 32 + (low >>> 0);
  return Number.isSafeInteger(value) ? value : (BigInt(high | 0) << 32n) + BigInt(low >>> 0);
}
