import { allOf, anyOf, TRUE } from '../../plan/build.ts';
import type { ColumnId, Expression } from '../../plan/expression.ts';
import { BOOLEAN } from '../../types/data-type.ts';
import { columnsOf } from '../facts/columns.ts';
import { costOf } from '../facts/cost.ts';
import { canFail, hasVolatile } from '../facts/effects.ts';

/** How much work is worth doing twice to drop rows early. It rules out UDFs and lambdas. */
const MAX_TRIED_COST = 50;

/** Conditions that use only `columns`, cannot fail, and hold for every row that `condition` accepts or fails on. */
export function impliedConditions(condition: Expression, columns: ReadonlySet<ColumnId>): Expression[] {
  if (hasVolatile(condition) || !columnsOf(condition).some((id) => columns.has(id))) return [];
  if (columnsOf(condition).every((id) => columns.has(id))) {
    if (!canFail(condition)) return [condition];
    if (condition.kind !== 'and' && costOf(condition) <= MAX_TRIED_COST) return [passingOnError(condition)];
  }
  if (condition.kind === 'and') return condition.terms.flatMap((term) => impliedConditions(term, columns));
  if (condition.kind !== 'or') return [];
  const options = condition.terms.map((term) => impliedConditions(term, columns));
  return options.some((option) => option.length === 0) ? [] : [anyOf(options.map(allOf))];
}

/** Lets a row through where the condition fails, so that the original decides whether its guards spare that row. */
function passingOnError(condition: Expression): Expression {
  return { kind: 'coalesce', args: [{ kind: 'try', input: condition, type: BOOLEAN }, TRUE], type: BOOLEAN };
}
