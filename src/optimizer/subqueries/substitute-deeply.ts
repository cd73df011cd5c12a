import type { ColumnId, Expression } from '../../plan/expression.ts';
import { transformUp } from '../../plan/expression-tree.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { mapExpressions, mapInputs } from '../../plan/plan-tree.ts';
import { isCorrelated } from '../facts/columns.ts';

export type Replacements = ReadonlyMap<ColumnId, Expression>;

/** Replaces references to columns, those that subqueries make to the outside included. */
export function substituteDeeply(expression: Expression, replacements: Replacements): Expression {
  return transformUp(expression, (node) => {
    if (node.kind === 'column') return replacements.get(node.id) ?? node;
    return node.kind === 'subquery' ? { ...node, plan: substituteInPlan(node.plan, replacements) } : node;
  });
}

export function substituteInNode(plan: LogicalPlan, replacements: Replacements): LogicalPlan {
  return mapExpressions(plan, (expression) => substituteDeeply(expression, replacements));
}

export function substituteInPlan(plan: LogicalPlan, replacements: Replacements): LogicalPlan {
  if (!isCorrelated(plan)) return plan;
  return substituteInNode(
    mapInputs(plan, (input) => substituteInPlan(input, replacements)),
    replacements,
  );
}
