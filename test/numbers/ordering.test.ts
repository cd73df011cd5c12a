import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { arrayType, DOUBLE, STRING, structType } from '../../src/types/data-type.ts';
import { comparator, valueKey } from '../../src/types/ordering.ts';

const SEEDED = { seed: 41, numRuns: 2000 };

describe('the order of values', () => {
  it('puts NULL first and NaN last', () => {
    const sorted = [Number.NaN, Infinity, null, 0, -Infinity].sort(comparator(DOUBLE));
    expect(sorted).toEqual([null, -Infinity, 0, Infinity, Number.NaN]);
  });

  it('orders strings as their UTF-8 bytes', () => {
    const texts = fc.string({ unit: fc.constantFrom('a', 'é', '\uffee', '😀'), maxLength: 3 });
    const agrees = fc.property(texts, texts, (left, right) => {
      expect(Math.sign(comparator(STRING)(left, right))).toBe(Buffer.compare(Buffer.from(left), Buffer.from(right)));
    });
    fc.assert(agrees, SEEDED);
  });

  it('gives equal keys exactly to nested values that compare as equal', () => {
    const type = structType([
      { name: 'words', type: arrayType(STRING) },
      { name: 'weight', type: DOUBLE },
    ]);
    const words = fc.array(fc.constantFrom(null, '', 'null', '0:'), { maxLength: 2 });
    const values = fc.tuple(words, fc.constantFrom(null, 0, -0, Number.NaN));
    const agrees = fc.property(values, values, (left, right) => {
      expect(valueKey(type)(left) === valueKey(type)(right)).toBe(comparator(type)(left, right) === 0);
    });
    fc.assert(agrees, SEEDED);
  });
});
