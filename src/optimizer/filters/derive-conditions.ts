import { conjuncts } from '../../plan/build.ts';
import type { Expression } from '../../plan/expression.ts';
import type { Filter, Join, LogicalPlan } from '../../plan/logical-plan.ts';
import { outputIds } from '../facts/columns.ts';
import { hasVolatile } from '../facts/effects.ts';
import type { OptimizerContext, Rule } from '../rule.ts';
import { impliedConditions } from './implied-conditions.ts';
import { FILTERABLE_SIDES, preservedSide, type Side, withFilteredSide } from './push-into-join.ts';
import { settleFilters } from './settle-filters.ts';

/**
 * Filters a side of a join by what is implied by a condition that cannot move there itself. `(a.x = 1 AND b.y = 2) OR
 * (a.x = 3 AND b.y = 4)` implies `a.x = 1 OR a.x = 3`; `a.x / a.y > 1` implies that it is true or fails. The original stays.
 */
export const deriveConditions: Rule<Filter | Join> = {
  name: 'deriveConditions',
  kinds: ['filter', 'join'],
  order: 'bottomUp',
  rewrite(node, context) {
    if (node.kind === 'join') return withImplied(node, FILTERABLE_SIDES[node.joinType], node.condition, context);
    const join = node.input;
    if (join.kind !== 'join' || join.joinType === 'full') return node;
    const input = withImplied(join, [preservedSide(join)], node.condition, context);
    return input === join ? node : { ...node, input };
  },
};

function withImplied(
  original: Join,
  sides: readonly Side[],
  condition: Expression,
  context: OptimizerContext,
): LogicalPlan {
  if (hasVolatile(condition)) return original;
  const join = sides.reduce((current, side) => {
    const implied = conjuncts(condition).flatMap((term) => impliedConditions(term, outputIds(original[side])));
    return withFilteredSide(current, side, implied);
  }, original);
  return join === original ? original : settleFilters(join, context);
}
