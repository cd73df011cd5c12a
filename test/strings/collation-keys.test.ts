import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { collatorOf } from '../../src/types/collation.ts';
import { listCollationNames, normalizeCollationName } from '../../src/types/collations/names.ts';

const SEEDED = { seed: 7301, numRuns: 300 };

// Each family's members are equal under some collation, so that random pairs are often equal too.
const FAMILIES = [
  ['a', 'A', 'á', 'a\u0301', 'Ä', 'å', 'Ａ', 'ª', 'a\u200b', 'ạ'],
  ['ss', 'SS', 'ß', 'ẞ'],
  ['i', 'I', 'ı', 'İ', 'í'],
  ['ae', 'AE', 'æ', 'Æ'],
  ['σ', 'ς', 'Σ'],
  ['か', 'カ', 'が', 'ｶ'],
  ['1', '١', '①'],
  ['', ' ', '\u00a0'],
];
const similarCharacters = fc.oneof(
  ...FAMILIES.map((family) => fc.tuple(fc.constantFrom(...family), fc.constantFrom(...family))),
);
const similarTexts = fc
  .array(similarCharacters, { maxLength: 2 })
  .map((pairs) => [0, 1].map((side) => pairs.map((pair) => pair[side]).join('')));

describe('collations', () => {
  test.each(['UTF8_LCASE_RTRIM', 'UNICODE', 'UNICODE_CI', 'UNICODE_AI', 'UNICODE_CI_AI_RTRIM', 'tr_CI', 'sv_CI_AI'])(
    '%s gives equal keys exactly to strings that compare as equal',
    (name) => {
      const { compare, key } = collatorOf(name);
      const agrees = ([left, right]: string[]): void => {
        expect(key(left) === key(right)).toBe(compare(left, right) === 0);
      };
      fc.assert(fc.property(similarTexts, agrees), SEEDED);
    },
  );

  test('every listed name is found in any case', () => {
    const names = listCollationNames();
    expect(names.map((name) => normalizeCollationName(name.toLowerCase()))).toEqual(names);
  });
});
