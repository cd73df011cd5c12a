import { arrayType, STRING } from '../../types/data-type.ts';
import { comparator } from '../../types/ordering.ts';
import type { Row, Value } from '../../types/value.ts';
import { type ScalarFunction, scalar } from '../definition.ts';
import { joinChecked } from '../limits/result-size.ts';
import { optional } from '../parameters.ts';
import { checkOrderable, elementOf } from './operands.ts';

function extreme(direction: 1 | -1): Pick<ScalarFunction, 'parameters' | 'neverFails' | 'bind' | 'prepare'> {
  return {
    parameters: { array: 'array' },
    neverFails: true,
    bind: (call) => {
      checkOrderable(call, call.args[0].type);
      return { type: elementOf(call.args[0].type) };
    },
    prepare: ({ type }) => {
      const compare = comparator(type);
      const better = (best: Value, element: Value): Value =>
        best === null || (element !== null && compare(element, best) * direction > 0) ? element : best;
      return (array: Row) => array.reduce(better, null);
    },
  };
}

function join(array: readonly (string | null)[], delimiter: string, nullText?: string): string {
  return joinChecked(
    array.flatMap((element) => element ?? nullText ?? []),
    delimiter,
  );
}

export const REDUCTIONS: readonly ScalarFunction[] = [
  scalar({
    name: 'array_max',
    summary: 'The greatest element of an array, leaving out NULLs.',
    example: ['SELECT array_max(array(3, NULL, 5))', '5'],
    ...extreme(1),
  }),
  scalar({
    name: 'array_min',
    summary: 'The least element of an array, leaving out NULLs.',
    example: ['SELECT array_min(array(3, NULL, 5))', '3'],
    ...extreme(-1),
  }),
  scalar({
    name: 'array_join',
    summary: "Joins an array's elements with a delimiter. NULLs are left out, unless given a text of their own.",
    example: ["SELECT array_join(array('up', NULL, 'down'), '/', '?')", 'up/?/down'],
    parameters: { array: arrayType(STRING), delimiter: STRING, nullReplacement: optional(STRING) },
    collation: 'shared',
    neverFails: true,
    bind: ({ args }) => ({ type: elementOf(args[0].type) }),
    run: join,
  }),
];
