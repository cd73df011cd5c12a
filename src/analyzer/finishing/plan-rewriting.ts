import type { ColumnId, Expression } from '../../plan/expression.ts';
import { transformUp, visitExpression } from '../../plan/expression-tree.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { expressionsOf, inputsOf, mapExpressions, mapInputs, type PlanMapper } from '../../plan/plan-tree.ts';

/** Visits every node, those of subqueries included. */
export function visitDeep(plan: LogicalPlan, visit: (node: LogicalPlan) => void): void {
  visit(plan);
  for (const input of inputsOf(plan)) visitDeep(input, visit);
  for (const expression of expressionsOf(plan)) {
    visitExpression(expression, (node) => {
      if (node.kind === 'subquery') visitDeep(node.plan, visit);
    });
  }
}

/** Rewrites every node from the leaves up, those of subqueries included. */
export function transformDeep(plan: LogicalPlan, rewrite: PlanMapper): LogicalPlan {
  const recurse: PlanMapper = (inner) => transformDeep(inner, rewrite);
  return rewrite(mapExpressions(mapInputs(plan, recurse), (expression) => mapSubqueryPlans(expression, recurse)));
}

export function mapSubqueryPlans(expression: Expression, map: PlanMapper): Expression {
  return transformUp(expression, (node) => {
    if (node.kind !== 'subquery') return node;
    const plan = map(node.plan);
    return plan === node.plan ? node : { ...node, plan };
  });
}

/** Replaces references to outer columns throughout a subquery's plan. */
export function substituteDeep(plan: LogicalPlan, replacements: ReadonlyMap<ColumnId, Expression>): LogicalPlan {
  const replace = (node: Expression): Expression => (node.kind === 'column' && replacements.get(node.id)) || node;
  return transformDeep(plan, (node) => mapExpressions(node, (expression) => transformUp(expression, replace)));
}
