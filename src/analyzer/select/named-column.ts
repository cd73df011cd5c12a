import { hasLengths } from '../../functions/coercion/cast-to.ts';
import type { IdSource } from '../../plan/build.ts';
import type { Attribute, Expression, NamedExpression } from '../../plan/expression.ts';
import type { Field } from '../../types/data-type.ts';

/** A new column for the expression's value, marked where it is plain that it is never NULL. */
export function namedColumn(name: string, expression: Expression, ids: IdSource): NamedExpression {
  const attribute = attributeFor(name, expression, ids);
  return { attribute: isNeverNull(expression) ? { ...attribute, notNull: true } : attribute, expression };
}

export function isNeverNull(expression: Expression): boolean {
  if (expression.kind === 'literal') return expression.value !== null;
  if (expression.kind === 'column') return expression.notNull === true;
  return expression.kind === 'aggregate' && expression.name === 'count';
}

/** A column that only repeats another keeps that one's declaration. */
export function attributeFor(name: string, expression: Expression, ids: IdSource): Attribute {
  const attribute = ids.attribute(name, expression.type);
  const declaration = expression.kind === 'column' ? expression.declaration : undefined;
  return declaration === undefined ? attribute : { ...attribute, declaration };
}

export function declarationOf(field: Field): Field | undefined {
  return field.comment !== undefined || hasLengths(field.type) ? field : undefined;
}
