import { SqlError } from '../../errors/sql-error.ts';
import { TRUE } from '../../plan/build.ts';
import { type ArrayType, BOOLEAN, isOrderable } from '../../types/data-type.ts';
import { booleanSetting } from '../../types/environment.ts';
import { comparator } from '../../types/ordering.ts';
import { typeSql } from '../../types/type-names.ts';
import type { Row, Value } from '../../types/value.ts';
import { dataTypeMismatch, notOrderable } from '../binding/errors.ts';
import { type Binding, type CallSite, type ScalarFunction, scalar } from '../definition.ts';
import { constant, LAMBDA, optional, strict } from '../parameters.ts';

type UserComparator = (left: Value, right: Value) => number | null;

const VARIABLE = 'namedlambdavariable()';
const DEFAULT_COMPARATOR_LABEL =
  `lambdafunction((IF(((${VARIABLE} IS NULL) AND (${VARIABLE} IS NULL)), 0, (IF((${VARIABLE} IS NULL), 1, ` +
  `(IF((${VARIABLE} IS NULL), -1, (IF((${VARIABLE} < ${VARIABLE}), -1, (IF((${VARIABLE} > ${VARIABLE}), 1, 0)))))))))), ` +
  `${VARIABLE}, ${VARIABLE})`;

function bindNaturalOrder({ name, args: [{ type }] }: CallSite): Binding {
  if (!isOrderable(type)) throw notOrderable(name, type);
  return { type };
}

function bindUserOrder({ args, lambdas }: CallSite): Binding {
  const type = args[0].type as ArrayType;
  const compare = lambdas[0].bind([type.element, type.element]);
  if (compare.type.kind === 'int') return { type, args: [args[0], compare] };
  throw dataTypeMismatch(
    'UNEXPECTED_RETURN_TYPE',
    `The lambda of \`array_sort\` must give INT, not ${typeSql(compare.type)}.`,
  );
}

function sortedByUser(array: Row, compare: UserComparator, nullMeansEqual: boolean): Row {
  return array.toSorted((left, right) => {
    const order = compare(left, right);
    if (order !== null || nullMeansEqual) return order ?? 0;
    throw new SqlError('COMPARATOR_RETURNS_NULL', 'The lambda of `array_sort` gave NULL for two elements.');
  });
}

export const SORTING_FUNCTIONS: readonly ScalarFunction[] = [
  scalar({
    name: 'array_sort',
    summary: 'Sorts an array upward with NULLs last, or by a lambda that gives a negative number, 0 or a positive one.',
    example: ['SELECT array_sort(array(5, NULL, 3)), array_sort(array(3, 5), (a, b) -> b - a)', '[3,5,null]\t[5,3]'],
    parameters: { expr: 'array', func: optional(LAMBDA) },
    label: ([array, lambda = DEFAULT_COMPARATOR_LABEL]) => `array_sort(${array}, ${lambda})`,
    bind: (call) => (call.lambdas.length === 0 ? bindNaturalOrder(call) : bindUserOrder(call)),
    prepare: ({ type, argTypes, env }) => {
      if (argTypes.length > 1) {
        const nullMeansEqual = booleanSetting(env, 'spark.sql.legacy.allowNullComparisonResultInArraySort', false);
        return (array: Row, compare: UserComparator) => sortedByUser(array, compare, nullMeansEqual);
      }
      const compare = comparator((type as ArrayType).element);
      return (array: Row) => array.toSorted((a, b) => (a === null || b === null ? compare(b, a) : compare(a, b)));
    },
  }),
  scalar({
    name: 'sort_array',
    summary: 'Sorts an array upward with NULLs first, or downward with NULLs last.',
    example: ['SELECT sort_array(array(3, NULL, 5), false)', '[5,3,null]'],
    parameters: { array: 'array', ascendingOrder: optional(constant(strict(BOOLEAN)), TRUE) },
    neverFails: true,
    bind: bindNaturalOrder,
    prepare: ({ type }) => {
      const compare = comparator((type as ArrayType).element);
      return (array: Row, ascending: boolean) => array.toSorted(ascending ? compare : (a, b) => compare(b, a));
    },
  }),
];
