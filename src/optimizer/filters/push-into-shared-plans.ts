import { allOf, anyOf, filtered, reference } from '../../plan/build.ts';
import type { Attribute, Expression } from '../../plan/expression.ts';
import { substitute } from '../../plan/expression-tree.ts';
import type { With } from '../../plan/logical-plan.ts';
import { outputOf } from '../../plan/plan-tree.ts';
import { type Reader, readersOf } from '../build/shared-scans.ts';
import type { Rule } from '../rule.ts';
import { impliedConditions } from './implied-conditions.ts';
import { settleFilters } from './settle-filters.ts';

/**
 * A shared plan need not compute rows that each of its readers filters out. The readers keep their own filters. Each
 * column gets a condition of its own, so that one on a grouping key can go on below the aggregation.
 */
export const pushIntoSharedPlans: Rule<With> = {
  name: 'pushIntoSharedPlans',
  kinds: ['with'],
  order: 'bottomUp',
  rewrite(shared, context) {
    const readers = readersOf(shared);
    const terms = outputOf(shared.definition).flatMap((column, ordinal) => {
      const wanted = readers.map((reader) => conditionsOn(reader, ordinal, column));
      return wanted.some((conditions) => conditions.length === 0) ? [] : [anyOf(wanted.map(allOf))];
    });
    return terms.length === 0
      ? shared
      : { ...shared, definition: settleFilters(filtered(shared.definition, terms), context) };
  },
};

/** What a reader requires of one of the shared columns, restated on the definition's `column`. */
function conditionsOn({ scan, parent }: Reader, ordinal: number, column: Attribute): Expression[] {
  const id = scan.output[scan.ordinals.indexOf(ordinal)]?.id;
  if (parent.kind !== 'filter' || id === undefined) return [];
  const renames = new Map([[id, reference(column)]]);
  return impliedConditions(parent.condition, new Set([id])).map((term) => substitute(term, renames));
}
