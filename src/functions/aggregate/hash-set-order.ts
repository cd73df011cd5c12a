import { type DataType, isFloating, isIntegral } from '../../types/data-type.ts';
import type { Exact } from '../../types/exact.ts';
import { highWord, lowWord } from '../../types/integral-range.ts';
import type { Value } from '../../types/value.ts';
import { MURMUR3 } from '../hashing/murmur3.ts';
import { valueHasher } from '../hashing/value-hash.ts';

const INITIAL_BUCKETS = 16;
const LOAD_FACTOR = 0.75;
const STRING_SEED = 42;

/**
 * The order in which Scala's mutable hash set gives its members. No order is promised for a set, but results that are
 * compared with Spark's differ less this way. Values whose hash code we do not know keep the order they have.
 */
export function inHashSetOrder(values: readonly Value[], type: DataType): readonly Value[] {
  const hashCode = hashCodeOf(values, type);
  if (!hashCode) return values;
  let buckets = INITIAL_BUCKETS;
  while (values.length >= buckets * LOAD_FACTOR) buckets *= 2;
  const members = values.map((value) => {
    const code = hashCode(value as never);
    return { value, hash: code ^ (code >>> 16) };
  });
  members.sort((left, right) => (left.hash & (buckets - 1)) - (right.hash & (buckets - 1)) || left.hash - right.hash);
  return members.map(({ value }) => value);
}

function hashCodeOf(values: readonly Value[], type: DataType): ((value: never) => number) | undefined {
  if (type.kind === 'string') {
    const hash = valueHasher(type, MURMUR3);
    return (text: string) => hash(text, STRING_SEED);
  }
  const areWhole = isFloating(type) ? values.every(Number.isSafeInteger) : isIntegral(type) || type.kind === 'date';
  if (!areWhole) return undefined;
  return (value: Exact) => (lowWord(value) === value ? value : lowWord(value) ^ highWord(value));
}
