import { literal } from '../../plan/build.ts';
import { DOUBLE, INT } from '../../types/data-type.ts';
import { dataTypeMismatch } from '../binding/errors.ts';
import { type WindowFunction, type WindowPartition, windowFunction } from '../definition.ts';
import { constant, optional, repeated, strict } from '../parameters.ts';

function over(call: string): string {
  return `SELECT n, ${call} OVER (ORDER BY n) FROM VALUES (5), (5), (9) AS t(n)`;
}

/** Spark lets the rank functions take arguments, and ignores them. */
const IGNORED = { ignored: repeated('any') };

function denseRanks(partition: WindowPartition): (row: number) => number {
  let rank = 0;
  return (row) => (partition.peersStart(row) === row ? ++rank : rank);
}

/** The first buckets take one row more where the rows do not divide evenly. */
function bucketOf(row: number, size: number, buckets: number): number {
  const smallSize = Math.floor(size / buckets);
  const largeBuckets = size % buckets;
  const rowsInLarge = largeBuckets * (smallSize + 1);
  if (row < rowsInLarge) return Math.floor(row / (smallSize + 1)) + 1;
  return largeBuckets + Math.floor((row - rowsInLarge) / smallSize) + 1;
}

export const RANKING_FUNCTIONS: readonly WindowFunction[] = [
  windowFunction({
    name: 'row_number',
    summary: "The row's place in its partition, from 1.",
    example: [over('row_number()'), '5\t1\n5\t2\n9\t3'],
    parameters: {},
    returns: INT,
    prepare: () => () => (row) => row + 1,
  }),
  windowFunction({
    name: 'rank',
    summary: 'One more than the number of rows that sort before this one.',
    example: [over('rank()'), '5\t1\n5\t1\n9\t3'],
    parameters: IGNORED,
    returns: INT,
    label: () => 'RANK()',
    prepare: () => (partition) => (row) => partition.peersStart(row) + 1,
  }),
  windowFunction({
    name: 'dense_rank',
    summary: 'One more than the number of distinct values that sort before this row.',
    example: [over('dense_rank()'), '5\t1\n5\t1\n9\t2'],
    parameters: IGNORED,
    returns: INT,
    label: () => 'DENSE_RANK()',
    prepare: () => denseRanks,
  }),
  windowFunction({
    name: 'percent_rank',
    summary: 'The rank, scaled to lie between 0 and 1.',
    example: [over('percent_rank()'), '5\t0.0\n5\t0.0\n9\t1.0'],
    parameters: IGNORED,
    returns: DOUBLE,
    label: () => 'PERCENT_RANK()',
    prepare: () => (partition) => (row) => partition.peersStart(row) / Math.max(partition.size - 1, 1),
  }),
  windowFunction({
    name: 'cume_dist',
    summary: 'The share of the partition that sorts before this row or with it.',
    example: ['SELECT n, cume_dist() OVER (ORDER BY n) FROM VALUES (5), (9) AS t(n)', '5\t0.5\n9\t1.0'],
    parameters: {},
    returns: DOUBLE,
    prepare: () => (partition) => (row) => partition.peersEnd(row) / partition.size,
  }),
  windowFunction({
    name: 'ntile',
    summary: 'Deals the rows, in order, into buckets of nearly equal size, and gives the number of the bucket.',
    example: [over('ntile(2)'), '5\t1\n5\t1\n9\t2'],
    parameters: { buckets: optional(constant(strict(INT)), literal(1, INT)) },
    bind: ({ args, evaluate }) => {
      const buckets = evaluate(args[0]) as number | null;
      if (buckets === null || buckets <= 0)
        throw dataTypeMismatch('VALUE_OUT_OF_RANGE', '`ntile` needs at least one bucket.');
      return { type: INT, options: buckets };
    },
    prepare:
      ({ options: buckets }) =>
      (partition) =>
      (row) =>
        bucketOf(row, partition.size, buckets),
  }),
];
