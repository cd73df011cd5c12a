import { SqlError } from '../../../errors/sql-error.ts';
import { literal } from '../../../plan/build.ts';
import type { Expression } from '../../../plan/expression.ts';
import { BIGINT, DAY_TIME_INTERVAL, type DataType, DOUBLE, YEAR_MONTH_INTERVAL } from '../../../types/data-type.ts';
import { booleanSetting } from '../../../types/environment.ts';
import type { Exact } from '../../../types/exact.ts';
import { compareDoubles } from '../../../types/ordering.ts';
import { unexpectedInputType } from '../../binding/errors.ts';
import { describeExpected, implicitCast } from '../../coercion/implicit-cast.ts';
import {
  type Accumulator,
  type AggregateFunction,
  aggregate,
  type Binding,
  type CallSite,
  type Signature,
} from '../../definition.ts';
import { type Expected, optional } from '../../parameters.ts';
import { labelOf } from '../../text/expression-label.ts';
import { onlyOrderKey } from '../within-group.ts';
import {
  fromDouble,
  mapPercentages,
  PERCENTAGES,
  type Percentages,
  readPercentages,
  toDouble,
  typeForPercentages,
} from './arguments.ts';
import { rankSelector } from './select-rank.ts';

interface Options {
  readonly percentages: Percentages;
  readonly discrete?: boolean;
  readonly descending?: boolean;
}

/** `frequencies` stays empty for a call that has no such argument. */
interface Sample {
  values: number[];
  frequencies: number[];
}

interface SortedSample {
  readonly size: number;
  /** Ranks count from 0, with each value repeated as its frequency says. */
  valueAt(rank: number): number;
}

const QUANTITY: Expected = ['numeric', 'yearMonthInterval', 'dayTimeInterval'];
const FOUR_ROWS = 'FROM VALUES (10), (20), (30), (70) AS t(x)';

export const EXACT_PERCENTILES = [
  aggregate<Options>({
    name: 'percentile',
    summary: 'The exact percentile at a fraction, or at each of an array of them. A frequency repeats its value.',
    example: [`SELECT percentile(x, array(0.5, 0.75)) ${FOUR_ROWS}`, '[25.0,40.0]'],
    parameters: { value: QUANTITY, percentage: PERCENTAGES, frequency: optional('integral', literal(1, BIGINT)) },
    bind: (call) => {
      const [value, percentage, frequency] = call.args;
      const args = frequency.kind === 'literal' && frequency.value === 1 ? [value] : [value, frequency];
      return binding(args, { percentages: readPercentages(call, percentage) });
    },
    accumulate,
  }),
  aggregate<Options>({
    name: 'median',
    summary: 'The middle value, or the mean of the two in the middle.',
    example: [`SELECT median(x) ${FOUR_ROWS}`, '25.0'],
    parameters: { value: QUANTITY },
    bind: ({ args }) => binding(args, { percentages: 0.5 }),
    accumulate,
  }),
  aggregate<Options>({
    name: 'percentile_cont',
    summary: 'The percentile at a fraction of a WITHIN GROUP order, interpolated between neighbouring values.',
    example: [`SELECT percentile_cont(0.75) WITHIN GROUP (ORDER BY x) ${FOUR_ROWS}`, '40.0'],
    ...withinGroup(false),
  }),
  aggregate<Options>({
    name: 'percentile_disc',
    summary: 'The first value of a WITHIN GROUP order at which a fraction of the rows has been reached.',
    example: [`SELECT percentile_disc(0.75) WITHIN GROUP (ORDER BY x) ${FOUR_ROWS}`, '30.0'],
    ...withinGroup(true),
  }),
];

function withinGroup(discrete: boolean): Omit<AggregateFunction<Options>, 'kind' | 'name'> {
  return {
    parameters: { percentage: PERCENTAGES },
    takes: ['withinGroup'],
    label: ([percentage], call) => {
      const { expression, descending } = onlyOrderKey(call);
      return `${call.name}(${percentage}) WITHIN GROUP (ORDER BY ${labelOf(expression)}${descending ? ' DESC' : ''})`;
    },
    bind: (call: CallSite) => {
      const { expression, descending } = onlyOrderKey(call);
      const value = implicitCast(expression, QUANTITY, call.env);
      if (!value) throw unexpectedInputType({ name: call.name, args: [expression] }, 0, describeExpected(QUANTITY));
      return binding([value], { percentages: readPercentages(call, call.args[0]), discrete, descending });
    },
    accumulate,
  };
}

function binding(args: readonly Expression[], options: Options): Binding<Options> {
  return { type: typeForPercentages(options.percentages, resultType(args[0].type)), args, options };
}

function resultType({ kind }: DataType): DataType {
  if (kind === 'yearMonthInterval') return YEAR_MONTH_INTERVAL;
  return kind === 'dayTimeInterval' ? DAY_TIME_INTERVAL : DOUBLE;
}

function accumulate({ argTypes: [type], options, env }: Signature<Options>): Accumulator<Sample> {
  const measure = toDouble(type);
  const toResult = fromDouble(resultType(type));
  const isLegacy = booleanSetting(env, 'spark.sql.legacy.percentileDiscCalculation', false);
  const discreteRule = isLegacy ? lowerNeighbour : firstReaching;
  const rule = options.discrete ? discreteRule : interpolated;
  return {
    create: () => ({ values: [], frequencies: [] }),
    add: (sample, value: Exact, frequency?: Exact) => addValue(sample, measure(value), frequency),
    merge: (sample, later) => ({
      values: sample.values.concat(later.values),
      frequencies: sample.frequencies.concat(later.frequencies),
    }),
    finish: (sample) => {
      if (sample.values.length === 0) return null;
      const { size, valueAt } = sample.frequencies.length > 0 ? sortWeighted(sample) : sortPlain(sample);
      const ordered = { size, valueAt: (rank: number): number => valueAt(options.descending ? size - 1 - rank : rank) };
      return mapPercentages(options.percentages, (percentage) => toResult(rule(ordered, percentage)));
    },
  };
}

function addValue(sample: Sample, value: number, frequency: Exact | undefined): Sample {
  if (frequency === 0) return sample;
  if (frequency !== undefined) {
    if (frequency < 0)
      throw new SqlError('NEGATIVE_VALUES_IN_FREQUENCY_EXPRESSION', `The frequency ${frequency} is negative.`);
    sample.frequencies.push(Number(frequency));
  }
  sample.values.push(value);
  return sample;
}

function sortPlain({ values }: Sample): SortedSample {
  return { size: values.length, valueAt: rankSelector(new Float64Array(values)) };
}

function sortWeighted({ values, frequencies }: Sample): SortedSample {
  const order = [...values.keys()].sort((left, right) => compareDoubles(values[left], values[right]));
  const ends: number[] = [];
  for (const index of order) ends.push((ends.at(-1) ?? 0) + frequencies[index]);
  return { size: ends[ends.length - 1], valueAt: (rank) => values[order[ends.findIndex((end) => end > rank)]] };
}

function interpolated({ size, valueAt }: SortedSample, percentage: number): number {
  const position = (size - 1) * percentage;
  const [below, above] = [Math.floor(position), Math.ceil(position)];
  const [low, high] = [valueAt(below), valueAt(above)];
  return below === above || low === high ? low : (above - position) * low + (position - below) * high;
}

function firstReaching({ size, valueAt }: SortedSample, percentage: number): number {
  return valueAt(Math.max(0, Math.ceil(size * percentage) - 1));
}

function lowerNeighbour({ size, valueAt }: SortedSample, percentage: number): number {
  return valueAt(Math.floor((size - 1) * percentage));
}
