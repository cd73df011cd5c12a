import { SqlError } from '../../../errors/sql-error.ts';
import { ifThenElse, literal } from '../../../plan/build.ts';
import type { Expression } from '../../../plan/expression.ts';
import { DOUBLE } from '../../../types/data-type.ts';
import type { Environment } from '../../../types/environment.ts';
import { type Accumulator, type AggregateFunction, aggregate, type CallSite } from '../../definition.ts';
import { undefinedStatistic } from './moments.ts';

// Statistics of pairs of numbers. Rows in which either is NULL do not count.

/** `xx`, `yy` and `xy` are sums of products of the distances from the means. */
interface CoMoments {
  count: number;
  meanX: number;
  meanY: number;
  xx: number;
  yy: number;
  xy: number;
}

const NUMBER_PAIR = { y: 'numeric', x: 'numeric' } as const;
const POINTS = 'FROM VALUES (3, 1), (7, 3), (11, 5) AS t(y, x)';

export const PAIR_AGGREGATES = [
  aggregate({
    name: 'covar_pop',
    summary: 'The covariance of pairs, taken as a whole population.',
    example: ['SELECT covar_pop(y, x) FROM VALUES (3, 1), (7, 3) AS t(y, x)', '2.0'],
    ...statistic(({ count, xy }) => xy / count),
  }),
  aggregate({
    name: 'covar_samp',
    summary: 'The covariance of pairs, taken as a sample.',
    example: [`SELECT covar_samp(y, x) ${POINTS}`, '8.0'],
    ...statistic(({ count, xy }, env) => (count > 1 ? xy / (count - 1) : undefinedStatistic(env))),
  }),
  aggregate({
    name: 'corr',
    summary: "Pearson's coefficient of correlation of pairs, from -1 to 1.",
    example: [`SELECT corr(y, x) ${POINTS}`, '1.0'],
    ...statistic(correlation),
  }),
  aggregate({
    name: 'regr_slope',
    summary: 'The slope of the least-squares line through the points (x, y).',
    example: [`SELECT regr_slope(y, x) ${POINTS}`, '2.0'],
    ...statistic(({ xx, xy }) => (xx === 0 ? null : xy / xx)),
  }),
  aggregate({
    name: 'regr_intercept',
    summary: 'Where the least-squares line through the points (x, y) crosses the y axis.',
    example: [`SELECT regr_intercept(y, x) ${POINTS}`, '1.0'],
    ...statistic(({ meanX, meanY, xx, xy }) => (xx === 0 ? null : meanY - (xy / xx) * meanX)),
  }),
  aggregate({
    name: 'regr_r2',
    summary: 'The share of the variance of y that the least-squares line explains.',
    example: [`SELECT regr_r2(y, x) ${POINTS}`, '1.0'],
    ...statistic(explainedShare),
  }),
  aggregate({
    name: 'regr_sxx',
    summary: 'The sum of the squared distances of x from its mean.',
    example: [`SELECT regr_sxx(y, x) ${POINTS}`, '8.0'],
    ...statistic(({ xx }) => xx),
  }),
  aggregate({
    name: 'regr_syy',
    summary: 'The sum of the squared distances of y from its mean.',
    example: [`SELECT regr_syy(y, x) ${POINTS}`, '32.0'],
    ...statistic(({ yy }) => yy),
  }),
  aggregate({
    name: 'regr_sxy',
    summary: 'The sum of the products of the distances of x and y from their means.',
    example: [`SELECT regr_sxy(y, x) ${POINTS}`, '16.0'],
    ...statistic(({ xy }) => xy),
  }),
  aggregate({
    name: 'regr_count',
    summary: 'The number of rows in which neither y nor x is NULL.',
    example: [`SELECT regr_count(y, x) ${POINTS}`, '3'],
    parameters: NUMBER_PAIR,
    rewrite: (call) => call.call('count', ...call.args),
  }),
  aggregate({
    name: 'regr_avgx',
    summary: 'The mean of x, over the rows in which y is not NULL.',
    example: [`SELECT regr_avgx(y, x) ${POINTS}`, '3.0'],
    parameters: NUMBER_PAIR,
    rewrite: (call) => meanWherePaired(call.args[1], call.args[0], call),
  }),
  aggregate({
    name: 'regr_avgy',
    summary: 'The mean of y, over the rows in which x is not NULL.',
    example: [`SELECT regr_avgy(y, x) ${POINTS}`, '7.0'],
    parameters: NUMBER_PAIR,
    rewrite: (call) => meanWherePaired(call.args[0], call.args[1], call),
  }),
];

function meanWherePaired(value: Expression, partner: Expression, call: CallSite): Expression {
  return call.call('avg', ifThenElse(call.call('isnotnull', partner), value, literal(null, value.type)));
}

function correlation({ count, xx, yy, xy }: CoMoments, env: Environment): number | null {
  if (count === 1) return undefinedStatistic(env);
  const spread = Math.sqrt(xx * yy);
  if (spread !== 0) return xy / spread;
  if (env.ansi) throw new SqlError('DIVIDE_BY_ZERO', '`corr` divides by zero where one of its arguments never varies.');
  return null;
}

function explainedShare({ xx, yy, xy }: CoMoments): number | null {
  if (xx === 0) return null;
  return yy === 0 ? 1 : (xy * xy) / (xx * yy);
}

function statistic(
  formula: (moments: CoMoments, env: Environment) => number | null,
): Omit<AggregateFunction, 'kind' | 'name'> {
  return {
    parameters: { y: DOUBLE, x: DOUBLE },
    returns: DOUBLE,
    accumulate: ({ env }): Accumulator<CoMoments> => ({
      create: () => ({ count: 0, meanX: 0, meanY: 0, xx: 0, yy: 0, xy: 0 }),
      add,
      merge,
      finish: (moments) => (moments.count === 0 ? null : formula(moments, env)),
    }),
  };
}

function add(moments: CoMoments, y: number, x: number): CoMoments {
  const distanceX = x - moments.meanX;
  const distanceY = y - moments.meanY;
  moments.count++;
  moments.meanX += distanceX / moments.count;
  moments.meanY += distanceY / moments.count;
  moments.xx += distanceX * (x - moments.meanX);
  moments.yy += distanceY * (y - moments.meanY);
  moments.xy += distanceY * (x - moments.meanX);
  return moments;
}

function merge(left: CoMoments, right: CoMoments): CoMoments {
  if (left.count === 0 || right.count === 0) return left.count === 0 ? { ...right } : left;
  const count = left.count + right.count;
  const distanceX = right.meanX - left.meanX;
  const distanceY = right.meanY - left.meanY;
  const weight = (left.count * right.count) / count;
  return {
    count,
    meanX: left.meanX + (distanceX * right.count) / count,
    meanY: left.meanY + (distanceY * right.count) / count,
    xx: left.xx + right.xx + distanceX * distanceX * weight,
    yy: left.yy + right.yy + distanceY * distanceY * weight,
    xy: left.xy + right.xy + distanceX * distanceY * weight,
  };
}
