import { SqlError } from '../../errors/sql-error.ts';
import { type DataType, DOUBLE, FLOAT, INT, isIntegral, STRING } from '../../types/data-type.ts';
import { numericRank } from '../coercion/cast-rules.ts';
import { castTo } from '../coercion/cast-to.ts';
import { holdsDecimal } from '../coercion/decimal-types.ts';
import { type FunctionDefinition, scalar } from '../definition.ts';
import { constant, strict } from '../parameters.ts';
import { MersenneTwister } from './mersenne-twister.ts';
import { SEED, type Seeded, seedOf } from './seed.ts';
import { XorShiftRandom } from './xorshift.ts';

const ALPHANUMERICS = '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';

function randomText(random: XorShiftRandom, length: number): string {
  if (length < 0) {
    throw new SqlError('INVALID_PARAMETER_VALUE.LENGTH', `The length for \`randstr\` is negative: ${length}.`);
  }
  const bytes = Buffer.allocUnsafe(length);
  for (let index = 0; index < length; index++) {
    bytes[index] = ALPHANUMERICS.charCodeAt(Math.abs(random.nextInt() % ALPHANUMERICS.length));
  }
  return bytes.toString('latin1');
}

/** Version 4, in the standard variant. */
function randomUuid(random: MersenneTwister): string {
  const next = (keep: number, set: number): string =>
    (((random.nextWord() & keep) | set) >>> 0).toString(16).padStart(8, '0');
  const digits = next(-1, 0) + next(0xffff0fff, 0x4000) + next(0x3fffffff, 0x80000000) + next(-1, 0);
  return digits.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

function uniformType(low: DataType, high: DataType): DataType {
  if (isIntegral(low) && isIntegral(high)) return numericRank(low) > numericRank(high) ? low : high;
  if (low.kind === 'double' || high.kind === 'double') return DOUBLE;
  if (low.kind === 'float' || high.kind === 'float') return FLOAT;
  if (low.kind === 'decimal' && high.kind === 'decimal') return holdsDecimal(low, high) ? low : high;
  return low.kind === 'decimal' ? low : high;
}

export const RANDOM_FUNCTIONS: readonly FunctionDefinition[] = [
  scalar<Seeded>({
    name: 'rand',
    aliases: ['random'],
    summary: 'A random number from 0 up to 1. The same seed gives the same sequence.',
    example: ['SELECT rand(1)', '0.6363787615254752'],
    parameters: { seed: SEED },
    label: (args) => `rand(${args.join()})`,
    volatile: true,
    bind: (call) => ({ type: DOUBLE, args: [], options: seedOf(call, call.args[0]) }),
    prepare: ({ options }) => {
      const random = new XorShiftRandom(options.seed);
      return () => random.nextDouble();
    },
  }),
  scalar<Seeded>({
    name: 'randn',
    summary: 'A random number from the standard normal distribution. The same seed gives the same sequence.',
    example: ['SELECT randn(1)', '1.6845611254444919'],
    parameters: { seed: SEED },
    volatile: true,
    bind: (call) => ({ type: DOUBLE, args: [], options: seedOf(call, call.args[0]) }),
    prepare: ({ options }) => {
      const random = new XorShiftRandom(options.seed);
      return () => random.nextGaussian();
    },
  }),
  scalar({
    name: 'uniform',
    summary: 'A random number between two constant bounds, of their type.',
    example: ['SELECT uniform(1, 100, 1)', '64'],
    parameters: { min: constant(strict('numeric')), max: constant(strict('numeric')), seed: constant(SEED) },
    rewrite: (call) => {
      const [low, high] = call.args.slice(0, 2).map((bound) => castTo(bound, DOUBLE, call.env));
      const offset = call.call('*', call.call('-', high, low), call.call('rand', ...call.args.slice(2)));
      return castTo(call.call('+', low, offset), uniformType(call.args[0].type, call.args[1].type), call.env);
    },
  }),
  scalar<Seeded>({
    name: 'randstr',
    summary: 'A random string of letters and digits, of a constant length.',
    example: ['SELECT randstr(5, 0)', 'ceV0P'],
    parameters: { length: constant(INT), seed: constant(SEED) },
    volatile: true,
    acceptsNulls: true,
    bind: (call) => ({ type: STRING, args: [call.args[0]], options: seedOf(call, call.args[1]) }),
    prepare: ({ options }) => {
      const random = new XorShiftRandom(options.seed);
      return (length: number | null) => randomText(random, length ?? 0);
    },
  }),
  scalar<Seeded>({
    name: 'uuid',
    summary: 'A random UUID, as text. The same seed gives the same sequence.',
    example: ['SELECT uuid(1)', '1ced31d7-59ef-4bbc-aaf6-d506ef49e4d2'],
    parameters: { seed: SEED },
    label: () => 'uuid()',
    volatile: true,
    bind: (call) => ({ type: STRING, args: [], options: seedOf(call, call.args[0]) }),
    prepare: ({ options }) => {
      const random = new MersenneTwister(options.seed);
      return () => randomUuid(random);
    },
  }),
];
