import type { Attribute, ColumnId, ColumnReference, Expression } from './expression.ts';
import { childrenOf, isVolatile, someExpression } from './expression-tree.ts';
import type { LogicalPlan } from './logical-plan.ts';
import { expressionsOf, inputsOf, outputOf } from './plan-tree.ts';

export type References = Map<ColumnId, ColumnReference>;

/** The columns that expressions need from around them, those of correlated subqueries included. */
export function referencedColumns(expressions: readonly Expression[]): References {
  const found: References = new Map();
  for (const expression of expressions) addReferences(expression, found);
  return found;
}

const outerReferencesByPlan = new WeakMap<LogicalPlan, References>();

/** The columns that a plan uses and does not produce: empty unless it is correlated. */
export function outerReferences(plan: LogicalPlan): ReadonlyMap<ColumnId, ColumnReference> {
  const known = outerReferencesByPlan.get(plan);
  if (known !== undefined) return known;
  const inputs = inputsOf(plan);
  const found: References = plan.kind === 'scan' ? new Map() : referencedColumns(expressionsOf(plan));
  for (const input of inputs) {
    for (const [id, column] of outerReferences(input)) found.set(id, column);
  }
  for (const { id } of inputs.flatMap(outputOf)) found.delete(id);
  outerReferencesByPlan.set(plan, found);
  return found;
}

export function idsOf(attributes: readonly Attribute[]): Set<ColumnId> {
  return new Set(attributes.map(({ id }) => id));
}

export function usesOnly(expression: Expression, ids: ReadonlySet<ColumnId>): boolean {
  return [...referencedColumns([expression]).keys()].every((id) => ids.has(id));
}

const NEVER_CONSTANT: ReadonlySet<Expression['kind']> = new Set(['subquery', 'aggregate', 'window', 'udf']);

/** Whether the expression has one value that can be worked out before the query runs. */
export function isFoldable(expression: Expression): boolean {
  if (expression.kind === 'literal') return true;
  if (expression.kind === 'column' || expression.kind === 'lambda') return false;
  if (someExpression(expression, (node) => NEVER_CONSTANT.has(node.kind))) return false;
  return referencedColumns([expression]).size === 0 && !isVolatile(expression);
}

function addReferences(expression: Expression, found: References): void {
  if (expression.kind === 'column') found.set(expression.id, expression);
  for (const child of childrenOf(expression)) addReferences(child, found);
  if (expression.kind === 'subquery') {
    for (const [id, column] of outerReferences(expression.plan)) found.set(id, column);
  }
  if (expression.kind === 'let') found.delete(expression.variable.id);
  if (expression.kind === 'lambda') {
    for (const { id } of expression.parameters) found.delete(id);
  }
}
