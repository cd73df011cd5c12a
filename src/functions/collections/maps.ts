import { SqlError } from '../../errors/sql-error.ts';
import { arrayType, childTypes, type MapType, mapType, STRING, structType } from '../../types/data-type.ts';
import { typeSql } from '../../types/type-names.ts';
import type { MapEntry, MapValue, Row } from '../../types/value.ts';
import { dataTypeMismatch, unexpectedInputType } from '../binding/errors.ts';
import { castToCommonType } from '../coercion/index.ts';
import { type Binding, type CallSite, type ScalarFunction, scalar } from '../definition.ts';
import { repeated } from '../parameters.ts';
import { checkMapKeyType, mapBuilder } from './map-builder.ts';
import { elementOf } from './operands.ts';

export function mapTypeOf({ args }: CallSite, index = 0): MapType {
  return args[index].type as MapType;
}

function bindConcat({ args, env }: CallSite): Binding {
  const misfit = args.find(({ type }) => type.kind !== 'map');
  if (misfit !== undefined) {
    throw dataTypeMismatch('MAP_CONCAT_DIFF_TYPES', `\`map_concat\` takes only maps, not ${typeSql(misfit.type)}.`);
  }
  if (args.length === 0) return { type: mapType(STRING, STRING) };
  const maps = castToCommonType('The arguments of `map_concat`', args, env);
  return { type: maps[0].type, args: maps };
}

function bindFromEntries(call: CallSite): Binding {
  const entry = elementOf(call.args[0].type);
  if (entry.kind !== 'struct' || entry.fields.length !== 2) {
    throw unexpectedInputType(call, 0, 'an array of structs with two fields');
  }
  const [key, value] = childTypes(entry);
  checkMapKeyType(key);
  return { type: mapType(key, value) };
}

function pairUp(keys: Row, values: Row): MapEntry[] {
  if (keys.length === values.length) return keys.map((key, index) => [key, values[index]]);
  throw new SqlError('INVALID_ARGUMENT', `\`map_from_arrays\` has ${keys.length} keys but ${values.length} values.`);
}

export const MAP_FUNCTIONS: readonly ScalarFunction[] = [
  scalar({
    name: 'map_keys',
    summary: 'The keys of a map, as an array.',
    example: ["SELECT map_keys(map('x', 3, 'y', 5))", '["x","y"]'],
    parameters: { map: 'map' },
    neverFails: true,
    bind: (call) => ({ type: arrayType(mapTypeOf(call).key) }),
    run: (map: MapValue) => map.map(([key]) => key),
  }),
  scalar({
    name: 'map_values',
    summary: 'The values of a map, as an array.',
    example: ["SELECT map_values(map('x', 3, 'y', 5))", '[3,5]'],
    parameters: { map: 'map' },
    neverFails: true,
    bind: (call) => ({ type: arrayType(mapTypeOf(call).value) }),
    run: (map: MapValue) => map.map(([, value]) => value),
  }),
  scalar({
    name: 'map_entries',
    summary: 'The entries of a map, as an array of structs.',
    example: ["SELECT map_entries(map('x', 3))", '[{"key":"x","value":3}]'],
    parameters: { map: 'map' },
    neverFails: true,
    bind: (call) => {
      const fields = [
        { name: 'key', type: mapTypeOf(call).key },
        { name: 'value', type: mapTypeOf(call).value },
      ];
      return { type: arrayType(structType(fields)) };
    },
    run: (map: MapValue) => map,
  }),
  scalar({
    name: 'map_from_entries',
    summary: 'A map from an array of structs that each hold a key and a value.',
    example: ["SELECT map_from_entries(array(struct('x', 3)))", '{"x":3}'],
    parameters: { entries: 'array' },
    bind: bindFromEntries,
    prepare: ({ type, env }) => {
      const build = mapBuilder((type as MapType).key, env);
      return (entries: readonly (MapEntry | null)[]) =>
        entries.every((entry) => entry !== null) ? build(entries) : null;
    },
  }),
  scalar({
    name: 'map_from_arrays',
    summary: 'A map from an array of keys and an array of as many values.',
    example: ["SELECT map_from_arrays(array('x', 'y'), array(3, 5))", '{"x":3,"y":5}'],
    parameters: { keys: 'array', values: 'array' },
    bind: ({ args }) => {
      const [key, value] = args.map(({ type }) => elementOf(type));
      checkMapKeyType(key);
      return { type: mapType(key, value) };
    },
    prepare: ({ type, env }) => {
      const build = mapBuilder((type as MapType).key, env);
      return (keys: Row, values: Row) => build(pairUp(keys, values));
    },
  }),
  scalar({
    name: 'map_concat',
    summary: 'One map with the entries of all the given maps.',
    example: ["SELECT map_concat(map('x', 3), map('y', 5))", '{"x":3,"y":5}'],
    parameters: { map: repeated('any') },
    bind: bindConcat,
    prepare: ({ type, env }) => {
      const build = mapBuilder((type as MapType).key, env);
      return (...maps: MapValue[]) => build(maps.flat());
    },
  }),
];
