import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { SqlError } from '../../src/errors/sql-error.ts';
import { compileDatetimePattern } from '../../src/types/datetime/index.ts';

const RUNS = { seed: 15_821_015, numRuns: 1000 };
const ENV = { settings: {}, now: 0 };
const LEGACY_ENV = { settings: { 'spark.sql.legacy.timeParserPolicy': 'LEGACY' }, now: 0 };

const zones = fc.constantFrom('UTC', '-03:30', 'America/Los_Angeles', 'Asia/Kolkata');
const wholeSeconds = fc.noBias(fc.integer({ min: 0, max: 2 ** 31 - 1 })).map((seconds) => seconds * 1_000_000);

/** Every part that makes a timestamp, each in one of its spellings and in any order. */
function completePatterns(offsets: string[]): fc.Arbitrary<string> {
  const parts = fc.tuple(
    fc.constantFrom('y', 'yyyy', 'yyyyy', 'y G'),
    fc.constantFrom('M/d', 'MMdd', 'd MMM', "dd 'of' MMMM", 'D', 'DDD'),
    fc.constantFrom('H', 'HH', 'kk', 'h a', 'a KK'),
    fc.constantFrom('m:s', 'mmss', "mm''ss"),
    fc.constantFrom(...offsets),
  );
  return parts
    .chain((chosen) => fc.shuffledSubarray(chosen, { minLength: chosen.length }))
    .map((order) => order.join(' '));
}

describe('datetime patterns', () => {
  it.each([
    ['CORRECTED', ENV, ['X', 'XXX', 'xx', 'Z', 'ZZZZ', 'ZZZZZ', 'O', '[XXXXX]']],
    ['LEGACY', LEGACY_ENV, ['XX', 'XXX', 'Z']],
  ])('read back what they write under the policy %s', (_, env, offsets) => {
    fc.assert(
      fc.property(completePatterns(offsets), wholeSeconds, zones, (text, micros, zone) => {
        const pattern = compileDatetimePattern(text, env);
        expect(pattern.parser().parseTimestamp(pattern.formatter().formatTimestamp(micros, zone), 'UTC')).toBe(micros);
      }),
      RUNS,
    );
  });

  it('work or raise a classified error, whatever the pattern', () => {
    const patterns = fc.string({ unit: fc.constantFrom(..."GyYMLdDEFQwuahHkKmsSVvzOXxZg[]'#- "), maxLength: 8 });
    fc.assert(
      fc.property(patterns, fc.constantFrom(ENV, LEGACY_ENV), wholeSeconds, (text, env, micros) => {
        try {
          const pattern = compileDatetimePattern(text, env);
          const written = pattern.formatter().formatTimestamp(micros, 'Europe/Paris');
          expect(written).not.toMatch(/undefined|NaN/);
          expect(pattern.parser().parseTimestamp(written, 'UTC')).not.toBeNaN();
        } catch (thrown) {
          if (!(thrown instanceof SqlError)) throw thrown;
        }
      }),
      RUNS,
    );
  });
});
