import type { Call, ColumnId, ColumnReference, Expression } from '../plan/expression.ts';
import type { DataType } from '../types/data-type.ts';
import { comparator } from '../types/ordering.ts';
import type { Value } from '../types/value.ts';
import type { ValueRange, WantedValues } from './format.ts';

/** The ends of the range that `column <operator> constant` sets. */
const BOUNDED_ENDS = new Map<string, readonly (keyof ValueRange)[]>([
  ['=', ['min', 'max']],
  ['<', ['max']],
  ['<=', ['max']],
  ['>', ['min']],
  ['>=', ['min']],
]);

/** A range that holds the column's value in every row that passes all the conditions, if they imply one. */
export function rangeOfColumn(conditions: readonly Expression[], id: ColumnId, type: DataType): ValueRange | undefined {
  const ranges = conditions.flatMap((condition) => impliedRange(condition, id, type) ?? []);
  if (ranges.length === 0) return undefined;
  const lows = ranges.map(({ min }) => min).filter((value) => value !== undefined);
  const highs = ranges.map(({ max }) => max).filter((value) => value !== undefined);
  return { min: rangeOfValues(lows, type).max, max: rangeOfValues(highs, type).min };
}

export function rangesOverlap(left: ValueRange, right: ValueRange, type: DataType): boolean {
  const compare = comparator(type);
  const isBelow = (high: Value | undefined, low: Value | undefined): boolean =>
    high !== undefined && low !== undefined && compare(high, low) < 0;
  return !isBelow(left.max, right.min) && !isBelow(right.max, left.min);
}

/** False where no value within the bounds is wanted. */
export function mayPassWithin(wanted: WantedValues, bounds: ValueRange, type: DataType): boolean {
  const { tests = [] } = wanted;
  return rangesOverlap(wanted, bounds, type) && tests.every((test) => test.mayPassWithin?.(bounds) ?? true);
}

/** The smallest range that holds all the others. */
export function enclosingRange(ranges: readonly ValueRange[], type: DataType): ValueRange {
  const outermost = (end: keyof ValueRange): Value | undefined => {
    const values = ranges.map((range) => range[end]);
    return values.every((value) => value !== undefined) ? rangeOfValues(values, type)[end] : undefined;
  };
  return { min: outermost('min'), max: outermost('max') };
}

function rangeOfValues(values: readonly Value[], type: DataType): ValueRange {
  const present = values.filter((value) => value !== null);
  if (present.length === 0) return {};
  const compare = comparator(type);
  return {
    min: present.reduce((least, value) => (compare(value, least) < 0 ? value : least)),
    max: present.reduce((greatest, value) => (compare(value, greatest) > 0 ? value : greatest)),
  };
}

function impliedRange(condition: Expression, id: ColumnId, type: DataType): ValueRange | undefined {
  switch (condition.kind) {
    case 'and':
      return rangeOfColumn(condition.terms, id, type);
    case 'or': {
      const ranges = condition.terms.map((term) => impliedRange(term, id, type));
      return ranges.every((range) => range !== undefined) ? enclosingRange(ranges, type) : undefined;
    }
    case 'inList':
      return isColumn(condition.input, id) ? rangeOfValues(condition.values, type) : undefined;
    case 'call':
      return comparisonRange(condition, id);
    default:
      return undefined;
  }
}

function comparisonRange({ name, args }: Call, id: ColumnId): ValueRange | undefined {
  if (name === 'isnotnull') return isColumn(args[0], id) ? {} : undefined;
  const ends = BOUNDED_ENDS.get(name);
  if (ends === undefined) return undefined;
  const isFlipped = isColumn(args[1], id);
  const [column, constant] = isFlipped ? [args[1], args[0]] : args;
  if (!isColumn(column, id) || constant.kind !== 'literal' || constant.value === null) return undefined;
  const min = ends.includes(isFlipped ? 'max' : 'min') ? constant.value : undefined;
  const max = ends.includes(isFlipped ? 'min' : 'max') ? constant.value : undefined;
  return { min, max };
}

function isColumn(expression: Expression, id: ColumnId): expression is ColumnReference {
  return expression.kind === 'column' && expression.id === id;
}
