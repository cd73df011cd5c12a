import type { SqlFunction } from '../../catalog/lookup.ts';
import { quoteName } from '../../catalog/names.ts';
import { SqlError } from '../../errors/sql-error.ts';
import type * as ast from '../../parser/ast/index.ts';
import { parseQuery } from '../../parser/index.ts';
import { ONE_ROW, reference, TRUE } from '../../plan/build.ts';
import { isVolatile } from '../../plan/expression-tree.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { outputOf } from '../../plan/plan-tree.ts';
import type { Field } from '../../types/data-type.ts';
import { type BoundRelation, qualified } from '../names/bound-relation.ts';
import type { Scope } from '../names/scope.ts';
import type { QueryContext } from '../query-context.ts';
import { bindRelation } from '../relations/bind-relation.ts';
import { bindPlainArguments } from './arguments.ts';
import { castIfNeeded, evaluatedOnce, isTemporary, parameterValues, withinBody } from './function-body.ts';

/** Inlines the function's query. Arguments that use columns of `scope` make it correlated. */
export function bindTableSqlFunction(routine: SqlFunction, node: ast.Call, scope: Scope): BoundRelation {
  const { returns, name } = routine;
  if (returns.kind !== 'table') {
    throw new SqlError(
      isTemporary(routine) ? 'UNRESOLVABLE_TABLE_VALUED_FUNCTION' : 'NOT_A_TABLE_FUNCTION',
      `${quoteName(name)} gives a value, so it cannot be used in FROM.`,
    );
  }
  const args = parameterValues(routine, bindPlainArguments(node, scope), scope);
  const { values, variables } = evaluatedOnce(routine, args, scope.query.context.ids, isVolatile);
  const result = withinBody(routine, values, scope.query, (query) => bindBody(routine, returns.columns, query));
  const columns = qualified(outputOf(result), name.slice(-1));
  if (variables.length === 0) return { plan: result, columns };
  const left: LogicalPlan = { kind: 'project', input: ONE_ROW, items: variables };
  return { plan: { kind: 'join', joinType: 'inner', left, right: result, condition: TRUE, lateral: true }, columns };
}

function bindBody({ name, body }: SqlFunction, declared: readonly Field[], query: QueryContext): LogicalPlan {
  const { plan, columns } = bindRelation(parseQuery(body.text, body.env), query);
  if (columns.length !== declared.length) {
    const sentence = `${quoteName(name)} declares ${declared.length} columns, but its query has ${columns.length}.`;
    throw new SqlError('USER_DEFINED_FUNCTIONS.RETURN_COLUMN_COUNT_MISMATCH', sentence);
  }
  const items = declared.map((field, index) =>
    query.context.ids.named(field.name, castIfNeeded(reference(columns[index].attribute), field.type, body.env)),
  );
  return { kind: 'project', input: plan, items };
}
