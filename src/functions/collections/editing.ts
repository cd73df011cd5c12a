import { SqlError } from '../../errors/sql-error.ts';
import { INT } from '../../types/data-type.ts';
import { booleanSetting } from '../../types/environment.ts';
import { equalTo } from '../../types/ordering.ts';
import type { Row, Value } from '../../types/value.ts';
import { type Binding, type CallSite, type ScalarFunction, scalar } from '../definition.ts';
import { checkedLength } from '../limits/length-limit.ts';
import { positionArgument, zeroIndex } from './lookups.ts';
import { arrayAndElement, checkOrderable, TIGHTEST } from './operands.ts';

function bindWithElement(call: CallSite): Binding {
  const args = arrayAndElement(call, TIGHTEST);
  return { type: args[0].type, args };
}

/** `index` counts from 0. NULLs fill the gap where it lies before or beyond the array. */
function inserted(array: Row, index: number, element: Value): Row {
  const gap = Math.max(0, -index, index - array.length);
  checkedLength('array_insert', array.length + gap + 1, 'FUNCTION');
  const nulls = new Array<Value>(gap).fill(null);
  return index < 0 ? [element, ...nulls, ...array] : [...array, ...nulls].toSpliced(index, 0, element);
}

function slice(array: Row, start: number, length: number): Row {
  if (start === 0) throw new SqlError('INVALID_PARAMETER_VALUE.START', '`slice` counts from 1, or back from -1.');
  if (length < 0) throw new SqlError('INVALID_PARAMETER_VALUE.LENGTH', 'The length of a `slice` cannot be negative.');
  const first = start > 0 ? start - 1 : array.length + start;
  return first < 0 ? [] : array.slice(first, first + length);
}

export const EDITING_FUNCTIONS: readonly ScalarFunction[] = [
  scalar({
    name: 'array_append',
    summary: 'An array with one more element, at its end.',
    example: ['SELECT array_append(array(3, 5), 8)', '[3,5,8]'],
    parameters: { array: 'any', element: 'any' },
    collation: 'shared',
    acceptsNulls: true,
    neverFails: true,
    bind: bindWithElement,
    run: (array: Row | null, element: Value) => array && [...array, element],
  }),
  scalar({
    name: 'array_prepend',
    summary: 'An array with one more element, at its start.',
    example: ['SELECT array_prepend(array(3, 5), 2)', '[2,3,5]'],
    parameters: { array: 'any', element: 'any' },
    collation: 'shared',
    acceptsNulls: true,
    neverFails: true,
    bind: bindWithElement,
    run: (array: Row | null, element: Value) => array && [element, ...array],
  }),
  scalar({
    name: 'array_insert',
    summary: 'An array with one more element, at a position from 1 or back from -1. NULLs fill any gap.',
    example: ['SELECT array_insert(array(3, 5), 2, 4), array_insert(array(3), 3, 8)', '[3,4,5]\t[3,null,8]'],
    parameters: { array: 'any', pos: 'any', element: 'any' },
    collation: 'shared',
    acceptsNulls: true,
    bind: (call) => {
      const position = positionArgument(call);
      const [array, element] = arrayAndElement(call, TIGHTEST);
      return { type: array.type, args: [array, position, element] };
    },
    prepare: ({ env }) => {
      const shiftFromEnd = booleanSetting(env, 'spark.sql.legacy.negativeIndexInArrayInsert', false) ? 0 : 1;
      return (array: Row | null, position: number | null, element: Value) => {
        if (array === null || position === null) return null;
        if (position === 0) throw zeroIndex('array_insert');
        return inserted(array, position > 0 ? position - 1 : array.length + position + shiftFromEnd, element);
      };
    },
  }),
  scalar({
    name: 'array_remove',
    summary: 'An array without the elements that equal a value.',
    example: ['SELECT array_remove(array(3, 5, NULL, 3), 3)', '[5,null]'],
    parameters: { array: 'any', element: 'any' },
    collation: 'shared',
    neverFails: true,
    bind: (call) => {
      const binding = bindWithElement(call);
      checkOrderable(call, binding.type);
      return binding;
    },
    prepare: ({ argTypes }) => {
      const testFor = equalTo(argTypes[1]);
      return (array: Row, element: Value) => {
        const isUnwanted = testFor(element);
        return array.filter((candidate) => !isUnwanted(candidate));
      };
    },
  }),
  scalar({
    name: 'array_compact',
    summary: 'An array without its NULLs.',
    example: ['SELECT array_compact(array(3, NULL, 5))', '[3,5]'],
    parameters: { array: 'array' },
    neverFails: true,
    bind: ({ args }) => ({ type: args[0].type }),
    run: (array: Row) => array.filter((element) => element !== null),
  }),
  scalar({
    name: 'slice',
    summary: 'A run of elements from a start, which counts from 1 or back from -1.',
    example: ['SELECT slice(array(2, 3, 5, 8), -3, 2)', '[3,5]'],
    parameters: { array: 'array', start: INT, length: INT },
    bind: ({ args }) => ({ type: args[0].type }),
    run: slice,
  }),
];
