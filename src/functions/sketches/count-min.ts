import { SqlError } from '../../errors/sql-error.ts';
import { BIGINT, BINARY, DOUBLE, INT, STRING } from '../../types/data-type.ts';
import type { Exact } from '../../types/exact.ts';
import { encodeUtf8 } from '../../types/utf8.ts';
import { dataTypeMismatch } from '../binding/errors.ts';
import { type Accumulator, aggregate, type CallSite } from '../definition.ts';
import { MURMUR3 } from '../hashing/murmur3.ts';
import { constant, strict } from '../parameters.ts';

// The sketch of Cormode and Muthukrishnan (2005), with Spark's hashes and in its binary form.

interface Shape {
  readonly width: number;
  /** One for each row of counters, to hash integers with. */
  readonly factors: readonly bigint[];
}

type Item = Exact | string | Uint8Array;

const FORMAT_VERSION = 1;
const PRIME = 2n ** 31n - 1n;
const MAX_COUNTERS = 2 ** 26;

export const countMinSketch = aggregate<Shape>({
  name: 'count_min_sketch',
  summary: 'A count-min sketch of how often each value occurs, with the given relative error, confidence and seed.',
  example: ['SELECT length(count_min_sketch(id, 0.1D, 0.9D, 7)) FROM range(50)', '692'],
  parameters: {
    column: strict(['integral', STRING, BINARY]),
    epsilon: constant(strict(DOUBLE)),
    confidence: constant(strict(DOUBLE)),
    seed: constant(strict([INT, BIGINT])),
  },
  bind: (call) => ({ type: BINARY, args: [call.args[0]], options: shapeOf(call) }),
  accumulate: ({ options: shape }): Accumulator<Float64Array> => ({
    create: () => new Float64Array(shape.width * shape.factors.length),
    add: (counters, item: Item) => {
      for (const [row, column] of columnsOf(item, shape).entries()) counters[row * shape.width + column]++;
      return counters;
    },
    merge: (counters, later) => counters.map((count, index) => count + later[index]),
    finish: (counters) => serialize(counters, shape),
  }),
});

function shapeOf({ args, evaluate }: CallSite): Shape {
  const constants = args.slice(1).map((arg) => evaluate(arg) as Exact | null);
  const [epsilon, confidence, seed] = constants;
  if (epsilon === null || confidence === null || seed === null) {
    throw dataTypeMismatch('UNEXPECTED_NULL', 'The error, confidence and seed of a sketch cannot be NULL.');
  }
  if (!(epsilon > 0 && epsilon < Infinity && confidence > 0 && confidence < 1)) {
    throw dataTypeMismatch('VALUE_OUT_OF_RANGE', 'The error must be positive, and the confidence between 0 and 1.');
  }
  const width = Math.ceil(2 / Number(epsilon));
  const depth = Math.ceil(-Math.log1p(-Number(confidence)) / Math.LN2);
  if (width * depth > MAX_COUNTERS) throw new SqlError('VALUE_TOO_LARGE', 'A sketch that accurate is too large.');
  return { width, factors: javaRandomInts(BigInt.asIntN(32, BigInt(seed)), depth) };
}

/** What `java.util.Random` gives for `nextInt(Integer.MAX_VALUE)`. */
function javaRandomInts(seed: bigint, count: number): bigint[] {
  const multiplier = 0x5deece66dn;
  const values: bigint[] = [];
  let state = seed ^ multiplier;
  while (values.length < count) {
    state = BigInt.asUintN(48, state * multiplier + 11n);
    if (state >> 17n < PRIME) values.push(state >> 17n);
  }
  return values;
}

function columnsOf(item: Item, { width, factors }: Shape): number[] {
  if (typeof item === 'number' || typeof item === 'bigint') {
    return factors.map((factor) => {
      const product = BigInt.asIntN(64, factor * BigInt(item));
      return Number((product + (product >> 32n)) & PRIME) % width;
    });
  }
  const bytes = typeof item === 'string' ? encodeUtf8(item) : item;
  const first = MURMUR3.ofBytes(bytes, 0);
  const step = MURMUR3.ofBytes(bytes, first);
  return factors.map((_, row) => Math.abs(((first + row * step) | 0) % width));
}

function serialize(counters: Float64Array, { width, factors }: Shape): Uint8Array {
  const total = counters.subarray(0, width).reduce((sum, count) => sum + count, 0);
  const bytes = Buffer.alloc(20 + 8 * (factors.length + counters.length));
  let at = bytes.writeInt32BE(FORMAT_VERSION);
  at = bytes.writeBigInt64BE(BigInt(total), at);
  at = bytes.writeInt32BE(factors.length, at);
  at = bytes.writeInt32BE(width, at);
  for (const factor of factors) at = bytes.writeBigInt64BE(factor, at);
  for (const count of counters) at = bytes.writeBigInt64BE(BigInt(count), at);
  return bytes;
}
