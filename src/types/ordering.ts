import { collatorOf } from './collation.ts';
import { BIGINT, BINARY, childTypes, type DataType, INT } from './data-type.ts';
import type { Exact } from './exact.ts';
import { intervalSpan } from './interval-parts.ts';
import type { CalendarInterval, Row, Value } from './value.ts';

export type Comparator = (left: Value, right: Value) => number;
export type ValueKey = string | number | bigint | boolean | null;

/** Spark's order: NULL first, NaN last, -0 equal to 0, strings by their collation, nested values from the left. */
export function comparator(type: DataType): Comparator {
  const compare = presentComparator(type) as Comparator;
  return (left, right) => {
    if (left === null) return right === null ? 0 : -1;
    return right === null ? 1 : compare(left, right);
  };
}

/** As `comparator`, for values that are known not to be NULL. */
export function presentComparator(type: DataType): (left: never, right: never) => number {
  switch (type.kind) {
    case 'float':
    case 'double':
      return compareDoubles;
    case 'string':
      return collatorOf(type.collation).compare;
    case 'binary':
      return Buffer.compare;
    case 'array':
    case 'map':
      return sequenceComparator(comparator(elementType(type)));
    case 'calendarInterval':
      if (type.postgres === undefined) return tupleComparator(partTypes(type).map(comparator));
      return (left: CalendarInterval, right: CalendarInterval) => compareExact(intervalSpan(left), intervalSpan(right));
    case 'struct':
    case 'variant':
      return tupleComparator(partTypes(type).map(comparator));
    default:
      return compareExact;
  }
}

export function compareDoubles(left: number, right: number): number {
  if (left < right) return -1;
  if (left > right) return 1;
  return left === right ? 0 : Number(Number.isNaN(left)) - Number(Number.isNaN(right));
}

function compareExact(left: Exact, right: Exact): number {
  if (left < right) return -1;
  return left > right ? 1 : 0;
}

function sequenceComparator(compareElements: Comparator): (left: Row, right: Row) => number {
  return (left, right) => {
    const shared = Math.min(left.length, right.length);
    for (let index = 0; index < shared; index++) {
      const order = compareElements(left[index], right[index]);
      if (order !== 0) return order;
    }
    return left.length - right.length;
  };
}

function tupleComparator(comparators: readonly Comparator[]): (left: Row, right: Row) => number {
  return (left, right) => {
    for (let index = 0; index < comparators.length; index++) {
      const order = comparators[index](left[index], right[index]);
      if (order !== 0) return order;
    }
    return 0;
  };
}

/** Keys of a `Map` or `Set` that are equal exactly for the values that SQL groups together. */
export function valueKey(type: DataType): (value: Value) => ValueKey {
  const keyOf = presentKey(type) as ((value: Value) => ValueKey) | undefined;
  if (keyOf === undefined) return (value) => value as ValueKey;
  return (value) => (value === null ? null : keyOf(value));
}

/** Makes tests of whether a value is one that SQL groups together with a given one. */
export function equalTo(type: DataType): (wanted: Value) => (candidate: Value) => boolean {
  const keyOf = valueKey(type);
  return (wanted) => {
    const key = keyOf(wanted);
    return Number.isNaN(key) ? (candidate) => Number.isNaN(candidate) : (candidate) => keyOf(candidate) === key;
  };
}

/** Gives nothing where a value is its own key. */
function presentKey(type: DataType): ((value: never) => ValueKey) | undefined {
  switch (type.kind) {
    case 'float':
    case 'double':
      return (value: number) => value + 0;
    case 'string':
      return type.collation === undefined ? undefined : collatorOf(type.collation).key;
    case 'binary':
      return (bytes: Uint8Array) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
    case 'array':
      return elementsKey(type.element, false);
    case 'map':
      return elementsKey(elementType(type), true);
    case 'struct':
    case 'calendarInterval':
    case 'variant': {
      if (type.postgres === 'interval') return (value: CalendarInterval) => String(intervalSpan(value));
      const keys = partTypes(type).map(valueKey);
      return (parts: Row) => parts.map((part, index) => delimited(keys[index](part))).join('');
    }
    default:
      return undefined;
  }
}

function elementsKey(element: DataType, ignoreOrder: boolean): (elements: Row) => string {
  const keyOf = valueKey(element);
  return (elements) => {
    const keys = elements.map((value) => delimited(keyOf(value)));
    return (ignoreOrder ? keys.sort() : keys).join('');
  };
}

function delimited(key: ValueKey): string {
  return typeof key === 'string' ? `${key.length}:${key}` : `${key},`;
}

/** A map is a sequence of (key, value) pairs. */
function elementType(type: DataType): DataType {
  if (type.kind === 'array') return type.element;
  return { kind: 'struct', fields: childTypes(type).map((child) => ({ name: '', type: child })) };
}

function partTypes(type: DataType): readonly DataType[] {
  if (type.kind === 'calendarInterval') return [INT, INT, BIGINT];
  return type.kind === 'variant' ? [BINARY, BINARY] : childTypes(type);
}
