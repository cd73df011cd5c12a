import { reference } from '../../plan/build.ts';
import type { LogicalPlan, SetOperation } from '../../plan/logical-plan.ts';
import { outputOf } from '../../plan/plan-tree.ts';
import { containsType, isFloating } from '../../types/data-type.ts';
import { call, rowNumber } from '../build/calls.ts';
import { distinctRows, joined, selected } from '../build/plans.ts';
import type { OptimizerContext, Rule } from '../rule.ts';

/**
 * INTERSECT is a semi join and EXCEPT an anti join, on all columns, with NULL equal to NULL. For ALL, the copies of
 * each row are numbered on both sides, so that the third copy on the left matches only a third copy on the right.
 */
export const lowerSetOperations: Rule<SetOperation> = {
  name: 'lowerSetOperations',
  required: true,
  kinds: ['setOperation'],
  order: 'bottomUp',
  rewrite: lowerSetOperation,
};

export function lowerSetOperation(node: SetOperation, context: OptimizerContext): LogicalPlan {
  const [left, right] = [node.left, node.right].map((side) => (node.all ? withCopyNumbers(side, context) : side));
  const rightColumns = outputOf(right);
  const terms = outputOf(left).map((column, position) =>
    call(context, '<=>', reference(column), reference(rightColumns[position])),
  );
  const join = joined(node.operation === 'intersect' ? 'semi' : 'anti', left, right, terms);
  if (!node.all) return distinctRows(join);
  // Numbered copies are distinct already. Grouping them only turns -0.0 into 0.0, as Spark does here.
  const holdsFloats = outputOf(node).some((column) => containsType(column.type, isFloating));
  return selected(holdsFloats ? distinctRows(join) : join, outputOf(node));
}

function withCopyNumbers(input: LogicalPlan, context: OptimizerContext): LogicalPlan {
  const expression = rowNumber(context, outputOf(input).map(reference), []);
  return { kind: 'window', input, calls: [{ attribute: context.ids.attribute('copy', expression.type), expression }] };
}
