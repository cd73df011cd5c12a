import type { IdSource } from '../../plan/build.ts';
import type { Expression, NamedExpression } from '../../plan/expression.ts';

/** A new column for the expression's value, marked where it is plain that it is never NULL. */
export function namedColumn(name: string, expression: Expression, ids: IdSource): NamedExpression {
  const attribute = ids.attribute(name, expression.type);
  return { attribute: isNeverNull(expression) ? { ...attribute, notNull: true } : attribute, expression };
}

export function isNeverNull(expression: Expression): boolean {
  if (expression.kind === 'literal') return expression.value !== null;
  if (expression.kind === 'column') return expression.notNull === true;
  return expression.kind === 'aggregate' && expression.name === 'count';
}
