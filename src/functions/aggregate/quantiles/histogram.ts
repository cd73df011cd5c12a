import { arrayType, DOUBLE, INT, structType } from '../../../types/data-type.ts';
import { booleanSetting } from '../../../types/environment.ts';
import type { Exact } from '../../../types/exact.ts';
import { type Accumulator, aggregate } from '../../definition.ts';
import { constant } from '../../parameters.ts';
import { fromDouble, MEASURABLE, readSize, toDouble } from './arguments.ts';

// Ben-Haim and Tom-Tov's streaming histogram: each value is a bin, and the two closest bins merge while there are too many.

interface Bin {
  readonly centre: number;
  height: number;
}

interface Histogram {
  readonly bins: Bin[];
  /** The state of Java's random number generator, with which Spark chooses among equally close bins. */
  seed: bigint;
}

const RANDOM_MULTIPLIER = 0x5deece66dn;
const INITIAL_SEED = 31183n ^ RANDOM_MULTIPLIER;

export const histogramNumeric = aggregate<{ binCount: number; keepsType: boolean }>({
  name: 'histogram_numeric',
  summary: 'An approximate histogram with bins of uneven width: an array of their centres and heights.',
  example: [
    'SELECT histogram_numeric(x, 2) FROM VALUES (10), (12), (50) AS t(x)',
    '[{"x":11,"y":2.0},{"x":50,"y":1.0}]',
  ],
  parameters: { value: MEASURABLE, bins: constant(INT) },
  bind: (call) => {
    const [value, bins] = call.args;
    const keepsType = booleanSetting(call.env, 'spark.sql.legacy.histogramNumericPropagateInputType', true);
    const bin = structType([
      { name: 'x', type: keepsType ? value.type : DOUBLE },
      { name: 'y', type: DOUBLE },
    ]);
    return { type: arrayType(bin), args: [value], options: { binCount: readSize(call, bins, 2), keepsType } };
  },
  accumulate: ({ argTypes: [type], options: { binCount, keepsType } }): Accumulator<Histogram> => {
    const measure = toDouble(type);
    const toResult = fromDouble(keepsType ? type : DOUBLE);
    return {
      create: () => ({ bins: [], seed: INITIAL_SEED }),
      add: (histogram, value: Exact) => trim(insert(histogram, measure(value), 1), binCount),
      merge: (histogram, later) => {
        for (const { centre, height } of later.bins) insert(histogram, centre, height);
        return trim(histogram, binCount);
      },
      finish: ({ bins }) => (bins.length === 0 ? null : bins.map(({ centre, height }) => [toResult(centre), height])),
    };
  },
});

function insert(histogram: Histogram, centre: number, height: number): Histogram {
  const { bins } = histogram;
  const place = bins.findLastIndex((bin) => bin.centre < centre) + 1;
  if (bins[place]?.centre === centre) bins[place].height += height;
  else bins.splice(place, 0, { centre, height });
  return histogram;
}

function trim(histogram: Histogram, binCount: number): Histogram {
  const { bins } = histogram;
  while (bins.length > binCount) {
    const closest = closestPair(histogram);
    const [left, right] = [bins[closest], bins[closest + 1]];
    const height = left.height + right.height;
    const centre = left.centre * (left.height / height) + (right.centre / height) * right.height;
    bins.splice(closest, 2, { centre, height });
  }
  return histogram;
}

/** The index of the first of the two closest bins. */
function closestPair(histogram: Histogram): number {
  const { bins } = histogram;
  const widthAfter = (index: number): number => bins[index + 1].centre - bins[index].centre;
  let closest = 0;
  let ties = 1;
  for (let index = 1; index < bins.length - 1; index++) {
    if (widthAfter(index) < widthAfter(closest)) {
      closest = index;
      ties = 1;
    } else if (widthAfter(index) === widthAfter(closest) && nextFraction(histogram) <= 1 / ++ties) {
      closest = index;
    }
  }
  return closest;
}

function nextFraction(histogram: Histogram): number {
  const nextBits = (count: number): number => {
    histogram.seed = BigInt.asUintN(48, histogram.seed * RANDOM_MULTIPLIER + 11n);
    return Number(histogram.seed >> BigInt(48 - count));
  };
  return (nextBits(26) * 2 ** 27 + nextBits(27)) / 2 ** 53;
}
