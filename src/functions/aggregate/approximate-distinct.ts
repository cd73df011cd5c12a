import { SqlError } from '../../errors/sql-error.ts';
import { collatorOf } from '../../types/collation.ts';
import { BIGINT, DOUBLE } from '../../types/data-type.ts';
import type { Value } from '../../types/value.ts';
import { castTo } from '../coercion/cast-to.ts';
import { type Accumulator, aggregate, type CallSite } from '../definition.ts';
import { valueHasher } from '../hashing/value-hash.ts';
import { XXHASH64 } from '../hashing/xxhash64.ts';
import { optional } from '../parameters.ts';

// HyperLogLog (Flajolet and others, 2007), over Spark's hash. Spark also corrects a bias of up to 2% from a table where
// the count is 2.5 to 5 times the number of registers; outside that range the estimates are the same.

const SEED = 42n;
const DEFAULT_ERROR = 0.05;
const MIN_INDEX_BITS = 4;
const MAX_INDEX_BITS = 24;
const SMALL_ALPHAS: Readonly<Record<number, number>> = { 16: 0.673, 32: 0.697, 64: 0.709 };

export const approximateDistinct = aggregate<number>({
  name: 'approx_count_distinct',
  summary: 'An estimate of the number of distinct values, with a relative standard deviation of 0.05 or as given.',
  example: ["SELECT approx_count_distinct(x) FROM VALUES ('a'), ('b'), ('a') AS t(x)", '2'],
  parameters: { value: 'any', relativeSD: optional('any') },
  label: ([value]) => `approx_count_distinct(${value})`,
  bind: (call) => ({ type: BIGINT, args: [call.args[0]], options: indexBitsFor(call) }),
  accumulate: ({ argTypes: [type], options: indexBits }): Accumulator<Uint8Array> => {
    const hash = valueHasher(type, XXHASH64);
    const collator = type.kind === 'string' && type.collation ? collatorOf(type.collation) : undefined;
    return {
      create: () => new Uint8Array(2 ** indexBits),
      add: (registers, value: Value) => record(registers, hash(collator?.key(String(value)) ?? value, SEED), indexBits),
      merge: (registers, later) => registers.map((rank, index) => Math.max(rank, later[index])),
      finish: estimate,
    };
  },
});

function indexBitsFor({ args: [, deviation], env, evaluate }: CallSite): number {
  if (deviation && (deviation.kind !== 'literal' || !['double', 'decimal'].includes(deviation.type.kind))) {
    throw new SqlError('INVALID_ARGUMENT', 'The relative standard deviation must be a literal fraction.');
  }
  const error = deviation ? Number(evaluate(castTo(deviation, DOUBLE, env))) : DEFAULT_ERROR;
  const bits = Math.ceil(2 * Math.log2(1.106 / error));
  if (bits >= MIN_INDEX_BITS && bits <= MAX_INDEX_BITS) return bits;
  throw new SqlError('FAILED_FUNCTION_CALL', 'The relative standard deviation must be from 0.0003 to 0.39.');
}

/** The first bits of the hash pick a register, which keeps the furthest position seen of the next bit that is set. */
function record(registers: Uint8Array, hash: bigint, indexBits: number): Uint8Array {
  const high = Number(hash >> 32n);
  const index = high >>> (32 - indexBits);
  const rest = high << indexBits;
  const zeros = rest !== 0 ? Math.clz32(rest) : 32 - indexBits + Math.clz32(Number(BigInt.asUintN(32, hash)));
  registers[index] = Math.max(registers[index], zeros + 1);
  return registers;
}

function estimate(registers: Uint8Array): number {
  const size = registers.length;
  let inverseSum = 0;
  let empty = 0;
  for (const rank of registers) {
    inverseSum += 2 ** -rank;
    if (rank === 0) empty++;
  }
  const alpha = SMALL_ALPHAS[size] ?? 0.7213 / (1 + 1.079 / size);
  const raw = (alpha * size * size) / inverseSum;
  return Math.round(empty > 0 && raw <= 2.5 * size ? size * Math.log(size / empty) : raw);
}
