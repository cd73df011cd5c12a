import { DOUBLE } from '../../../types/data-type.ts';
import { booleanSetting, type Environment } from '../../../types/environment.ts';
import { type Accumulator, type AggregateFunction, aggregate } from '../../definition.ts';

/** `m2` to `m4` are sums of powers of the distances from the mean, kept up to date by Welford's stable method. */
interface Moments {
  count: number;
  mean: number;
  m2: number;
  m3: number;
  m4: number;
}

/** Gives `undefined` where the values are too few, or too alike, for the formula to have a meaning. */
type Formula = (moments: Moments) => number | undefined;

export const MOMENT_AGGREGATES = [
  aggregate({
    name: 'var_pop',
    summary: 'The variance of the values, taken as a whole population.',
    example: ['SELECT var_pop(x) FROM VALUES (2), (6) AS t(x)', '4.0'],
    ...statistic(addToVariance, ({ count, m2 }) => m2 / count),
  }),
  aggregate({
    name: 'var_samp',
    aliases: ['variance'],
    summary: 'The variance of the values, taken as a sample.',
    example: ['SELECT var_samp(x) FROM VALUES (2), (6) AS t(x)', '8.0'],
    ...statistic(addToVariance, ({ count, m2 }) => (count > 1 ? m2 / (count - 1) : undefined)),
  }),
  aggregate({
    name: 'stddev_pop',
    summary: 'The standard deviation of the values, taken as a whole population.',
    example: ['SELECT stddev_pop(x) FROM VALUES (2), (6) AS t(x)', '2.0'],
    ...statistic(addToVariance, ({ count, m2 }) => Math.sqrt(m2 / count)),
  }),
  aggregate({
    name: 'stddev_samp',
    aliases: ['stddev', 'std'],
    summary: 'The standard deviation of the values, taken as a sample.',
    example: ['SELECT stddev_samp(x) FROM VALUES (2), (6), (10) AS t(x)', '4.0'],
    ...statistic(addToVariance, ({ count, m2 }) => (count > 1 ? Math.sqrt(m2 / (count - 1)) : undefined)),
  }),
  aggregate({
    name: 'skewness',
    summary: 'How lopsided the values are: positive where the long tail is on the high side.',
    example: ['SELECT round(skewness(x), 3) FROM VALUES (1), (1), (7) AS t(x)', '0.707'],
    ...statistic(addToAll, ({ count, m2, m3 }) =>
      m2 === 0 ? undefined : (Math.sqrt(count) * m3) / Math.sqrt(m2 * m2 * m2),
    ),
  }),
  aggregate({
    name: 'kurtosis',
    summary: 'How heavy the tails of the values are, where a normal distribution has 0.',
    example: ['SELECT kurtosis(x) FROM VALUES (2), (6) AS t(x)', '-2.0'],
    ...statistic(addToAll, ({ count, m2, m4 }) => (m2 === 0 ? undefined : (count * m4) / (m2 * m2) - 3)),
  }),
];

/** What a statistic is where it has no meaning. */
export function undefinedStatistic(env: Environment): number | null {
  return booleanSetting(env, 'spark.sql.legacy.statisticalAggregate', false) ? Number.NaN : null;
}

function statistic(
  add: (moments: Moments, value: number) => Moments,
  formula: Formula,
): Omit<AggregateFunction, 'kind' | 'name'> {
  return {
    parameters: { value: DOUBLE },
    returns: DOUBLE,
    accumulate: ({ env }): Accumulator<Moments> => ({
      create: () => ({ count: 0, mean: 0, m2: 0, m3: 0, m4: 0 }),
      add,
      merge,
      finish: (moments) => (moments.count === 0 ? null : (formula(moments) ?? undefinedStatistic(env))),
    }),
  };
}

function addToVariance(moments: Moments, value: number): Moments {
  const distance = value - moments.mean;
  const step = distance / ++moments.count;
  moments.mean += step;
  moments.m2 += distance * (distance - step);
  return moments;
}

function addToAll(moments: Moments, value: number): Moments {
  const distance = value - moments.mean;
  const { count, m2, m3, m4 } = addToVariance(moments, value);
  const step = distance / count;
  const distanceSquared = distance * distance;
  const stepSquared = step * step;
  moments.m3 = m3 - 3 * step * m2 + distance * (distanceSquared - stepSquared);
  moments.m4 =
    m4 - 4 * step * moments.m3 - 6 * stepSquared * m2 + distance * (distance * distanceSquared - step * stepSquared);
  return moments;
}

/** Pébay's formulas for the moments of a union. */
function merge(left: Moments, right: Moments): Moments {
  if (left.count === 0 || right.count === 0) return left.count === 0 ? { ...right } : left;
  const [a, b] = [left.count, right.count];
  const distance = right.mean - left.mean;
  const step = distance / (a + b);
  const spread = distance * step * a * b;
  return {
    count: a + b,
    mean: left.mean + step * b,
    m2: left.m2 + right.m2 + spread,
    m3: left.m3 + right.m3 + spread * step * (a - b) + 3 * step * (a * right.m2 - b * left.m2),
    m4:
      left.m4 +
      right.m4 +
      spread * step * step * (a * a - a * b + b * b) +
      6 * step * step * (a * a * right.m2 + b * b * left.m2) +
      4 * step * (a * right.m3 - b * left.m3),
  };
}
