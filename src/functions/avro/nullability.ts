import { notImplemented } from '../../errors/sql-error.ts';
import type { Expression } from '../../plan/expression.ts';
import type { Nullability } from './codec/default-schema.ts';

/**
 * What Spark knows of where an expression's value can hold NULL, on which its bytes depend when no schema is given.
 * We follow it for columns, literals and constructors, and refuse the rest rather than write other bytes than Spark.
 */
export function nullabilityOf(expression: Expression): Nullability {
  if (expression.kind === 'column') return { isNullable: !expression.notNull };
  if (expression.kind === 'literal') return { isNullable: expression.value === null };
  if (expression.kind === 'cast' && isNull(expression.input)) return { isNullable: true };
  if (expression.kind === 'call' && ['named_struct', 'array', 'map'].includes(expression.name)) {
    const parts = expression.args.map(nullabilityOf);
    if (expression.name === 'named_struct') return { isNullable: false, parts };
    const items = parts.filter((_, index) => expression.name === 'array' || index % 2 === 1);
    return { isNullable: false, parts: [items.length === 0 ? { isNullable: false } : items.reduce(either)] };
  }
  throw notImplemented('`to_avro` of a computed value without a schema');
}

function isNull(expression: Expression): boolean {
  return expression.kind === 'literal' && expression.value === null;
}

function either(left: Nullability, right: Nullability): Nullability {
  const parts = (left.parts ?? right.parts)?.map((part, index) => either(part, right.parts?.[index] ?? part));
  return { isNullable: left.isNullable || right.isNullable, parts };
}
