import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { toExact } from '../../src/types/exact.ts';
import {
  decimalToDouble,
  formatDecimal,
  formatDouble,
  formatFloat,
  parseDecimal,
  parseDouble,
} from '../../src/types/number-text.ts';

const SEEDED = { seed: 41, numRuns: 500 };
const unscaledValues = fc.oneof(fc.integer().map(BigInt), fc.bigInt(1n - 10n ** 38n, 10n ** 38n - 1n)).map(toExact);
const scales = fc.integer({ min: 0, max: 38 });

describe('numbers as text', () => {
  it('reads back every double that it prints', () => {
    fc.assert(
      fc.property(fc.double(), (value) => Object.is(parseDouble(formatDouble(value)), value)),
      SEEDED,
    );
  });

  it('reads back every float that it prints', () => {
    fc.assert(
      fc.property(fc.float(), (value) => Object.is(Math.fround(Number(formatFloat(value))), value)),
      SEEDED,
    );
  });

  it.each([
    [9999999, '9999999.0'],
    [1e7, '1.0E7'],
    [0.001, '0.001'],
    [0.00099, '9.9E-4'],
    [Number.MIN_VALUE, '4.9E-324'],
  ])('prints %d as %s', (value, text) => {
    expect(formatDouble(value)).toBe(text);
  });

  it('reads back every decimal that it prints', () => {
    const roundTrip = fc.property(unscaledValues, scales, (unscaled, scale) => {
      expect(parseDecimal(formatDecimal(unscaled, scale))).toEqual({ unscaled, scale });
    });
    fc.assert(roundTrip, SEEDED);
  });

  it('turns a decimal into the nearest double', () => {
    const nearest = fc.property(unscaledValues, scales, (unscaled, scale) => {
      expect(decimalToDouble(unscaled, scale)).toBe(Number(formatDecimal(unscaled, scale)));
    });
    fc.assert(nearest, SEEDED);
  });

  it.each(['', '.', '-', '1e', 'e5', '1 2', '1_000', '0x10', '1.2.3'])('refuses %j', (text) => {
    expect(parseDouble(text)).toBeUndefined();
    expect(parseDecimal(text)).toBeUndefined();
  });
});
