import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rankSelector } from '../../src/functions/aggregate/quantiles/select-rank.ts';

test('each rank has the value that a sort gives it', () => {
  const listOf = (value: fc.Arbitrary<number>) => fc.array(value, { minLength: 1, maxLength: 600, size: 'max' });
  const lists = fc.oneof(listOf(fc.nat(5)), listOf(fc.integer()), listOf(fc.double()));
  const property = fc.property(lists, fc.array(fc.nat()), (values, places) => {
    const sorted = Float64Array.from(values).sort();
    const valueAt = rankSelector(Float64Array.from(values));
    const ranks = places.map((place) => place % values.length);
    expect(ranks.map(valueAt)).toEqual(ranks.map((rank) => sorted[rank]));
  });
  fc.assert(property, { seed: 7, numRuns: 500 });
});
