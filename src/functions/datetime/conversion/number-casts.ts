import type { CastMode } from '../../../plan/expression.ts';
import { type DataType, type DecimalType, isAnsiInterval, isFloating } from '../../../types/data-type.ts';
import { fitsInt32, secondsOfMicros } from '../../../types/datetime/micros.ts';
import { MICROS_PER_SECOND, MICROS_PER_UNIT, MONTHS_PER_YEAR } from '../../../types/datetime/units.ts';
import {
  divideExact,
  type Exact,
  fitsInt64,
  MAX_INT64,
  MIN_INT64,
  multiplyExact,
  powerOfTen,
  rescale,
  wrapInt64,
} from '../../../types/exact.ts';
import { rangeTest } from '../../../types/integral-range.ts';
import { formatDecimal, formatDouble } from '../../../types/number-text.ts';
import { type Converter, castOverflow, decimalOutOfRange, invalidInput, onFailure } from '../../cast/failures.ts';
import { fitDecimal, saturateToBigint } from '../../cast/from-number.ts';

// As a number, a timestamp or a time counts seconds, and an interval counts its smallest field.

const MICROSECOND_SCALE = 6;

/** How much of the stored value makes one of what the type counts. */
export function unitOf(type: DataType): number {
  if (type.kind === 'yearMonthInterval') return type.end === 'year' ? MONTHS_PER_YEAR : 1;
  return type.kind === 'dayTimeInterval' ? MICROS_PER_UNIT[type.end] : MICROS_PER_SECOND;
}

export function datetimeToNumber(from: DataType, to: DataType, mode: CastMode): Converter {
  if (from.kind === 'date') return () => null;
  if (to.kind === 'boolean') return (micros: Exact) => micros !== 0;
  if (to.kind === 'double') return (micros: Exact) => Number(micros) / MICROS_PER_SECOND;
  if (to.kind === 'float') return (micros: Exact) => Math.fround(Number(micros) / MICROS_PER_SECOND);
  const unit = unitOf(from);
  const failureMode = isAnsiInterval(from) ? neverLegacy(mode) : mode;
  if (to.kind === 'decimal') return toDecimal(unit, to, failureMode);
  const fits = rangeTest(to);
  const fail = onFailure(failureMode, (count: Exact) => castOverflow(String(count), to));
  const roundsDown = !isAnsiInterval(from);
  return (value: Exact) => {
    const count = roundsDown ? secondsOfMicros(value) : divideExact(value, unit);
    return fits(count) ? count : fail(count);
  };
}

export function numberToDatetime(from: DataType, to: DataType, mode: CastMode): Converter {
  if (isAnsiInterval(to)) return toInterval(from.kind === 'decimal' ? from.scale : 0, to, mode);
  if (to.kind !== 'timestamp') return () => null;
  if (from.kind === 'boolean') return (value: boolean) => Number(value);
  if (isFloating(from)) return floatingToTimestamp(to, mode);
  if (from.kind === 'decimal') {
    const divisor = powerOfTen(from.scale);
    return (unscaled: Exact) => wrapInt64(divideExact(multiplyExact(unscaled, MICROS_PER_SECOND), divisor));
  }
  return (seconds: Exact) => {
    const micros = multiplyExact(seconds, MICROS_PER_SECOND);
    if (fitsInt64(micros)) return micros;
    return micros < 0 ? MIN_INT64 : MAX_INT64;
  };
}

/** Casts from and to intervals check their range even outside ANSI mode. */
function neverLegacy(mode: CastMode): CastMode {
  return mode === 'legacy' ? 'ansi' : mode;
}

function toDecimal(unit: number, to: DecimalType, mode: CastMode): Converter {
  const scale = unit === MICROS_PER_SECOND ? MICROSECOND_SCALE : 0;
  const fail = onFailure(mode, (unscaled: Exact) => decimalOutOfRange(formatDecimal(unscaled, scale), to));
  return (value: Exact) => {
    const unscaled = scale === 0 ? divideExact(value, unit) : value;
    return fitDecimal({ unscaled, scale }, to) ?? fail(unscaled);
  };
}

function toInterval(scale: number, to: DataType, mode: CastMode): Converter {
  const unit = unitOf(to);
  const fits = to.kind === 'yearMonthInterval' ? fitsInt32 : fitsInt64;
  const fail = onFailure(neverLegacy(mode), (unscaled: Exact) => castOverflow(formatDecimal(unscaled, scale), to));
  return (unscaled: Exact) => {
    const amount = rescale(multiplyExact(unscaled, unit), scale, 0);
    if (!fits(amount)) return fail(unscaled);
    return unit === MICROS_PER_SECOND ? amount : multiplyExact(divideExact(amount, unit), unit);
  };
}

function floatingToTimestamp(to: DataType, mode: CastMode): Converter {
  const fail = onFailure(mode, (seconds: number) =>
    (Number.isFinite(seconds) ? castOverflow : invalidInput)(formatDouble(seconds), to),
  );
  return (seconds: number) => {
    const micros = seconds * MICROS_PER_SECOND;
    const fits = mode === 'legacy' ? Number.isFinite(seconds) : Math.abs(micros) <= 2 ** 63;
    return fits ? saturateToBigint(micros) : fail(seconds);
  };
}
