import { atPosition, SqlError } from '../../errors/sql-error.ts';
import { canCast } from '../../functions/coercion/cast-rules.ts';
import { castModeOf } from '../../functions/coercion/cast-to.ts';
import { castTo } from '../../functions/coercion/index.ts';
import type * as ast from '../../parser/ast/index.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { mapInputs } from '../../plan/plan-tree.ts';
import { isFoldable } from '../../plan/references.ts';
import { INT } from '../../types/data-type.ts';
import { typeSql } from '../../types/type-names.ts';
import { bindExpression } from '../expressions/bind-expression.ts';
import { awaitsParameters } from '../expressions/parameter.ts';
import type { BoundRelation } from '../names/bound-relation.ts';
import { type Scope, scopeOver } from '../names/scope.ts';
import type { QueryContext } from '../query-context.ts';
import { bindRelation } from './bind-relation.ts';

export function bindLimit(node: ast.Limit, query: QueryContext): BoundRelation {
  if (node.count === undefined) return bindRelation(node.input, { ...query, unlimitedRecursion: true });
  const relation = bindRelation(node.input, query);
  const count = rowCount(node.count, 'LIMIT', scopeOver(relation, 'FROM', query));
  const { plan } = relation;
  const { input, offset } = node.input.kind === 'offset' && plan.kind === 'limit' ? plan : { input: plan, offset: 0 };
  return { ...relation, plan: { kind: 'limit', input: stopRecursionAt(input, offset + count), count, offset } };
}

export function bindOffset(node: ast.Offset, query: QueryContext): BoundRelation {
  const relation = bindRelation(node.input, query);
  const offset = rowCount(node.count, 'OFFSET', scopeOver(relation, 'FROM', query));
  return { ...relation, plan: { kind: 'limit', input: relation.plan, count: Infinity, offset } };
}

function rowCount(node: ast.Expression, clause: string, scope: Scope): number {
  const { context } = scope.query;
  const invalid = (subclass: string, need: string): SqlError =>
    new SqlError(`INVALID_LIMIT_LIKE_EXPRESSION.${subclass}`, `The count of ${clause} must ${need}.`);
  return atPosition(node.position, () => {
    const written = bindExpression(node, scope);
    // Drivers send whole numbers as whichever type suits them.
    const isConvertible = node.kind === 'parameter' && canCast(written.type, INT, castModeOf(context.env));
    const count = isConvertible ? castTo(written, INT, context.env) : written;
    if (awaitsParameters(count, context)) return 0;
    if (!isFoldable(count)) throw invalid('IS_UNFOLDABLE', 'be a constant');
    if (count.type.kind !== 'int') throw invalid('DATA_TYPE', `be an INT, not ${typeSql(count.type)}`);
    const value = context.evaluate(count) as number | null;
    if (value === null) throw invalid('IS_NULL', 'not be NULL');
    if (value < 0) throw invalid('IS_NEGATIVE', 'not be negative');
    return value;
  });
}

/** A LIMIT ends a recursive query that would never end, if nothing between the two drops or reorders rows. */
function stopRecursionAt(plan: LogicalPlan, enoughRows: number): LogicalPlan {
  if (plan.kind === 'recursion') return { ...plan, enoughRows };
  const keepsEveryRow = plan.kind === 'project' || plan.kind === 'union' || plan.kind === 'hint';
  return keepsEveryRow ? mapInputs(plan, (input) => stopRecursionAt(input, enoughRows)) : plan;
}
