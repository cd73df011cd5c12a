import type { AggregateCall } from '../../plan/expression.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { expressionsOf, mapInputs } from '../../plan/plan-tree.ts';
import { isFloating } from '../../types/data-type.ts';
import { hasVolatile } from '../facts/effects.ts';
import type { Rule } from '../rule.ts';

/**
 * Removes a sort whose order is lost above it: in another sort, a join, or an aggregate that ignores order. As in
 * Spark, one below LIMIT, `first` or `collect_list` stays.
 */
export const removeSorts: Rule = {
  name: 'removeSorts',
  kinds: ['sort'],
  order: 'wholePlan',
  rewrite: (plan) => withoutIdleSorts(plan, true),
};

function withoutIdleSorts(plan: LogicalPlan, orderMatters: boolean): LogicalPlan {
  if (plan.kind === 'sort' && !orderMatters) return withoutIdleSorts(plan.input, false);
  const mattersBelow = needsOrderedInput(plan, orderMatters);
  return mapInputs(plan, (input) => withoutIdleSorts(input, mattersBelow));
}

function needsOrderedInput(plan: LogicalPlan, orderMatters: boolean): boolean {
  if (expressionsOf(plan).some(hasVolatile)) return true;
  switch (plan.kind) {
    case 'sort':
    case 'join':
      return false;
    case 'aggregate':
      return !plan.aggregates.every(({ expression }) => ignoresOrder(expression));
    case 'filter':
    case 'project':
    case 'hint':
    case 'union':
      return orderMatters;
    default:
      return true;
  }
}

function ignoresOrder({ name, type }: AggregateCall): boolean {
  if (name === 'sum' || name === 'avg') return !isFloating(type);
  return name === 'count' || name === 'min' || name === 'max';
}
