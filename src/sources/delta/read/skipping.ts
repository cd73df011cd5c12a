import { castImplementation } from '../../../functions/cast/index.ts';
import { type DataType, isFloating, isIntegral, isTimestamp, STRING } from '../../../types/data-type.ts';
import { MICROS_PER_MILLI } from '../../../types/datetime/units.ts';
import { UTC_ENVIRONMENT } from '../../../types/environment.ts';
import { absExact, addExact, type Exact } from '../../../types/exact.ts';
import type { Value } from '../../../types/value.ts';
import type { ReadRequest, ValueRange } from '../../format.ts';
import { mayPassWithin } from '../../value-ranges.ts';
import { parseStatistics } from '../table/statistics.ts';

/** Some writers pass decimals through doubles, which keep only the digits below this. */
const EXACT_DECIMALS = 1e15;
const AFTER_ANY_ENDING = '\u{10ffff}'.repeat(4);

/** False where a file's statistics show that none of its rows is within the ranges. */
export function mayMatch(stats: string | null | undefined, { ranges, schema }: ReadRequest): boolean {
  if (ranges.size === 0 || !stats) return true;
  const { numRecords, minValues, maxValues, nullCount } = parseStatistics(stats);
  return [...ranges].every(([ordinal, range]) => {
    // Beyond the schema are the partition columns.
    const field = schema.at(ordinal);
    if (field === undefined) return true;
    const { name, type } = field;
    const bounds = { min: readBound(minValues?.[name], type), max: readBound(maxValues?.[name], type) };
    const isAllNull = numRecords !== undefined && nullCount?.[name] === numRecords && isComparable(type);
    return !isAllNull && mayPassWithin(range, widened(bounds, type), type);
  });
}

function isComparable(type: DataType): boolean {
  return isIntegral(type) || isFloating(type) || isTimestamp(type) || ['decimal', 'date', 'string'].includes(type.kind);
}

function readBound(json: unknown, type: DataType): Value | undefined {
  if (typeof json !== 'string' || !isComparable(type)) return undefined;
  const value = type.kind === 'string' ? json : castImplementation(STRING, type, 'try', UTC_ENVIRONMENT)(json as never);
  if (value === null || Number.isNaN(value)) return undefined;
  return type.kind === 'decimal' && absExact(value as Exact) >= EXACT_DECIMALS ? undefined : value;
}

/** Makes up for what writers lose of the true bounds. */
function widened({ min, max }: ValueRange, type: DataType): ValueRange {
  if (isFloating(type)) {
    // NaN is above every number, and may be left out. A column may have been a FLOAT when the bound was written.
    return { min: min === undefined ? min : Math.min(min as number, Math.fround(min as number)) };
  }
  if (max === undefined) return { min };
  if (isTimestamp(type)) return { min, max: addExact(max as Exact, MICROS_PER_MILLI) };
  // A long string is cut, and may be given a last character that is meant to be above all others.
  return { min, max: typeof max === 'string' ? max.replace(/[\x7f\ufffd]$/, '') + AFTER_ANY_ENDING : max };
}
