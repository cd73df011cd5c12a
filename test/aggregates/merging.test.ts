import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { AGGREGATE_FUNCTIONS } from '../../src/functions/aggregate/index.ts';
import {
  addToSummary,
  emptySummary,
  mergeSummaries,
  quantileOf,
} from '../../src/functions/aggregate/quantiles/quantile-summary.ts';
import type { Accumulator } from '../../src/functions/definition.ts';
import { DOUBLE } from '../../src/types/data-type.ts';

const RUNS = { seed: 1962, numRuns: 200 };
const ENV = { ansi: false, timeZone: 'UTC', caseSensitive: false, settings: {}, now: 0, user: '', database: '' };

type Point = [y: number, x: number];

const coordinates = fc.integer({ min: -1000, max: 1000 });
const slices = fc.array(fc.array(fc.tuple(coordinates, coordinates)), { minLength: 2, maxLength: 4 });

function accumulatorOf(name: string, options: unknown): Accumulator {
  const definition = AGGREGATE_FUNCTIONS.find((candidate) => candidate.name === name);
  if (definition?.kind !== 'aggregate' || !definition.accumulate) throw new Error(`No accumulator for ${name}`);
  return definition.accumulate({ argTypes: [DOUBLE, DOUBLE], constants: [], type: DOUBLE, env: ENV, options });
}

describe('states that were built apart and merged', () => {
  it.each<[string, number, unknown?]>([
    ['var_samp', 1],
    ['skewness', 1],
    ['kurtosis', 1],
    ['corr', 2],
    ['regr_intercept', 2],
    ['bit_xor', 1],
    ['max_by', 2],
    ['first', 1, { ignoreNulls: false }],
    ['last', 1, { ignoreNulls: false }],
    ['mode', 1, 'least'],
    ['median', 1, { percentages: 0.5 }],
    ['approx_count_distinct', 1, 9],
  ])('give the same %s as one state', (name, arity, options) => {
    const accumulator = accumulatorOf(name, options);
    const stateOf = (points: Point[]): unknown =>
      points.reduce(
        (state, point) => accumulator.add(state, ...(point.slice(0, arity) as never[])),
        accumulator.create(),
      );
    fc.assert(
      fc.property(slices, (parts) => {
        const states = parts.map((part) => structuredClone(stateOf(part)));
        const merged = accumulator.finish(states.reduce((state, later) => accumulator.merge(state, later)));
        const whole = accumulator.finish(stateOf(parts.flat()));
        if (typeof whole === 'number') expect(merged).toBeCloseTo(whole, 5);
        else expect(merged).toBe(whole);
      }),
      RUNS,
    );
  });

  it('give approximate percentiles within the promised error', () => {
    const [size, error, stride] = [120_000, 0.001, 7919];
    const parts = [emptySummary(), emptySummary(), emptySummary()];
    for (let index = 0; index < size; index++) {
      const part = index < 70_000 ? 0 : 1 + (index % 2);
      parts[part] = addToSummary(parts[part], (index * stride) % size, error);
    }
    const summary = parts.reduce((left, right) => mergeSummaries(left, right, error));
    for (let percentage = 0; percentage <= 1; percentage += 0.01) {
      expect(Math.abs(quantileOf(summary, percentage, error) - percentage * size)).toBeLessThanOrEqual(
        error * size + 1,
      );
    }
  });
});
