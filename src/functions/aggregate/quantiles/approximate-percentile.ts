import { literal } from '../../../plan/build.ts';
import { INT } from '../../../types/data-type.ts';
import type { Exact } from '../../../types/exact.ts';
import { type Accumulator, aggregate } from '../../definition.ts';
import { constant, optional } from '../../parameters.ts';
import {
  fromDouble,
  MEASURABLE,
  mapPercentages,
  PERCENTAGES,
  type Percentages,
  readPercentages,
  readSize,
  toDouble,
  typeForPercentages,
} from './arguments.ts';
import {
  addToSummary,
  emptySummary,
  mergeSummaries,
  type QuantileSummary,
  quantileOf,
  settled,
} from './quantile-summary.ts';

const DEFAULT_ACCURACY = 10_000;

export const approximatePercentile = aggregate<{ percentages: Percentages; error: number }>({
  name: 'percentile_approx',
  aliases: ['approx_percentile'],
  summary: 'A value whose rank is within 1/accuracy of a fraction, or one for each of an array of fractions.',
  example: ['SELECT percentile_approx(x, 0.75) FROM VALUES (10), (20), (30), (70) AS t(x)', '30'],
  parameters: {
    value: MEASURABLE,
    percentage: PERCENTAGES,
    accuracy: optional(constant('integral'), literal(DEFAULT_ACCURACY, INT)),
  },
  bind: (call) => {
    const [value, percentage, accuracy] = call.args;
    const options = { error: 1 / readSize(call, accuracy, 1), percentages: readPercentages(call, percentage) };
    return { type: typeForPercentages(options.percentages, value.type), args: [value], options };
  },
  accumulate: ({ argTypes: [type], options: { percentages, error } }): Accumulator<QuantileSummary> => {
    const measure = toDouble(type);
    const toResult = fromDouble(type);
    return {
      create: emptySummary,
      add: (summary, value: Exact) => addToSummary(summary, measure(value), error),
      merge: (summary, later) => mergeSummaries(summary, later, error),
      finish: (state) => {
        const summary = settled(state, error);
        if (summary.count === 0) return null;
        return mapPercentages(percentages, (percentage) => toResult(quantileOf(summary, percentage, error)));
      },
    };
  },
});
