import { BIGINT, containsType, type DataType, INT } from '../../types/data-type.ts';
import { booleanSetting } from '../../types/environment.ts';
import { toExact } from '../../types/exact.ts';
import type { Value } from '../../types/value.ts';
import { dataTypeMismatch } from '../binding/errors.ts';
import { type CallSite, type FunctionDefinition, scalar } from '../definition.ts';
import { repeated } from '../parameters.ts';
import { MURMUR3 } from './murmur3.ts';
import { rowHasher } from './value-hash.ts';
import { XXHASH64 } from './xxhash64.ts';

const SEED = 42;

function bindHash({ name, args, env }: CallSite, type: DataType): { type: DataType } {
  const holds = (kind: DataType['kind']): boolean =>
    args.some((arg) => containsType(arg.type, (part) => part.kind === kind));
  if (holds('map') && !booleanSetting(env, 'spark.sql.legacy.allowHashOnMapType', false)) {
    throw dataTypeMismatch('HASH_MAP_TYPE', `\`${name}\` refuses maps, since equal maps may hash differently.`);
  }
  if (holds('variant')) {
    throw dataTypeMismatch(
      'HASH_VARIANT_TYPE',
      `\`${name}\` refuses VARIANT, since equal values may hash differently.`,
    );
  }
  return { type };
}

export const HASHING_FUNCTIONS: readonly FunctionDefinition[] = [
  scalar({
    name: 'hash',
    summary: 'The 32-bit Murmur3 hash of the arguments.',
    example: ["SELECT hash('a')", '1485273170'],
    parameters: { values: repeated('any', 1) },
    acceptsNulls: true,
    neverFails: true,
    bind: (call) => bindHash(call, INT),
    prepare: ({ argTypes }) => {
      const hash = rowHasher(argTypes, MURMUR3);
      return (...values: Value[]) => hash(values, SEED);
    },
  }),
  scalar({
    name: 'xxhash64',
    summary: 'The 64-bit xxHash of the arguments.',
    example: ["SELECT xxhash64('a')", '-8582455328737087284'],
    parameters: { values: repeated('any', 1) },
    acceptsNulls: true,
    neverFails: true,
    bind: (call) => bindHash(call, BIGINT),
    prepare: ({ argTypes }) => {
      const hash = rowHasher(argTypes, XXHASH64);
      return (...values: Value[]) => toExact(BigInt.asIntN(64, hash(values, BigInt(SEED))));
    },
  }),
];
