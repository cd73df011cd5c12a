import { BOOLEAN } from '../../types/data-type.ts';
import { type ValueKey, valueKey } from '../../types/ordering.ts';
import type { Row, Value } from '../../types/value.ts';
import { type ScalarFunction, scalar } from '../definition.ts';
import { checkOrderable, comparableArrays, elementOf } from './operands.ts';

type KeyOf = (element: Value) => ValueKey;

/** The first of each kind of element, but for those whose key is in `seen`. */
function distinct(array: Row, keyOf: KeyOf, seen = new Set<ValueKey>()): Row {
  const firsts = array.filter((element) => {
    const key = keyOf(element);
    const isNew = !seen.has(key);
    seen.add(key);
    return isNew;
  });
  // -0 and 0 are one element, which is 0.
  return firsts.map((element) => (element === 0 ? 0 : element));
}

function inBoth(left: Row, right: Row, keyOf: KeyOf): Row {
  const rightKeys = new Set(right.map(keyOf));
  return left.filter((element) => rightKeys.has(keyOf(element)));
}

function overlap(left: Row, right: Row, keyOf: KeyOf): boolean | null {
  if (left.length === 0 || right.length === 0) return false;
  if (inBoth(left, right, keyOf).some((element) => element !== null)) return true;
  return left.includes(null) || right.includes(null) ? null : false;
}

function onTwoArrays(
  combine: (left: Row, right: Row, keyOf: KeyOf) => Value,
): Pick<ScalarFunction, 'parameters' | 'collation' | 'neverFails' | 'bind' | 'prepare'> {
  return {
    parameters: { array1: 'any', array2: 'any' },
    collation: 'shared',
    neverFails: true,
    bind: (call) => {
      const args = comparableArrays(call);
      return { type: args[0].type, args };
    },
    prepare: ({ argTypes }) => {
      const keyOf = valueKey(elementOf(argTypes[0]));
      return (left: Row, right: Row) => combine(left, right, keyOf);
    },
  };
}

export const SET_FUNCTIONS: readonly ScalarFunction[] = [
  scalar({
    name: 'array_distinct',
    summary: 'An array without repeated elements.',
    example: ['SELECT array_distinct(array(5, 3, 5))', '[5,3]'],
    parameters: { array: 'array' },
    neverFails: true,
    bind: (call) => {
      checkOrderable(call, call.args[0].type);
      return { type: call.args[0].type };
    },
    prepare: ({ type }) => {
      const keyOf = valueKey(elementOf(type));
      return (array: Row) => distinct(array, keyOf);
    },
  }),
  scalar({
    name: 'array_union',
    summary: 'The elements that are in either of two arrays, each once.',
    example: ['SELECT array_union(array(3, 5), array(5, 8))', '[3,5,8]'],
    ...onTwoArrays((left, right, keyOf) => distinct([...left, ...right], keyOf)),
  }),
  scalar({
    name: 'array_intersect',
    summary: 'The elements that are in both of two arrays, each once.',
    example: ['SELECT array_intersect(array(3, 5), array(5, 8))', '[5]'],
    ...onTwoArrays((left, right, keyOf) => distinct(inBoth(left, right, keyOf), keyOf)),
  }),
  scalar({
    name: 'array_except',
    summary: 'The elements of one array that are not in another, each once.',
    example: ['SELECT array_except(array(3, 5), array(5, 8))', '[3]'],
    ...onTwoArrays((left, right, keyOf) => distinct(left, keyOf, new Set(right.map(keyOf)))),
  }),
  scalar({
    name: 'arrays_overlap',
    summary: 'Whether two arrays share an element. Gives NULL where they do not, but a NULL might have matched.',
    example: ['SELECT arrays_overlap(array(3, 5), array(5, 8))', 'true'],
    ...onTwoArrays(overlap),
    bind: (call) => ({ type: BOOLEAN, args: comparableArrays(call) }),
  }),
];
