import { SqlError } from '../../errors/sql-error.ts';
import type { Expression } from '../../plan/expression.ts';
import { isFoldable } from '../../plan/references.ts';
import { isOrderable } from '../../types/data-type.ts';
import { comparator, type ValueKey, valueKey } from '../../types/ordering.ts';
import type { Value } from '../../types/value.ts';
import { dataTypeMismatch, notOrderable } from '../binding/errors.ts';
import { type Accumulator, aggregate, type CallSite } from '../definition.ts';
import { optional } from '../parameters.ts';
import { labelOf } from '../text/expression-label.ts';
import { onlyOrderKey, refuseDistinct } from './within-group.ts';

/** Which of several equally frequent values wins. */
type TieBreak = 'least' | 'greatest' | 'any';

interface Tally {
  readonly value: Value;
  count: number;
}

type Tallies = Map<ValueKey, Tally>;

export const mode = aggregate<TieBreak>({
  name: 'mode',
  summary: 'The most frequent value. Of several, any one; the least if asked; or the first in a WITHIN GROUP order.',
  example: ['SELECT mode(x) FROM VALUES (4), (7), (7), (9) AS t(x)', '7'],
  parameters: { value: optional('any'), deterministic: optional('any') },
  takes: ['withinGroup'],
  label: (_, call) => {
    const [value, tieBreak] = readCall(call);
    if (tieBreak === 'any') return `mode(${labelOf(value)})`;
    // Spark's column name shows the direction reversed.
    return `mode() WITHIN GROUP (ORDER BY ${labelOf(value)}${tieBreak === 'least' ? ' DESC' : ''})`;
  },
  bind: (call) => {
    const [value, tieBreak] = readCall(call);
    if (tieBreak !== 'any' && !isOrderable(value.type)) throw notOrderable('mode', value.type);
    return { type: value.type, args: [value], options: tieBreak };
  },
  accumulate: ({ type, options: tieBreak }): Accumulator<Tallies> => {
    const keyOf = valueKey(type);
    const compare = tieBreak === 'any' ? (): number => 0 : comparator(type);
    const direction = tieBreak === 'least' ? -1 : 1;
    return {
      create: () => new Map(),
      add: (tallies, value: Value) => addTally(tallies, keyOf(value), value, 1),
      merge: (tallies, later) => {
        for (const [key, { value, count }] of later) addTally(tallies, key, value, count);
        return tallies;
      },
      finish: (tallies) => {
        let best: Tally = { value: null, count: 0 };
        for (const tally of tallies.values()) {
          if ((tally.count - best.count || direction * compare(tally.value, best.value)) > 0) best = tally;
        }
        return best.value;
      },
    };
  },
});

function addTally(tallies: Tallies, key: ValueKey, value: Value, count: number): Tallies {
  const tally = tallies.get(key);
  if (tally) tally.count += count;
  else tallies.set(key, { value, count });
  return tallies;
}

function readCall(call: CallSite): [value: Expression, tieBreak: TieBreak] {
  const [value, deterministic] = call.args;
  if (value === undefined) {
    const { expression, descending } = onlyOrderKey(call);
    return [expression, descending ? 'greatest' : 'least'];
  }
  refuseDistinct(call);
  if (call.modifiers.withinGroup?.length) {
    const sentence = '`mode` takes either an argument or WITHIN GROUP, not both.';
    throw new SqlError('INVALID_WITHIN_GROUP_EXPRESSION.WRONG_NUM_ORDERINGS', sentence);
  }
  return [value, deterministic && isTrue(deterministic, call) ? 'least' : 'any'];
}

function isTrue(flag: Expression, call: CallSite): boolean {
  const sentence = 'The second argument of `mode` must be TRUE or FALSE.';
  if (!isFoldable(flag)) throw new SqlError('NON_FOLDABLE_ARGUMENT', sentence);
  const value = call.evaluate(flag);
  if (value === null) throw dataTypeMismatch('UNEXPECTED_NULL', sentence);
  if (typeof value !== 'boolean') throw new SqlError('UNEXPECTED_INPUT_TYPE', sentence);
  return value;
}
