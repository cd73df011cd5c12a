import type { CastMode } from '../../plan/expression.ts';
import { type DataType, type DecimalType, isFloating, isIntegral } from '../../types/data-type.ts';
import {
  divideExact,
  type Exact,
  exactFromDouble,
  fitsPrecision,
  MAX_INT64,
  MIN_INT64,
  powerOfTen,
  rescale,
} from '../../types/exact.ts';
import { bitWidth, rangeTest, wrapper } from '../../types/integral-range.ts';
import {
  decimalToDouble,
  digitCount,
  doubleToDecimal,
  formatDecimal,
  formatDouble,
  type ParsedDecimal,
} from '../../types/number-text.ts';
import { clearlyNearest } from '../../types/rounding.ts';
import type { Value } from '../../types/value.ts';
import { type Converter, castOverflow, decimalOutOfRange, onFailure } from './failures.ts';

/** From any number to a number, BOOLEAN or BINARY. */
export function numberCast(from: DataType, to: DataType, mode: CastMode): Converter {
  if (to.kind === 'boolean') return (value: Exact) => value !== 0;
  if (to.kind === 'binary') return bigEndianBytes(bitWidth(from) / 8);
  if (isFloating(from)) return floatingCast(to, mode);
  const scale = from.kind === 'decimal' ? from.scale : 0;
  if (to.kind === 'decimal') return exactToDecimal(scale, to, mode);
  const toDouble = scale === 0 ? Number : (value: Exact) => decimalToDouble(value, scale);
  if (isIntegral(to) && goesThroughDouble(from, to, mode)) {
    const truncate = checkedTruncation(to, mode) as (value: number) => Value;
    return (value: Exact) => truncate(toDouble(value));
  }
  if (isIntegral(to)) return exactToIntegral(scale, to, mode);
  return to.kind === 'float' ? (value: Exact) => Math.fround(toDouble(value)) : toDouble;
}

/** Spark checks the range of a decimal that is too long for 64 bits as a double, so 9.99…9 can become 10. */
function goesThroughDouble(from: DataType, to: DataType, mode: CastMode): boolean {
  return from.kind === 'decimal' && from.precision > 18 && to.kind !== 'bigint' && mode !== 'legacy';
}

/** Rounds to the type's scale. Gives nothing if the digits do not fit. Safe for any exponent. */
export function fitDecimal({ unscaled, scale }: ParsedDecimal, to: DecimalType): Exact | undefined {
  const wholeDigits = digitCount(unscaled) - scale;
  if (unscaled === 0 || wholeDigits < -to.scale) return 0;
  if (wholeDigits > to.precision - to.scale) return undefined;
  const rounded = rescale(unscaled, scale, to.scale);
  return fitsPrecision(rounded, to.precision) ? rounded : undefined;
}

/** As Java's `(long)` does: toward zero, NaN to 0, and the nearest end for anything beyond the range. */
export function saturateToBigint(value: number): Exact {
  if (value >= 2 ** 63) return MAX_INT64;
  if (value <= -(2 ** 63)) return MIN_INT64;
  return Number.isNaN(value) ? 0 : exactFromDouble(Math.trunc(value));
}

function exactToDecimal(scale: number, to: DecimalType, mode: CastMode): Converter {
  const fail = onFailure(mode, (value: Exact) => decimalOutOfRange(formatDecimal(value, scale), to));
  return (value: Exact) => {
    const rounded = rescale(value, scale, to.scale);
    return fitsPrecision(rounded, to.precision) ? rounded : fail(value);
  };
}

function exactToIntegral(scale: number, to: DataType, mode: CastMode): Converter {
  const divisor = powerOfTen(scale);
  const fits = rangeTest(to);
  const overflow = mode === 'legacy' ? wrapper(to) : onFailure(mode, (value: Exact) => castOverflow(String(value), to));
  return (value: Exact) => {
    const whole = scale === 0 ? value : divideExact(value, divisor);
    return fits(whole) ? whole : overflow(whole);
  };
}

function floatingCast(to: DataType, mode: CastMode): Converter {
  if (to.kind === 'float') return Math.fround;
  if (to.kind === 'double') return (value: number) => value;
  if (to.kind !== 'decimal') return mode === 'legacy' ? saturatingCast(to) : checkedTruncation(to, mode);
  const fail = onFailure(mode, (value: number) => decimalOutOfRange(formatDouble(value), to));
  return (value: number) => {
    const nearest = clearlyNearest(value, to.scale);
    if (nearest !== undefined && fitsPrecision(nearest, to.precision)) return nearest;
    return Number.isFinite(value) ? (fitDecimal(doubleToDecimal(value), to) ?? fail(value)) : null;
  };
}

function checkedTruncation(to: DataType, mode: CastMode): Converter {
  const limit = 2 ** (bitWidth(to) - 1);
  // For BIGINT this rounds up to 2^63, which Spark accepts too.
  const highest = limit - 1;
  const fail = onFailure(mode, (value: number) => castOverflow(formatDouble(value), to));
  return (value: number) => {
    const whole = Math.trunc(value);
    return whole >= -limit && whole <= highest ? saturateToBigint(whole) : fail(value);
  };
}

/** Java reaches the types below INT through INT, so those saturate first and then wrap. */
function saturatingCast(to: DataType): Converter {
  if (to.kind === 'bigint') return saturateToBigint;
  const wrap = wrapper(to);
  return (value: number) => wrap(Math.max(-(2 ** 31), Math.min(2 ** 31 - 1, value)) | 0);
}

function bigEndianBytes(width: number): Converter {
  return (value: Exact) => {
    const bytes = new Uint8Array(8);
    new DataView(bytes.buffer).setBigInt64(0, BigInt(value));
    return bytes.subarray(8 - width);
  };
}
