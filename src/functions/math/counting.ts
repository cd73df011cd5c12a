import { BIGINT, DOUBLE, INT } from '../../types/data-type.ts';
import { addExact, type Exact, MAX_INT64, MIN_INT64, multiplyExact } from '../../types/exact.ts';
import { unexpectedInputType } from '../binding/errors.ts';
import { saturateToBigint } from '../cast/from-number.ts';
import { type ScalarFunction, scalar } from '../definition.ts';
import type { Expected } from '../parameters.ts';

const LARGEST_FACTORIAL = 20;
const MEASURE: Expected = [DOUBLE, 'yearMonthInterval', 'dayTimeInterval'];

function factorial(count: number): Exact | null {
  if (count < 0 || count > LARGEST_FACTORIAL) return null;
  let product: Exact = 1;
  for (let factor = 2; factor <= count; factor++) product = multiplyExact(product, factor);
  return product;
}

function bucketOf(value: number, first: number, last: number, count: Exact): Exact | null {
  const hasRange = Number.isFinite(first) && Number.isFinite(last) && first !== last;
  if (!hasRange || Number.isNaN(value) || count <= 0 || count === MAX_INT64) return null;
  const isAscending = first < last;
  if (isAscending ? value < first : value > first) return 0;
  if (isAscending ? value >= last : value <= last) return addExact(count, 1);
  const before = saturateToBigint((Number(count) * (value - first)) / (last - first));
  // The product can overflow a double, and Spark then lets the count wrap.
  return before === MAX_INT64 ? MIN_INT64 : addExact(before, 1);
}

export const COUNTING_FUNCTIONS: readonly ScalarFunction[] = [
  scalar({
    name: 'factorial',
    summary: 'The product of the whole numbers up to this one. NULL outside 0 to 20.',
    example: ['SELECT factorial(6)', '720'],
    parameters: { count: INT },
    returns: BIGINT,
    neverFails: true,
    run: factorial,
  }),
  scalar({
    name: 'width_bucket',
    summary:
      'Which of some equal buckets between two bounds holds a value: 0 before the first, one more after the last.',
    example: ['SELECT width_bucket(35, 0, 100, 10)', '4'],
    parameters: { value: MEASURE, first: MEASURE, last: MEASURE, buckets: BIGINT },
    neverFails: true,
    bind: (call) => {
      const misfit = [1, 2].find((index) => call.args[index].type.kind !== call.args[0].type.kind);
      if (misfit !== undefined) throw unexpectedInputType(call, misfit, 'of the same kind as the value');
      return { type: BIGINT };
    },
    run: (value: Exact, first: Exact, last: Exact, count: Exact) =>
      bucketOf(Number(value), Number(first), Number(last), count),
  }),
];
