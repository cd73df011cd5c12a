import { SqlError } from '../../errors/sql-error.ts';
import { BIGINT, BOOLEAN, INT, TINYINT } from '../../types/data-type.ts';
import { type Exact, subtractExact } from '../../types/exact.ts';
import { bitWidth, fromWords, highWord, lowWord } from '../../types/integral-range.ts';
import { coerceArithmetic } from '../coercion/operands.ts';
import { type ScalarFunction, scalar } from '../definition.ts';
import { strict } from '../parameters.ts';
import { infixLabel } from './arithmetic.ts';

type Description = Pick<ScalarFunction, 'summary' | 'example'>;
type WordOperation = (left: number, right: number) => number;

interface Shift {
  readonly symbol: string;
  readonly onInt: WordOperation;
  /** `count` is from 1 to 63. */
  onBigint(high: number, low: number, count: number): Exact;
}

function bitwise(operator: string, onWords: WordOperation, description: Description): ScalarFunction {
  const onBigints = (left: Exact, right: Exact): Exact =>
    fromWords(onWords(highWord(left), highWord(right)), onWords(lowWord(left), lowWord(right)));
  return scalar({
    name: operator,
    ...description,
    parameters: { left: 'any', right: 'any' },
    label: infixLabel(operator),
    neverFails: true,
    bind: ({ args, env }) => {
      const operands = coerceArithmetic(operator, [args[0], args[1]], 'integral', env);
      return { type: operands[0].type, args: operands };
    },
    prepare: ({ type }) => (type.kind === 'bigint' ? onBigints : onWords),
  });
}

function shift(name: string, { symbol, onInt, onBigint }: Shift, description: Description): ScalarFunction {
  const shiftBigint = (value: Exact, count: number): Exact =>
    (count & 63) === 0 ? value : onBigint(highWord(value), lowWord(value), count & 63);
  return scalar({
    name,
    aliases: [symbol],
    ...description,
    parameters: { value: [INT, BIGINT], count: INT },
    label: (args, call) => (call.name === symbol ? infixLabel(symbol)(args) : `${name}(${args.join(', ')})`),
    neverFails: true,
    bind: ({ args }) => ({ type: args[0].type }),
    prepare: ({ type }) => (type.kind === 'bigint' ? shiftBigint : onInt),
  });
}

// JavaScript takes a shift's count modulo 32, so `low << count` is `low << (count - 32)` for the larger counts.
const LEFT: Shift = {
  symbol: '<<',
  onInt: (value, count) => value << count,
  onBigint: (high, low, count) =>
    count < 32 ? fromWords((high << count) | (low >>> -count), low << count) : fromWords(low << count, 0),
};

const RIGHT: Shift = {
  symbol: '>>',
  onInt: (value, count) => value >> count,
  onBigint: (high, low, count) =>
    count < 32 ? fromWords(high >> count, (low >>> count) | (high << -count)) : fromWords(high >> 31, high >> count),
};

const RIGHT_UNSIGNED: Shift = {
  symbol: '>>>',
  onInt: (value, count) => (value >>> count) | 0,
  onBigint: (high, low, count) =>
    count < 32 ? fromWords(high >>> count, (low >>> count) | (high << -count)) : fromWords(0, high >>> count),
};

function countOnes(word: number): number {
  let count = 0;
  for (let rest = word; rest !== 0; rest &= rest - 1) count++;
  return count;
}

function bitReader(width: number): (value: Exact, position: number) => number {
  return (value, position) => {
    if (position < 0 || position >= width) {
      throw new SqlError(
        'INVALID_PARAMETER_VALUE.BIT_POSITION_RANGE',
        `A bit position must be from 0 to ${width - 1}, but it is ${position}.`,
      );
    }
    return ((position < 32 ? lowWord(value) : highWord(value)) >> position) & 1;
  };
}

export const BITWISE_FUNCTIONS: readonly ScalarFunction[] = [
  bitwise('&', (left, right) => left & right, {
    summary: 'The bits that are set in both whole numbers.',
    example: ['SELECT 12 & 10', '8'],
  }),
  bitwise('|', (left, right) => left | right, {
    summary: 'The bits that are set in either whole number.',
    example: ['SELECT 12 | 10', '14'],
  }),
  bitwise('^', (left, right) => left ^ right, {
    summary: 'The bits that are set in exactly one of two whole numbers.',
    example: ['SELECT 12 ^ 10', '6'],
  }),
  scalar({
    name: '~',
    summary: 'A whole number with every bit flipped.',
    example: ['SELECT ~12', '-13'],
    parameters: { value: 'integral' },
    label: ([value]) => `~${value}`,
    neverFails: true,
    bind: ({ args }) => ({ type: args[0].type }),
    run: (value: Exact) => subtractExact(-1, value),
  }),
  shift('shiftleft', LEFT, {
    summary: 'Moves the bits of an INT or a BIGINT to the left.',
    example: ['SELECT shiftleft(3, 4)', '48'],
  }),
  shift('shiftright', RIGHT, {
    summary: 'Moves the bits of an INT or a BIGINT to the right, keeping the sign.',
    example: ['SELECT shiftright(-48, 4)', '-3'],
  }),
  shift('shiftrightunsigned', RIGHT_UNSIGNED, {
    summary: 'Moves the bits of an INT or a BIGINT to the right, filling in zeros.',
    example: ['SELECT shiftrightunsigned(-1, 28)', '15'],
  }),
  scalar({
    name: 'bit_count',
    summary: 'How many bits are set in a whole number, taken as 64 bits, or in a truth value.',
    example: ['SELECT bit_count(13)', '3'],
    parameters: { value: strict(['integral', BOOLEAN]) },
    returns: INT,
    neverFails: true,
    run: (value: Exact | boolean) =>
      typeof value === 'boolean' ? Number(value) : countOnes(highWord(value)) + countOnes(lowWord(value)),
  }),
  scalar({
    name: 'bit_get',
    aliases: ['getbit'],
    summary: 'One bit of a whole number. Positions count from 0, at the right.',
    example: ['SELECT bit_get(4, 2), bit_get(4, 1)', '1\t0'],
    parameters: { value: 'integral', position: INT },
    returns: TINYINT,
    prepare: ({ argTypes }) => bitReader(bitWidth(argTypes[0])),
  }),
];
