import { type DataType, type MapType, mapType } from '../../types/data-type.ts';
import type { MapValue, Value } from '../../types/value.ts';
import { checkMapKeyType, mapBuilder } from '../collections/map-builder.ts';
import { mapTypeOf } from '../collections/maps.ts';
import { type CallSite, type ScalarFunction, scalar } from '../definition.ts';
import { LAMBDA } from '../parameters.ts';
import { bindPredicate } from './predicate.ts';

type OnEntry = (key: Value, value: Value) => Value;

const ON_ENTRIES = { expr: 'map', func: LAMBDA } as const;

function keyAndValue(call: CallSite): DataType[] {
  return [mapTypeOf(call).key, mapTypeOf(call).value];
}

export const MAP_LOOPS: readonly ScalarFunction[] = [
  scalar({
    name: 'map_filter',
    summary: 'Keeps the entries of a map for whose key and value a lambda is true.',
    example: ["SELECT map_filter(map('x', 3, 'y', 5), (k, v) -> v > 4)", '{"y":5}'],
    parameters: ON_ENTRIES,
    bind: (call) => ({ type: call.args[0].type, args: [call.args[0], bindPredicate(call, keyAndValue(call))] }),
    run: (map: MapValue, keeps: OnEntry) => map.filter(([key, value]) => keeps(key, value)),
  }),
  scalar({
    name: 'transform_keys',
    summary: 'Replaces each key of a map by what a lambda makes of the key and its value.',
    example: ['SELECT transform_keys(map(1, 3, 2, 5), (k, v) -> k + v)', '{4:3,7:5}'],
    parameters: ON_ENTRIES,
    bind: (call) => {
      const lambda = call.lambdas[0].bind(keyAndValue(call));
      checkMapKeyType(lambda.type);
      return { type: mapType(lambda.type, mapTypeOf(call).value), args: [call.args[0], lambda] };
    },
    prepare: ({ type, env }) => {
      const build = mapBuilder((type as MapType).key, env);
      return (map: MapValue, newKey: OnEntry) => build(map.map(([key, value]) => [newKey(key, value), value]));
    },
  }),
  scalar({
    name: 'transform_values',
    summary: 'Replaces each value of a map by what a lambda makes of its key and the value.',
    example: ['SELECT transform_values(map(1, 3, 2, 5), (k, v) -> k + v)', '{1:4,2:7}'],
    parameters: ON_ENTRIES,
    bind: (call) => {
      const lambda = call.lambdas[0].bind(keyAndValue(call));
      return { type: mapType(mapTypeOf(call).key, lambda.type), args: [call.args[0], lambda] };
    },
    run: (map: MapValue, newValue: OnEntry) => map.map(([key, value]) => [key, newValue(key, value)]),
  }),
];
