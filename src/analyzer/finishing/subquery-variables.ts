import { SqlError } from '../../errors/sql-error.ts';
import { passThrough } from '../../plan/build.ts';
import type { Expression, Let, NamedExpression } from '../../plan/expression.ts';
import { mapChildren, someExpression } from '../../plan/expression-tree.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { mapExpressions, outputOf } from '../../plan/plan-tree.ts';
import { outerReferences } from '../../plan/references.ts';
import { withAddedColumns } from '../names/bound-relation.ts';

/**
 * A subquery in a SQL function's body may use the function's arguments, which are `let` variables. A subquery becomes
 * a join, and a join sees only columns, so those variables are computed as columns below the node that uses them.
 */
export function computeSubqueryVariables(node: LogicalPlan): LogicalPlan {
  const variables: NamedExpression[] = [];
  const rewritten = mapExpressions(node, (expression) => extractVariables(expression, variables));
  if (variables.length === 0) return node;
  if (!('input' in rewritten)) throw inJoinCondition();
  const input = variables.reduce((below, variable) => withAddedColumns(below, [variable]), rewritten.input);
  return { kind: 'project', input: { ...rewritten, input }, items: outputOf(node).map(passThrough) };
}

/** Once one variable of a call must be a column, the earlier ones that it may depend on become columns too. */
function extractVariables(node: Expression, variables: NamedExpression[]): Expression {
  if (!someExpression(node, isReadBySubquery)) return node;
  if (node.kind !== 'let') return mapChildren(node, (child) => extractVariables(child, variables));
  const expression = extractVariables(node.value, variables);
  if (!variables.some(({ attribute }) => attribute.id === node.variable.id)) {
    variables.push({ attribute: node.variable, expression });
  }
  return extractVariables(node.body, variables);
}

function isReadBySubquery(node: Expression): node is Let {
  if (node.kind !== 'let') return false;
  const { id } = node.variable;
  return someExpression(node.body, (inner) => inner.kind === 'subquery' && outerReferences(inner.plan).has(id));
}

function inJoinCondition(): SqlError {
  const sentence = 'A join condition cannot pass a computed argument to a SQL function that has a subquery.';
  return new SqlError('UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.UNSUPPORTED_CORRELATED_SCALAR_SUBQUERY', sentence);
}
