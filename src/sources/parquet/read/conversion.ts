import { type DataType, type DecimalType, isIntegral } from '../../../types/data-type.ts';
import { type Exact, multiplyExact, powerOfTen } from '../../../types/exact.ts';
import { expectData } from '../../read-errors.ts';
import { type Calendar, rebasing } from '../../spark-files/calendar.ts';
import { Physical } from '../metadata/constants.ts';
import type { LeafNode } from '../metadata/schema-tree.ts';

const MICROS_PER_DAY = 86_400_000_000;

export type Adjustment = (value: Exact) => Exact;

/** The types that a column can be read as, besides its own. Each holds all its values, or is checked. */
const READABLE_AS: Partial<Record<DataType['kind'], readonly DataType['kind'][]>> = {
  tinyint: ['smallint', 'int', 'bigint', 'double'],
  smallint: ['tinyint', 'int', 'bigint', 'double'],
  int: ['tinyint', 'smallint', 'bigint', 'double', 'date', 'yearMonthInterval'],
  bigint: ['dayTimeInterval'],
  float: ['double'],
  string: ['binary'],
  binary: ['string'],
  date: ['int', 'timestamp_ntz'],
  timestamp: ['timestamp_ntz'],
  timestamp_ntz: ['timestamp'],
};

const INTEGER_DIGITS: Partial<Record<DataType['kind'], number>> = { tinyint: 3, smallint: 5, int: 10, bigint: 19 };
const NARROW_LIMITS: Partial<Record<DataType['kind'], number>> = { tinyint: 2 ** 7, smallint: 2 ** 15 };

export function isReadableAs(leaf: LeafNode, type: DataType): boolean {
  const stored = leaf.type;
  if (type.kind === 'decimal') return holdsAll(type, stored);
  return stored.kind === type.kind || (READABLE_AS[stored.kind]?.includes(type.kind) ?? false);
}

/** What must be done to each decoded value to make it one of `type`, if anything. */
export function adjustmentOf(leaf: LeafNode, type: DataType, calendar: Calendar): Adjustment | undefined {
  const stored = leaf.type;
  if (type.kind === 'decimal') {
    const factor = powerOfTen(type.scale - (stored.kind === 'decimal' ? stored.scale : 0));
    return factor === 1 ? undefined : (value) => multiplyExact(value, factor);
  }
  const limit = NARROW_LIMITS[type.kind];
  if (limit !== undefined && stored.kind !== type.kind) return (value) => checkRange(value, limit);
  if (isIntegral(type)) return undefined;
  const rebase = rebasing(stored.kind, leaf.physical === Physical.int96, calendar);
  if (stored.kind !== 'date' || type.kind === 'date') return rebase;
  return (days) => multiplyExact(rebase ? rebase(days) : days, MICROS_PER_DAY);
}

function holdsAll({ precision, scale }: DecimalType, stored: DataType): boolean {
  if (stored.kind === 'decimal') return scale >= stored.scale && precision - scale >= stored.precision - stored.scale;
  return precision - scale >= (INTEGER_DIGITS[stored.kind] ?? Number.POSITIVE_INFINITY);
}

function checkRange(value: Exact, limit: number): Exact {
  expectData(value >= -limit && value < limit, "a value is out of range for the column's type");
  return value;
}
