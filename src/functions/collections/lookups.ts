import { SqlError } from '../../errors/sql-error.ts';
import type { Expression } from '../../plan/expression.ts';
import { BIGINT, BOOLEAN, type DataType, INT, isIntegral, type MapType } from '../../types/data-type.ts';
import { equalTo } from '../../types/ordering.ts';
import type { Row, Value } from '../../types/value.ts';
import { unexpectedInputType } from '../binding/errors.ts';
import { castTo } from '../coercion/index.ts';
import { type Binding, type CallSite, type ScalarFunction, scalar } from '../definition.ts';
import {
  arrayAndElement,
  checkOrderable,
  type Meeting,
  mapAndKey,
  refuseUntypedNull,
  TIGHTEST,
  WIDER,
} from './operands.ts';

export function zeroIndex(functionName: string): SqlError {
  return new SqlError('INVALID_INDEX_OF_ZERO', `\`${functionName}\` counts from 1, or back from -1. 0 is no index.`);
}

/** The index from 1, or from the end, that the call's second argument gives. */
export function positionArgument(call: CallSite): Expression {
  const position = call.args[1];
  if (!isIntegral(position.type) || position.type.kind === 'bigint') throw unexpectedInputType(call, 1, 'INT');
  return castTo(position, INT, call.env);
}

function searching(meet: Meeting, type: DataType): (call: CallSite) => Binding {
  return (call) => {
    refuseUntypedNull(call);
    const args = arrayAndElement(call, meet);
    checkOrderable(call, args[0].type);
    return { type, args };
  };
}

function elementOrNull(array: Row, position: number): Value {
  if (position === 0) throw zeroIndex('element_at');
  return array.at(position > 0 ? position - 1 : position) ?? null;
}

function elementOrError(array: Row, position: number): Value {
  if (Math.abs(position) <= array.length) return elementOrNull(array, position);
  throw new SqlError(
    'INVALID_ARRAY_INDEX_IN_ELEMENT_AT',
    `The index ${position} is outside an array of ${array.length} elements.`,
    { hint: '`try_element_at` gives NULL for such an index.' },
  );
}

const ELEMENT_AT: Pick<ScalarFunction, 'parameters' | 'rewrite' | 'bind'> = {
  parameters: { collection: 'any', indexOrKey: 'any' },
  rewrite: (call) => {
    if (call.args[0].type.kind !== 'map') return undefined;
    const args = mapAndKey(call, TIGHTEST);
    return { kind: 'call', name: 'get_map_value', args, env: call.env, type: (args[0].type as MapType).value };
  },
  bind: (call) => {
    const [array] = call.args;
    if (array.type.kind !== 'array') throw unexpectedInputType(call, 0, 'an array or a map');
    return { type: array.type.element, args: [array, positionArgument(call)] };
  },
};

export const LOOKUPS: readonly ScalarFunction[] = [
  scalar({
    name: 'element_at',
    summary: "An array's element, counting from 1 or back from -1, or a map's value for a key.",
    example: ["SELECT element_at(array(3, 5, 8), -1), element_at(map('x', 3), 'x')", '8\t3'],
    ...ELEMENT_AT,
    prepare: ({ env }) => (env.ansi ? elementOrError : elementOrNull),
  }),
  scalar({
    name: 'try_element_at',
    summary: 'Like `element_at`, but gives NULL for an index beyond the array.',
    example: ['SELECT try_element_at(array(3, 5), 4)', 'NULL'],
    ...ELEMENT_AT,
    run: elementOrNull,
  }),
  scalar({
    name: 'get',
    summary: "An array's element, counting from 0, or NULL for an index outside the array.",
    example: ['SELECT get(array(3, 5), 1), get(array(3, 5), 2)', '5\tNULL'],
    parameters: { array: 'any', index: INT },
    neverFails: true,
    bind: (call) => {
      const { type } = call.args[0];
      if (type.kind !== 'array') throw unexpectedInputType(call, 0, 'an array');
      return { type: type.element };
    },
    run: (array: Row, index: number) => array[index] ?? null,
  }),
  scalar({
    name: 'array_contains',
    summary: 'Whether an array has a value. Gives NULL where it does not, but has a NULL.',
    example: ['SELECT array_contains(array(3, 5), 5), array_contains(array(3, NULL), 5)', 'true\tNULL'],
    parameters: { array: 'any', value: 'any' },
    collation: 'shared',
    neverFails: true,
    bind: searching(WIDER, BOOLEAN),
    prepare: ({ argTypes }) => {
      const testFor = equalTo(argTypes[1]);
      return (array: Row, value: Value) => array.some(testFor(value)) || (array.includes(null) ? null : false);
    },
  }),
  scalar({
    name: 'array_position',
    summary: 'Where a value first stands in an array, counting from 1, or 0 if nowhere.',
    example: ['SELECT array_position(array(3, 5, 5), 5)', '2'],
    parameters: { array: 'any', element: 'any' },
    collation: 'shared',
    neverFails: true,
    bind: searching(TIGHTEST, BIGINT),
    prepare: ({ argTypes }) => {
      const testFor = equalTo(argTypes[1]);
      return (array: Row, element: Value) => array.findIndex(testFor(element)) + 1;
    },
  }),
  scalar({
    name: 'map_contains_key',
    summary: 'Whether a map has a key.',
    example: ["SELECT map_contains_key(map('x', 3), 'y')", 'false'],
    parameters: { map: 'any', key: 'any' },
    rewrite: (call) => {
      refuseUntypedNull(call);
      const [map, key] = mapAndKey(call, WIDER);
      return call.call('array_contains', call.call('map_keys', map), key);
    },
  }),
];
