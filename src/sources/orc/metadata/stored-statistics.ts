import { FIRST_GREGORIAN_DAY } from '../../../types/datetime/calendar.ts';
import { MICROS_PER_DAY, MICROS_PER_MILLI } from '../../../types/datetime/units.ts';
import { addExact, multiplyExact } from '../../../types/exact.ts';
import type { ValueRange } from '../../format.ts';
import { FIRST_ZONED_MICROS } from '../../spark-files/calendar.ts';
import { BoundsField, StatisticsField } from './constants.ts';
import type { Message } from './protobuf.ts';

/** More than any two time zones differ by. */
const ZONE_MARGIN = 2 * MICROS_PER_DAY;

export interface StoredStatistics {
  readonly valueCount: number;
  readonly isAllNull: boolean;
  /** Holds every value, though not always tightly. */
  readonly bounds: ValueRange;
  /** Which field the bounds came from. A damaged file may have the wrong one for its column. */
  readonly boundsField?: number;
}

const BOUNDS_READERS = new Map<number, (bounds: Message) => ValueRange>([
  [StatisticsField.integers, signedBounds],
  [StatisticsField.doubles, doubleBounds],
  [StatisticsField.strings, (bounds) => ({ min: bounds.text(BoundsField.min), max: bounds.text(BoundsField.max) })],
  [StatisticsField.dates, dateBounds],
  [StatisticsField.timestamps, timestampBounds],
]);

export function readStatistics(message: Message): StoredStatistics {
  const valueCount = message.natural(StatisticsField.valueCount);
  const isAllNull = message.has(StatisticsField.valueCount) && valueCount === 0;
  for (const [boundsField, readBounds] of BOUNDS_READERS) {
    const [bounds] = message.messages(boundsField);
    if (bounds !== undefined) return { valueCount, isAllNull, bounds: readBounds(bounds), boundsField };
  }
  return { valueCount, isAllNull, bounds: {} };
}

function signedBounds(bounds: Message): { min?: number; max?: number } {
  return { min: bounds.signed(BoundsField.min), max: bounds.signed(BoundsField.max) };
}

/** NaN is above every number, and statistics do not tell whether there is one. */
function doubleBounds(bounds: Message): ValueRange {
  const min = bounds.double(BoundsField.min);
  return Number.isNaN(min) ? {} : { min };
}

function dateBounds(bounds: Message): ValueRange {
  const { min, max } = signedBounds(bounds);
  return min !== undefined && min >= FIRST_GREGORIAN_DAY ? { min, max } : {};
}

function timestampBounds(bounds: Message): ValueRange {
  const min = bounds.signed(BoundsField.minUtc);
  const max = bounds.signed(BoundsField.maxUtc);
  if (min === undefined || max === undefined || min * MICROS_PER_MILLI < FIRST_ZONED_MICROS) return {};
  return {
    min: addExact(multiplyExact(min, MICROS_PER_MILLI), -ZONE_MARGIN),
    max: addExact(multiplyExact(max, MICROS_PER_MILLI), ZONE_MARGIN),
  };
}
