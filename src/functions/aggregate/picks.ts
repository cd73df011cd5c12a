import { SqlError } from '../../errors/sql-error.ts';
import { isOrderable } from '../../types/data-type.ts';
import { comparator } from '../../types/ordering.ts';
import type { Value } from '../../types/value.ts';
import { notOrderable } from '../binding/errors.ts';
import { type Accumulator, type AggregateFunction, aggregate, type CallSite } from '../definition.ts';
import { optional } from '../parameters.ts';

// Aggregates that give the value of one row of the group.

type Behaviour<Options> = Omit<AggregateFunction<Options>, 'kind' | 'name'>;

/** `undefined` until a row has been chosen. */
type Picked = Value | undefined;

interface Ranked {
  value: Value;
  rank: Value;
}

export const PICKING_AGGREGATES = [
  aggregate({
    name: 'first',
    aliases: ['first_value'],
    summary: "The value in the group's first row, or the first that is not NULL under IGNORE NULLS.",
    example: ['SELECT first(x) IGNORE NULLS FROM VALUES (NULL), (7), (9) AS t(x)', '7'],
    ...byPosition(keepEarlier),
  }),
  aggregate({
    name: 'last',
    aliases: ['last_value'],
    summary: "The value in the group's last row, or the last that is not NULL under IGNORE NULLS.",
    example: ['SELECT last(x) FROM VALUES (4), (7), (9) AS t(x)', '9'],
    ...byPosition((earlier, later) => keepEarlier(later, earlier)),
  }),
  aggregate({
    name: 'any_value',
    summary: 'The value in some row of the group. Under IGNORE NULLS it is NULL only if all are.',
    example: ['SELECT any_value(x) IGNORE NULLS FROM VALUES (NULL), (7) AS t(x)', '7'],
    ...byPosition(keepEarlier),
  }),
  aggregate({
    name: 'max_by',
    summary: 'The first argument, in the row where the second is greatest.',
    example: ["SELECT max_by(city, size) FROM VALUES ('Oslo', 7), ('Lima', 100) AS t(city, size)", 'Lima'],
    ...byRank(1),
  }),
  aggregate({
    name: 'min_by',
    summary: 'The first argument, in the row where the second is least.',
    example: ["SELECT min_by(city, size) FROM VALUES ('Oslo', 7), ('Lima', 100) AS t(city, size)", 'Oslo'],
    ...byRank(-1),
  }),
];

function keepEarlier(earlier: Picked, later: Picked): Picked {
  return earlier === undefined ? later : earlier;
}

function byPosition(choose: (earlier: Picked, later: Picked) => Picked): Behaviour<{ ignoreNulls: boolean }> {
  return {
    parameters: { value: 'any', ignoreNulls: optional('any') },
    takes: ['ignoreNulls'],
    acceptsNulls: true,
    label: ([value], { name }) => `${name}(${value})`,
    bind: (call) => ({ type: call.args[0].type, args: [call.args[0]], options: { ignoreNulls: ignoresNulls(call) } }),
    accumulate: ({ options: { ignoreNulls } }): Accumulator<Picked> => ({
      isSettled: choose === keepEarlier ? (picked) => picked !== undefined : undefined,
      create: () => undefined,
      add: (picked, value: Value) => (ignoreNulls && value === null ? picked : choose(picked, value)),
      merge: choose,
      finish: (picked) => picked ?? null,
    }),
  };
}

function ignoresNulls({ name, args: [, flag], modifiers }: CallSite): boolean {
  if (flag === undefined) return modifiers.ignoreNulls === true;
  if (flag.kind === 'literal' && typeof flag.value === 'boolean') return modifiers.ignoreNulls === true || flag.value;
  throw new SqlError('INVALID_ARGUMENT', `The second argument of \`${name}\` must be TRUE or FALSE.`);
}

/** Of rows that tie, the last wins. */
function byRank(direction: 1 | -1): Behaviour<unknown> {
  return {
    parameters: { value: 'any', ordering: 'any' },
    acceptsNulls: true,
    bind: ({ name, args: [value, ordering] }) => {
      if (!isOrderable(ordering.type)) throw notOrderable(name, ordering.type);
      return { type: value.type };
    },
    accumulate: ({ argTypes }): Accumulator<Ranked> => {
      const compare = comparator(argTypes[1]);
      const add = (best: Ranked, value: Value, rank: Value): Ranked => {
        if (rank === null || (best.rank !== null && direction * compare(rank, best.rank) < 0)) return best;
        best.value = value;
        best.rank = rank;
        return best;
      };
      return {
        create: () => ({ value: null, rank: null }),
        add,
        merge: (best, later) => add(best, later.value, later.rank),
        finish: (best) => best.value,
      };
    },
  };
}
