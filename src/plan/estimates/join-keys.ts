import type { ColumnEstimate } from './estimate.ts';

export type KeyPair = readonly [left: ColumnEstimate, right: ColumnEstimate];

/** How sparse we believe a key may be within its range. */
const MAX_SPARSENESS = 8;

/** One in how many pairs of rows has equal keys. */
export function keyDivisor(keys: readonly KeyPair[]): number {
  let divisor = 1;
  let remaining = keys;
  while (remaining.length > 0) {
    const [[left, right]] = remaining;
    const sameTables = ([a, b]: KeyPair): boolean => a.source === left.source && b.source === right.source;
    divisor *= compositeDivisor(remaining.filter(sameTables));
    remaining = remaining.filter((pair) => !sameTables(pair));
  }
  return divisor;
}

/** The share of left rows that find a right row with equal keys. */
export function matchedShare(keys: readonly KeyPair[], rightRows: number): number {
  const combinations = keys.reduce((product, [, right]) => product * right.distinct, 1);
  return Math.min(1, Math.min(combinations, rightRows) / keyDivisor(keys));
}

/** Several keys between two tables are one key, with no more values than the smaller table has rows. */
function compositeDivisor(keys: readonly KeyPair[]): number {
  const divisors = keys.map(singleDivisor);
  const [[left, right]] = keys;
  const independent = divisors.reduce((product, divisor) => product * divisor, 1);
  return Math.max(...divisors, Math.min(independent, left.source.rows, right.source.rows));
}

/** Both sides draw from one domain, as a key and a foreign key do, unless one surely has more values than that. */
function singleDivisor([left, right]: KeyPair): number {
  const [smaller, larger] = left.domain <= right.domain ? [left, right] : [right, left];
  const domain = Math.max(smaller.domain, valuesWithinRangeOf(smaller, larger));
  return Math.max(domain, sureDistinct(left, right), sureDistinct(right, left));
}

/** Weekly facts over five years draw on five years of a calendar, however few of its days they use. */
function valuesWithinRangeOf(narrow: ColumnEstimate, wide: ColumnEstimate): number {
  const width = ({ min = Number.NaN, max = Number.NaN }: ColumnEstimate): number => max - min + 1;
  const share = Math.min(1, width(narrow) / width(wide));
  return wide.basis === 'count' && share > 0 ? wide.domain * share : 1;
}

function sureDistinct(column: ColumnEstimate, other: ColumnEstimate): number {
  if (column.basis === 'rows') return 1;
  return column.basis === 'range' && column.domain <= other.domain * MAX_SPARSENESS ? 1 : column.distinct;
}
