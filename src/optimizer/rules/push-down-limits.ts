import type { Limit, LogicalPlan } from '../../plan/logical-plan.ts';
import { mapInputs } from '../../plan/plan-tree.ts';
import { hasVolatile } from '../facts/effects.ts';
import { maxRows } from '../facts/row-bounds.ts';
import type { Rule } from '../rule.ts';

/**
 * Moves a limit below a projection, where it may meet a sort. Where each input row gives at least one output row, as
 * in a union or on the kept side of an outer join, the input gets a limit of its own and the original stays.
 */
export const pushDownLimits: Rule<Limit> = {
  name: 'pushDownLimits',
  kinds: ['limit'],
  order: 'topDown',
  rewrite: pushLimit,
};

function pushLimit(limit: Limit): LogicalPlan {
  const { input, count, offset } = limit;
  if (input.kind === 'limit') {
    const remaining = Math.max(0, input.count - offset);
    return pushLimit({ ...input, count: Math.min(count, remaining), offset: input.offset + offset });
  }
  if (input.kind === 'with') return { ...input, body: { ...limit, input: input.body } };
  // Skipped rows draw from a volatile function too.
  if (input.kind === 'project' && (offset === 0 || !input.items.some(({ expression }) => hasVolatile(expression)))) {
    return { ...input, input: { ...limit, input: input.input } };
  }
  const bounded = withBoundedInputs(input, count + offset);
  return bounded === input ? limit : { ...limit, input: bounded };
}

function withBoundedInputs(plan: LogicalPlan, count: number): LogicalPlan {
  const bound = (input: LogicalPlan): LogicalPlan =>
    maxRows(input) <= count ? input : { kind: 'limit', input, count, offset: 0 };
  if (plan.kind === 'union') return mapInputs(plan, bound);
  if (plan.kind === 'join' && (plan.joinType === 'left' || plan.joinType === 'right')) {
    const kept = plan[plan.joinType];
    return mapInputs(plan, (side) => (side === kept ? bound(side) : side));
  }
  return plan;
}
