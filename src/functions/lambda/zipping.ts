import { arrayType, type MapType, mapType } from '../../types/data-type.ts';
import { type ValueKey, valueKey } from '../../types/ordering.ts';
import { typeSql } from '../../types/type-names.ts';
import type { MapValue, Row, Value } from '../../types/value.ts';
import { dataTypeMismatch } from '../binding/errors.ts';
import { mayBecomeNull } from '../coercion/cast-rules.ts';
import { castTo, widerType } from '../coercion/index.ts';
import { mapTypeOf } from '../collections/maps.ts';
import { checkOrderable, elementOf } from '../collections/operands.ts';
import { zip } from '../collections/reshaping.ts';
import { type Binding, type CallSite, type ScalarFunction, scalar } from '../definition.ts';
import { LAMBDA } from '../parameters.ts';

type Merge = (...values: Value[]) => Value;

function bindMapZip(call: CallSite): Binding {
  const { args, lambdas, env } = call;
  const maps = [mapTypeOf(call, 0), mapTypeOf(call, 1)];
  const keys = maps.map((map) => map.key);
  const key = widerType(keys, env);
  if (key === undefined || keys.some((given) => mayBecomeNull(given, key))) {
    const sentence = `\`map_zip_with\` cannot match keys of ${keys.map(typeSql).join(' with keys of ')}.`;
    throw dataTypeMismatch('MAP_ZIP_WITH_DIFF_TYPES', sentence);
  }
  checkOrderable(call, key);
  const lambda = lambdas[0].bind([key, ...maps.map((map) => map.value)]);
  const widened = args.map((arg, index) => castTo(arg, mapType(key, maps[index].value), env));
  return { type: mapType(key, lambda.type), args: [...widened, lambda] };
}

/** Each key of any map, followed by its first value in each map. */
function joinByKey(maps: readonly MapValue[], keyOf: (key: Value) => ValueKey): Row[] {
  const joined = new Map<ValueKey, { key: Value; values: Value[] }>();
  for (const [side, map] of maps.entries()) {
    for (const [key, value] of map) {
      const match = joined.get(keyOf(key)) ?? { key, values: [] };
      if (match.values[side] === undefined) match.values[side] = value;
      joined.set(keyOf(key), match);
    }
  }
  return [...joined.values()].map(({ key, values }) => [key, ...maps.map((_, side) => values[side] ?? null)]);
}

export const ZIPPING_FUNCTIONS: readonly ScalarFunction[] = [
  scalar({
    name: 'zip_with',
    summary: 'Merges the elements at each position of two arrays with a lambda. NULLs fill up the shorter array.',
    example: ['SELECT zip_with(array(3, 5), array(10, 20), (a, b) -> a * b)', '[30,100]'],
    parameters: { left: 'array', right: 'array', func: LAMBDA },
    bind: ({ args, lambdas }) => {
      const lambda = lambdas[0].bind(args.map(({ type }) => elementOf(type)));
      return { type: arrayType(lambda.type), args: [...args, lambda] };
    },
    run: (left: Row, right: Row, merge: Merge) => zip(left, right).map((pair) => merge(...pair)),
  }),
  scalar({
    name: 'map_zip_with',
    summary: 'Merges two maps with a lambda, which gets each key and its value, or NULL, in either map.',
    example: ["SELECT map_zip_with(map('x', 3), map('x', 5, 'y', 8), (k, a, b) -> a + b)", '{"x":8,"y":null}'],
    parameters: { map1: 'map', map2: 'map', func: LAMBDA },
    bind: bindMapZip,
    prepare: ({ type }) => {
      const keyOf = valueKey((type as MapType).key);
      return (left: MapValue, right: MapValue, merge: Merge) =>
        joinByKey([left, right], keyOf).map((match) => [match[0], merge(...match)]);
    },
  }),
];
