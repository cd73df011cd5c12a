import { conjuncts } from '../../plan/build.ts';
import type { Expression } from '../../plan/expression.ts';
import { substitute } from '../../plan/expression-tree.ts';
import type { Join, JoinType, LogicalPlan } from '../../plan/logical-plan.ts';
import { inputsOf, mapInputs } from '../../plan/plan-tree.ts';
import { definitionsOf, outputIds } from '../facts/columns.ts';
import { hasVolatile } from '../facts/effects.ts';
import { rejectsNulls } from '../facts/nulls.ts';
import { remembered } from '../facts/remembered.ts';
import type { Rule } from '../rule.ts';
import { FILTERABLE_SIDES, preservedSide, type Side } from './push-into-join.ts';

/**
 * Padding a side with NULLs is pointless where a filter or a join above drops every such row: FULL becomes LEFT or
 * RIGHT, and those become INNER. `b.x > 0` drops them; `b.x IS NULL` and `coalesce(b.x, 1) > 0` do not.
 */
export const narrowOuterJoins: Rule = {
  name: 'narrowOuterJoins',
  kinds: ['join'],
  order: 'wholePlan',
  rewrite: (plan) => narrow(plan, []),
};

const hasOuterJoin = remembered(
  (plan: LogicalPlan): boolean => (plan.kind === 'join' && isOuter(plan.joinType)) || inputsOf(plan).some(hasOuterJoin),
);

/** A row of `plan` has an effect only if it meets all of `conditions`. */
function narrow(plan: LogicalPlan, conditions: readonly Expression[]): LogicalPlan {
  if (!hasOuterJoin(plan)) return plan;
  if (plan.kind === 'join') return narrowJoin(plan, conditions);
  const below = conditionsBelow(plan, conditions);
  return mapInputs(plan, (input) => narrow(input, below));
}

function conditionsBelow(plan: LogicalPlan, conditions: readonly Expression[]): readonly Expression[] {
  if (plan.kind === 'filter') return hasVolatile(plan.condition) ? [] : [...conditions, ...conjuncts(plan.condition)];
  if (plan.kind !== 'project' || plan.items.some(({ expression }) => hasVolatile(expression))) return [];
  const renames = definitionsOf(plan.items.filter(({ expression }) => expression.kind === 'column'));
  return conditions.map((condition) => substitute(condition, renames));
}

function narrowJoin(original: Join, conditions: readonly Expression[]): LogicalPlan {
  const joinType = narrowedType(original, conditions);
  const join = joinType === original.joinType ? original : { ...original, joinType };
  const conditionsOn = (side: Side): Expression[] => [
    ...(joinType === 'inner' || (joinType !== 'full' && side === preservedSide(join)) ? conditions : []),
    ...(FILTERABLE_SIDES[joinType].includes(side) ? conjuncts(join.condition) : []),
  ];
  return mapInputs(join, (input) => narrow(input, conditionsOn(input === join.left ? 'left' : 'right')));
}

function narrowedType({ joinType, left, right }: Join, conditions: readonly Expression[]): JoinType {
  if (!isOuter(joinType)) return joinType;
  const survivesPadding = (side: LogicalPlan): boolean =>
    !conditions.some((term) => rejectsNulls(term, outputIds(side)));
  const padsRight = joinType !== 'right' && survivesPadding(right);
  const padsLeft = joinType !== 'left' && survivesPadding(left);
  if (padsLeft) return padsRight ? 'full' : 'right';
  return padsRight ? 'left' : 'inner';
}

function isOuter(joinType: JoinType): boolean {
  return joinType === 'left' || joinType === 'right' || joinType === 'full';
}
