import { findFunction } from '../../functions/registry.ts';
import type { Call, ColumnId, Expression } from '../../plan/expression.ts';

/** Whether a NULL in any argument makes the result NULL. */
export function propagatesNulls(call: Call): boolean {
  return findFunction(call.name)?.acceptsNulls !== true;
}

export function isNullLiteral(expression: Expression): boolean {
  return expression.kind === 'literal' && expression.value === null;
}

export function canBeNull(expression: Expression): boolean {
  if (expression.kind === 'literal') return expression.value === null;
  return !(expression.kind === 'column' && expression.notNull);
}

/** Whether the condition cannot be true when all of `ids` are NULL. */
export function rejectsNulls(condition: Expression, ids: ReadonlySet<ColumnId>): boolean {
  if (condition.kind === 'and') return condition.terms.some((term) => rejectsNulls(term, ids));
  if (condition.kind === 'or') return condition.terms.every((term) => rejectsNulls(term, ids));
  if (condition.kind === 'call' && condition.name === 'isnotnull') return becomesNull(condition.args[0], ids);
  return becomesNull(condition, ids);
}

function becomesNull(expression: Expression, ids: ReadonlySet<ColumnId>): boolean {
  switch (expression.kind) {
    case 'column':
      return ids.has(expression.id);
    case 'cast':
    case 'try':
      return becomesNull(expression.input, ids);
    case 'inList':
      return expression.values.length > 0 && becomesNull(expression.input, ids);
    case 'call':
      return propagatesNulls(expression) && expression.args.some((arg) => becomesNull(arg, ids));
    case 'coalesce':
      return expression.args.every((arg) => becomesNull(arg, ids));
    case 'and':
    case 'or':
      return expression.terms.every((term) => becomesNull(term, ids));
    default:
      return false;
  }
}
