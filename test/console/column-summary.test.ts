import fc from 'fast-check';
import { expect, test } from 'vitest';
import { summarize } from '../../console/results/column-summary.ts';
import type { Column } from '../../src/http/console/contract.ts';

const NUMBERS: Column = { name: 'n', type: 'bigint', family: 'number' };

test('quartiles are exact where doubles would tie, and the histogram counts every value', () => {
  const nearEdges = [-(2n ** 62n), 0n, 10n ** 18n].map((edge) => fc.bigInt(edge - 50n, edge + 50n));
  const property = fc.property(fc.array(fc.oneof(...nearEdges), { minLength: 1 }), (values) => {
    const sorted = values.toSorted((left, right) => Number(left - right)).map(String);
    const { fiveNumbers = [], bins, nullCount } = summarize([null, ...values.map(String)], NUMBERS);
    const [least, , median, , greatest] = fiveNumbers;
    expect([least, median, greatest]).toEqual([sorted[0], sorted[(sorted.length - 1) >> 1], sorted.at(-1)]);
    expect([nullCount, bins.reduce((sum, { count }) => sum + count, 0)]).toEqual([1, values.length]);
  });
  fc.assert(property, { seed: 1 });
});

test('NaN is the greatest double, and like the infinities is in no bin', () => {
  const { fiveNumbers, bins } = summarize(['NaN', '1.0E7', '-Infinity', '2.5', 'Infinity'], NUMBERS);
  expect(fiveNumbers).toEqual(['-Infinity', '2.5', '1.0E7', 'Infinity', 'NaN']);
  expect(bins.filter(({ count }) => count > 0).map(({ label }) => label)).toEqual(['2.5', '1.0E7']);
});

test('text has its commonest values', () => {
  const { bins, distinctCount } = summarize(['a', 'b', 'b', ''], { name: 's', type: 'string', family: 'text' });
  expect([distinctCount, bins[0]]).toEqual([3, { label: 'b', count: 2 }]);
});
