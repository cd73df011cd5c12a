import fc from 'fast-check';
import { expect, test } from 'vitest';
import { batchFromRows } from '../../src/columns/batch-builder.ts';
import { rowComparator } from '../../src/runtime/sorting/row-comparator.ts';
import { fillPrefixes, planSortPrefix } from '../../src/runtime/sorting/sort-prefix.ts';
import { BIGINT, BOOLEAN, DOUBLE, INT, STRING } from '../../src/types/data-type.ts';
import { toExact } from '../../src/types/exact.ts';

const KINDS = [
  [BOOLEAN, fc.boolean()],
  [INT, fc.integer({ min: -3, max: 3 })],
  [INT, fc.integer()],
  [BIGINT, fc.maxSafeInteger()],
  [BIGINT, fc.bigInt(-(2n ** 54n), 2n ** 54n).map(toExact)],
  [DOUBLE, fc.double()],
  [DOUBLE, fc.constantFrom(-0, 0, 1.5, -2.25, Number.NaN)],
  [STRING, fc.string({ unit: fc.constantFrom('a', 'b', '\0', 'é'), maxLength: 2 })],
  [STRING, fc.string({ unit: fc.constantFrom('a', '😀'), maxLength: 9 }).map((text) => `item ${text}`)],
] as const;

const tables = fc
  .array(fc.record({ kind: fc.constantFrom(...KINDS), descending: fc.boolean(), nullsFirst: fc.boolean() }), {
    minLength: 1,
    maxLength: 4,
  })
  .chain((keys) =>
    fc.tuple(
      fc.constant(keys),
      fc.array(fc.tuple(...keys.map(({ kind }) => fc.option<unknown>(kind[1]))), { maxLength: 12 }),
    ),
  );

test('prefixes never contradict the order of rows, and settle it where they are whole', () => {
  const property = fc.property(tables, ([keys, rows]) => {
    const types = keys.map(({ kind }) => kind[0]);
    const order = keys.map(({ descending, nullsFirst }, ordinal) => ({ ordinal, descending, nullsFirst }));
    const batch = batchFromRows(rows as never, types);
    const prefix = planSortPrefix(batch, types, order);
    const prefixes = new Float64Array(rows.length);
    fillPrefixes(prefix, batch, 0, rows.length, prefixes);
    const compare = rowComparator(batch, types, order);
    const compareSettled = rowComparator(
      batch,
      types,
      prefix.digits.filter((digit) => digit.isWhole),
    );
    for (const a of rows.keys()) {
      for (const b of rows.keys()) {
        if (prefixes[a] < prefixes[b] && !(compare(a, b) < 0)) expect.fail(`rows ${a} and ${b} are swapped`);
        if (prefixes[a] === prefixes[b] && compareSettled(a, b) !== 0) expect.fail(`rows ${a} and ${b} differ`);
      }
      expect(Number.isSafeInteger(prefixes[a])).toBe(true);
    }
  });
  fc.assert(property, { seed: 3, numRuns: 1500 });
});
