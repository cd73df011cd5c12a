import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { type ArithmeticOperator, numericOperation } from '../../src/functions/operators/numeric-operations.ts';
import type { CastMode } from '../../src/plan/expression.ts';
import { BIGINT, type DataType, decimalType, INT, SMALLINT, TINYINT } from '../../src/types/data-type.ts';
import { type Exact, toExact } from '../../src/types/exact.ts';
import { bitWidth, fromWords, highWord, lowWord } from '../../src/types/integral-range.ts';
import { decimalToDouble, doubleToDecimal } from '../../src/types/number-text.ts';
import { dropDigits, roundDouble } from '../../src/types/rounding.ts';

const SEEDED = { seed: 41, numRuns: 300 };

const ON_BIGINTS: readonly [ArithmeticOperator, (left: bigint, right: bigint) => bigint][] = [
  ['+', (left, right) => left + right],
  ['-', (left, right) => left - right],
  ['*', (left, right) => left * right],
  ['%', (left, right) => left % right],
];

/** Of every size up to `bits`, so that values fall on both sides of 2^53. */
function integers(bits: number): fc.Arbitrary<bigint> {
  return fc
    .integer({ min: 1, max: bits - 1 })
    .chain((size) => fc.bigInt(-(2n ** BigInt(size)), 2n ** BigInt(size) - 1n));
}

function apply(
  operator: ArithmeticOperator,
  types: DataType[],
  mode: CastMode,
  left: bigint,
  right: bigint,
): Exact | null {
  const operation = numericOperation(operator, types, types[2], mode) as (left: Exact, right: Exact) => Exact | null;
  return operation(toExact(left), toExact(right));
}

describe.each([TINYINT, SMALLINT, INT, BIGINT])('arithmetic on $kind', (type) => {
  const bits = bitWidth(type);
  const types = [type, type, type];

  it.each(ON_BIGINTS)('%s is exact, or else wraps, raises or gives NULL', (operator, reference) => {
    const agrees = fc.property(integers(bits), integers(bits), (left, right) => {
      fc.pre(right !== 0n);
      const exact = reference(left, right);
      const wrapped = BigInt.asIntN(bits, exact);
      expect(apply(operator, types, 'legacy', left, right)).toBe(toExact(wrapped));
      expect(apply(operator, types, 'try', left, right)).toBe(wrapped === exact ? toExact(exact) : null);
      if (wrapped !== exact) expect(() => apply(operator, types, 'ansi', left, right)).toThrow('ARITHMETIC_OVERFLOW');
    });
    fc.assert(agrees, SEEDED);
  });
});

describe('exact numbers', () => {
  it('divides decimals to within half of the last digit', () => {
    const types = [decimalType(20, 4), decimalType(20, 2), decimalType(38, 10)];
    const isNearest = fc.property(integers(64), integers(64), (dividend, divisor) => {
      fc.pre(divisor !== 0n);
      const error = BigInt(apply('/', types, 'ansi', dividend, divisor) as Exact) * divisor - dividend * 10n ** 8n;
      return 4n * error * error <= divisor * divisor;
    });
    fc.assert(isNearest, SEEDED);
  });

  it('splits a BIGINT into words and joins it again', () => {
    fc.assert(
      fc.property(integers(64).map(toExact), (value) => fromWords(highWord(value), lowWord(value)) === value),
      SEEDED,
    );
  });

  it('rounds a double as it rounds its decimal digits', () => {
    const modes = fc.constantFrom('halfUp' as const, 'halfEven' as const);
    const agrees = fc.property(fc.integer(), fc.nat(6), fc.nat(6), modes, (whole, places, digits, mode) => {
      const value = whole / 10 ** places;
      const { unscaled, scale } = doubleToDecimal(value);
      const expected = digits >= scale ? value : decimalToDouble(dropDigits(unscaled, scale - digits, mode), digits);
      expect(roundDouble(value, digits, mode)).toBe(expected);
    });
    fc.assert(agrees, { ...SEEDED, numRuns: 2000 });
  });
});
