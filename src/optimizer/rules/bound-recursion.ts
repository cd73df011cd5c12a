import type { Limit, LogicalPlan } from '../../plan/logical-plan.ts';
import { mapInputs } from '../../plan/plan-tree.ts';
import type { Rule } from '../rule.ts';

/** A LIMIT ends a recursion that would otherwise run into its bounds, if nothing between them drops or reorders rows. */
export const boundRecursion: Rule<Limit> = {
  name: 'boundRecursion',
  required: true,
  kinds: ['limit'],
  order: 'topDown',
  rewrite(limit) {
    const enoughRows = limit.count + limit.offset;
    return enoughRows === Infinity ? limit : mapInputs(limit, (input) => withEnoughRows(input, enoughRows));
  },
};

function withEnoughRows(plan: LogicalPlan, enoughRows: number): LogicalPlan {
  switch (plan.kind) {
    case 'recursion':
      return (plan.enoughRows ?? Infinity) <= enoughRows ? plan : { ...plan, enoughRows };
    case 'project':
    case 'hint':
    case 'union':
      return mapInputs(plan, (input) => withEnoughRows(input, enoughRows));
    case 'with':
      return mapInputs(plan, (input) => (input === plan.body ? withEnoughRows(input, enoughRows) : input));
    default:
      return plan;
  }
}
