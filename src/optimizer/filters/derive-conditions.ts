import { allOf, anyOf, conjuncts } from '../../plan/build.ts';
import type { Expression } from '../../plan/expression.ts';
import type { Join, LogicalPlan } from '../../plan/logical-plan.ts';
import { isComputableFrom } from '../facts/columns.ts';
import { isHarmless } from '../facts/effects.ts';
import type { Rule } from '../rule.ts';
import { FILTERABLE_SIDES, withFilteredSide } from './push-into-join.ts';
import { settleFilters } from './settle-filters.ts';

/**
 * `(a.x = 1 AND b.y = 2) OR (a.x = 3 AND b.y = 4)` implies `a.x = 1 OR a.x = 3`, which can filter `a` before the join.
 * The original stays, and the implied condition is built only from parts that cannot fail.
 */
export const deriveConditionsFromOr: Rule<Join> = {
  name: 'deriveConditionsFromOr',
  kinds: ['join'],
  order: 'topDown',
  rewrite(original, context) {
    const alternatives = conjuncts(original.condition).filter((term) => term.kind === 'or');
    const join = FILTERABLE_SIDES[original.joinType].reduce((current, side) => {
      const implied = alternatives.flatMap((term) => impliedConditions(term, original[side]));
      return withFilteredSide(current, side, implied);
    }, original);
    return join === original ? original : settleFilters(join, context);
  },
};

/** Conditions on the columns of `side` that hold wherever `condition` does. */
export function impliedConditions(condition: Expression, side: LogicalPlan): Expression[] {
  if (isComputableFrom(condition, side) && isHarmless(condition)) return [condition];
  if (condition.kind === 'and') return condition.terms.flatMap((term) => impliedConditions(term, side));
  if (condition.kind !== 'or') return [];
  const options = condition.terms.map((term) => impliedConditions(term, side));
  return options.some((option) => option.length === 0) ? [] : [anyOf(options.map(allOf))];
}
