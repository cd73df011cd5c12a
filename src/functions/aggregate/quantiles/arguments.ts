import type { Expression } from '../../../plan/expression.ts';
import { arrayType, DATE, type DataType, DOUBLE } from '../../../types/data-type.ts';
import type { Exact } from '../../../types/exact.ts';
import { decimalToDouble, doubleToDecimal } from '../../../types/number-text.ts';
import type { Value } from '../../../types/value.ts';
import { dataTypeMismatch } from '../../binding/errors.ts';
import { fitDecimal, saturateToBigint } from '../../cast/from-number.ts';
import type { CallSite } from '../../definition.ts';
import { constant, type Expected } from '../../parameters.ts';

// What the aggregates that describe a distribution have in common. They all work on doubles.

export const MEASURABLE: Expected = ['numeric', DATE, 'anyTimestamp', 'yearMonthInterval', 'dayTimeInterval'];

export const PERCENTAGES = constant([DOUBLE, arrayType(DOUBLE)]);

/** One fraction, for one result, or several, for an array. */
export type Percentages = number | readonly number[];

export function readPercentages(call: CallSite, argument: Expression): Percentages {
  const value = requiredConstant(call, argument);
  const percentages = [value].flat().map(Number);
  if (percentages.some((percentage) => percentage < 0 || percentage > 1)) {
    throw dataTypeMismatch('VALUE_OUT_OF_RANGE', `The percentages of \`${call.name}\` must be from 0 to 1.`);
  }
  return Array.isArray(value) ? percentages : percentages[0];
}

export function typeForPercentages(percentages: Percentages, type: DataType): DataType {
  return typeof percentages === 'number' ? type : arrayType(type);
}

export function mapPercentages(percentages: Percentages, valueAt: (percentage: number) => Value): Value {
  if (typeof percentages === 'number') return valueAt(percentages);
  return percentages.length === 0 ? null : percentages.map(valueAt);
}

/** A constant INT of at least `min`. */
export function readSize(call: CallSite, argument: Expression, min: number): number {
  const size = Number(requiredConstant(call, argument));
  if (size >= min && size < 2 ** 31) return size;
  throw dataTypeMismatch('VALUE_OUT_OF_RANGE', `\`${call.name}\` needs a size that is an INT of at least ${min}.`);
}

export function toDouble(type: DataType): (value: Exact) => number {
  return type.kind === 'decimal' ? (unscaled) => decimalToDouble(unscaled, type.scale) : Number;
}

/** Types that hold whole numbers drop the fraction. */
export function fromDouble(type: DataType): (value: number) => Value {
  if (type.kind === 'decimal') return (value) => fitDecimal(doubleToDecimal(value), type) ?? null;
  if (type.kind === 'float') return Math.fround;
  return type.kind === 'double' ? Number : saturateToBigint;
}

function requiredConstant(call: CallSite, argument: Expression): Value {
  const value = call.evaluate(argument);
  if (value === null) throw dataTypeMismatch('UNEXPECTED_NULL', `A constant argument of \`${call.name}\` is NULL.`);
  return value;
}
