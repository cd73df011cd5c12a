import { atPosition, SqlError } from '../../errors/sql-error.ts';
import { dataTypeMismatch } from '../../functions/binding/errors.ts';
import { castTo } from '../../functions/coercion/index.ts';
import type * as ast from '../../parser/ast/index.ts';
import type { Expression } from '../../plan/expression.ts';
import { BOOLEAN } from '../../types/data-type.ts';
import { typeSql } from '../../types/type-names.ts';
import type { BoundRelation } from '../names/bound-relation.ts';
import { type Scope, scopeOver } from '../names/scope.ts';
import type { QueryContext } from '../query-context.ts';
import { bindExpression } from './bind-expression.ts';
import { refuseAggregatesAndWindows } from './placement.ts';

/** The condition of WHERE or ON. */
export function bindCondition(node: ast.Expression, scope: Scope): Expression {
  return atPosition(node.position, () => {
    const condition = bindExpression(node, scope);
    refuseAggregatesAndWindows(condition, scope.clause);
    if (condition.type.kind === 'boolean') return condition;
    if (condition.kind === 'parameter') return castTo(condition, BOOLEAN, scope.query.context.env);
    const sentence = `The condition of ${scope.clause} must be BOOLEAN, not ${typeSql(condition.type)}.`;
    if (scope.clause === 'ON') throw new SqlError('JOIN_CONDITION_IS_NOT_BOOLEAN_TYPE', sentence);
    throw dataTypeMismatch('FILTER_NOT_BOOLEAN', sentence);
  });
}

export function bindWhere(input: BoundRelation, node: ast.Expression | undefined, query: QueryContext): BoundRelation {
  if (node === undefined) return input;
  const condition = bindCondition(node, scopeOver(input, 'WHERE', query));
  return { ...input, plan: { kind: 'filter', input: input.plan, condition } };
}
