import { isOrderable } from '../../types/data-type.ts';
import { comparator } from '../../types/ordering.ts';
import type { Value } from '../../types/value.ts';
import { notOrderable } from '../binding/errors.ts';
import { castToCommonType, widerTypeWithoutStrings } from '../coercion/common-type.ts';
import { type ScalarFunction, scalar } from '../definition.ts';
import { repeated } from '../parameters.ts';

/** `direction` is 1 to find the largest value, and -1 for the smallest. */
function extreme(direction: number, description: Pick<ScalarFunction, 'name' | 'summary' | 'example'>): ScalarFunction {
  return scalar({
    ...description,
    parameters: { values: repeated('any', 2) },
    collation: 'shared',
    acceptsNulls: true,
    neverFails: true,
    bind: ({ name, args, env }) => {
      const values = castToCommonType(`The arguments of \`${name}\``, args, env, widerTypeWithoutStrings);
      if (!isOrderable(values[0].type)) throw notOrderable(name, values[0].type);
      return { type: values[0].type, args: values };
    },
    prepare: ({ type }) => {
      const compare = comparator(type);
      const better = (best: Value, value: Value): Value =>
        value !== null && (best === null || compare(value, best) * direction > 0) ? value : best;
      return (...values: Value[]) => values.reduce(better);
    },
  });
}

export const EXTREME_FUNCTIONS: readonly ScalarFunction[] = [
  extreme(1, {
    name: 'greatest',
    summary: 'The largest of the arguments that are not NULL.',
    example: ['SELECT greatest(3, NULL, 7)', '7'],
  }),
  extreme(-1, {
    name: 'least',
    summary: 'The smallest of the arguments that are not NULL.',
    example: ['SELECT least(3, NULL, 7)', '3'],
  }),
];
