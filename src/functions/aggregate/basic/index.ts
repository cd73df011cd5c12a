import { SqlError } from '../../../errors/sql-error.ts';
import { BIGINT, isOrderable } from '../../../types/data-type.ts';
import { booleanSetting } from '../../../types/environment.ts';
import { comparator } from '../../../types/ordering.ts';
import type { Value } from '../../../types/value.ts';
import { notOrderable } from '../../binding/errors.ts';
import { type Accumulator, type AggregateFunction, aggregate } from '../../definition.ts';
import { repeated } from '../../parameters.ts';
import { TOTALS } from './totals.ts';

const count = aggregate({
  name: 'count',
  summary: 'Counts the rows in which no argument is NULL; `count(*)` counts all.',
  example: ['SELECT count(*), count(n) FROM VALUES (4), (NULL) AS t(n)', '2\t1'],
  parameters: { expr: repeated('any') },
  bind: ({ args, env }) => {
    if (args.length > 0 || booleanSetting(env, 'spark.sql.legacy.allowParameterlessCount', false))
      return { type: BIGINT };
    throw new SqlError('WRONG_NUM_ARGS.WITH_SUGGESTION', '`count` needs an argument.', {
      hint: 'count(*) counts all rows.',
    });
  },
  accumulate: ({ argTypes }): Accumulator<number> => ({
    inline: 'count',
    plainUpTo: argTypes.length === 0 ? undefined : Infinity,
    create: () => 0,
    add: (rows) => rows + 1,
    merge: (rows, later) => rows + later,
    // The legacy `count()` counts nothing.
    finish: (rows) => (argTypes.length === 0 ? 0 : rows),
  }),
});

function extreme(inline: 'least' | 'greatest'): Pick<AggregateFunction, 'parameters' | 'bind' | 'accumulate'> {
  const sign = inline === 'least' ? -1 : 1;
  return {
    parameters: { expr: 'any' },
    bind: ({ name, args: [{ type }] }) => {
      if (!isOrderable(type)) throw notOrderable(name, type);
      return { type };
    },
    accumulate: ({ type }): Accumulator<Value> => {
      const compare = comparator(type);
      const better = (best: Value, value: Value): Value =>
        best === null || (value !== null && sign * compare(value, best) > 0) ? value : best;
      return { inline, plainUpTo: Infinity, create: () => null, add: better, merge: better, finish: (best) => best };
    },
  };
}

export const BASIC_AGGREGATES: readonly AggregateFunction[] = [
  count,
  ...TOTALS,
  aggregate({
    name: 'min',
    summary: 'The smallest value that is not NULL.',
    example: ["SELECT min(s) FROM VALUES ('pear'), (NULL), ('fig') AS t(s)", 'fig'],
    ...extreme('least'),
  }),
  aggregate({
    name: 'max',
    summary: 'The largest value that is not NULL.',
    example: ["SELECT max(s) FROM VALUES ('pear'), (NULL), ('fig') AS t(s)", 'pear'],
    ...extreme('greatest'),
  }),
];
