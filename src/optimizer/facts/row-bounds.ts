import type { Join, LogicalPlan } from '../../plan/logical-plan.ts';
import { remembered } from './remembered.ts';

/** A number of rows that the plan certainly does not exceed. Unlike an estimate, answers may depend on it. */
export const maxRows = remembered((plan: LogicalPlan): number => {
  switch (plan.kind) {
    case 'values':
      return plan.rows.length;
    case 'filter':
    case 'project':
    case 'window':
    case 'sort':
    case 'hint':
      return maxRows(plan.input);
    case 'aggregate':
      return plan.keys.length === 0 ? 1 : maxRows(plan.input);
    case 'limit':
      return Math.min(plan.count, maxRows(plan.input));
    case 'union':
      return plan.inputs.reduce((sum, input) => sum + maxRows(input), 0);
    case 'join':
      return maxJoinRows(plan);
    case 'with':
      return maxRows(plan.body);
    default:
      return Infinity;
  }
});

export function hasExactlyOneRow(plan: LogicalPlan): boolean {
  if (plan.kind === 'project' || plan.kind === 'sort') return hasExactlyOneRow(plan.input);
  return plan.kind === 'values' ? plan.rows.length === 1 : plan.kind === 'aggregate' && plan.keys.length === 0;
}

export function isEmpty(plan: LogicalPlan): boolean {
  return plan.kind === 'values' && plan.rows.length === 0;
}

function maxJoinRows({ joinType, left, right }: Join): number {
  if (joinType === 'right' || joinType === 'full') return Infinity;
  const matches = joinType === 'inner' || joinType === 'left' ? Math.max(1, maxRows(right)) : 1;
  return maxRows(left) === 0 ? 0 : maxRows(left) * matches;
}
