import { ifThenElse, literal } from '../../plan/build.ts';
import { BOOLEAN, INT } from '../../types/data-type.ts';
import type { Exact } from '../../types/exact.ts';
import { fromWords, highWord, lowWord } from '../../types/integral-range.ts';
import type { Value } from '../../types/value.ts';
import { type Accumulator, type AggregateFunction, aggregate } from '../definition.ts';
import { strict } from '../parameters.ts';

const OF_CONDITION = { parameters: { condition: BOOLEAN }, returns: BOOLEAN };

export const LOGIC_AGGREGATES = [
  aggregate({
    ...OF_CONDITION,
    name: 'bool_and',
    aliases: ['every'],
    summary: 'Whether a condition is true in every row where it is not NULL.',
    example: ['SELECT bool_and(x > 2) FROM VALUES (3), (NULL), (8) AS t(x)', 'true'],
    accumulate: () => folding<boolean>((left, right) => left && right),
  }),
  aggregate({
    ...OF_CONDITION,
    name: 'bool_or',
    aliases: ['any', 'some'],
    summary: 'Whether a condition is true in at least one row.',
    example: ['SELECT bool_or(x > 5) FROM VALUES (3), (8) AS t(x)', 'true'],
    accumulate: () => folding<boolean>((left, right) => left || right),
  }),
  aggregate({
    name: 'count_if',
    summary: 'The number of rows in which a condition is true.',
    example: ['SELECT count_if(x > 5) FROM VALUES (3), (8), (9) AS t(x)', '2'],
    parameters: OF_CONDITION.parameters,
    rewrite: ({ args: [condition], call }) => call('count', ifThenElse(condition, literal(1, INT), literal(null, INT))),
  }),
  aggregate({
    name: 'bit_and',
    summary: 'The bits that are set in all of the values.',
    example: ['SELECT bit_and(x) FROM VALUES (12), (10) AS t(x)', '8'],
    ...bitwise((left, right) => left & right),
  }),
  aggregate({
    name: 'bit_or',
    summary: 'The bits that are set in any of the values.',
    example: ['SELECT bit_or(x) FROM VALUES (12), (10) AS t(x)', '14'],
    ...bitwise((left, right) => left | right),
  }),
  aggregate({
    name: 'bit_xor',
    summary: 'The bits that are set in an odd number of the values.',
    example: ['SELECT bit_xor(x) FROM VALUES (12), (10) AS t(x)', '6'],
    ...bitwise((left, right) => left ^ right),
  }),
];

function bitwise(combine: (left: number, right: number) => number): Omit<AggregateFunction, 'kind' | 'name'> {
  return {
    parameters: { value: strict('integral') },
    bind: ({ args }) => ({ type: args[0].type }),
    accumulate: () =>
      folding<Exact>((left, right) =>
        fromWords(combine(highWord(left), highWord(right)), combine(lowWord(left), lowWord(right))),
      ),
  };
}

/** Combines all values into one of the same type. NULL for none. */
function folding<Item extends Value>(combine: (left: Item, right: Item) => Item): Accumulator<Item | null> {
  const merge = (left: Item | null, right: Item | null): Item | null =>
    left === null || right === null ? (left ?? right) : combine(left, right);
  return { create: () => null, add: merge, merge, finish: (result) => result };
}
