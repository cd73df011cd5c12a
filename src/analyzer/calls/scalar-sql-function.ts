import type { SqlFunction } from '../../catalog/lookup.ts';
import { quoteName } from '../../catalog/names.ts';
import { SqlError } from '../../errors/sql-error.ts';
import { labelOf } from '../../functions/text/expression-label.ts';
import type * as ast from '../../parser/ast/index.ts';
import { parseExpression, parseQuery } from '../../parser/index.ts';
import type { Expression } from '../../plan/expression.ts';
import { bindExpression } from '../expressions/bind-expression.ts';
import { bindScalarSubquery } from '../expressions/subquery.ts';
import { NO_INPUT, type Scope, scopeOver } from '../names/scope.ts';
import { type Arguments, bindPlainArguments } from './arguments.ts';
import { castIfNeeded, evaluatedOnce, isTemporary, parameterValues, withinBody } from './function-body.ts';

/** Inlines the function's body. Each argument that is more than a column or a constant is evaluated once. */
export function bindScalarSqlFunction(routine: SqlFunction, node: ast.Call, scope: Scope): Expression {
  const { returns, body } = routine;
  if (returns.kind !== 'scalar') {
    throw new SqlError(
      isTemporary(routine) ? 'UNRESOLVED_ROUTINE' : 'NOT_A_SCALAR_FUNCTION',
      `${quoteName(routine.name)} gives a table, so it belongs in FROM.`,
    );
  }
  const written = bindPlainArguments(node, scope);
  const isComputed = ({ kind }: Expression): boolean => kind !== 'column' && kind !== 'literal';
  const args = parameterValues(routine, written, scope);
  const { values, variables } = evaluatedOnce(routine, args, scope.query.context.ids, isComputed);
  const result = withinBody(routine, values, scope.query, (query) => {
    const bodyScope = scopeOver(NO_INPUT, 'SELECT', query);
    const value =
      routine.bodyKind === 'query'
        ? bindQueryBody(parseQuery(body.text, body.env), bodyScope)
        : bindExpression(parseExpression(body.text, body.env), bodyScope);
    return castIfNeeded(value, returns.type, body.env);
  });
  const inlined = variables.reduceRight<Expression>(
    (inner, { attribute, expression }) => ({
      kind: 'let',
      variable: attribute,
      value: expression,
      body: inner,
      type: inner.type,
    }),
    result,
  );
  return { ...inlined, label: callLabel(routine, written, scope) };
}

/** Spark shows the arguments as written or, once one is named, those of all parameters in their order. */
function callLabel(routine: SqlFunction, written: Arguments, scope: Scope): string {
  const hasNames = written.argNames.some((name) => name !== undefined);
  const shown = hasNames ? parameterValues(routine, written, scope) : written.args;
  return `${routine.name.join('.')}(${shown.map(labelOf).join(', ')})`;
}

/** `RETURN SELECT x + 1` needs no subquery. */
function bindQueryBody(body: ast.Relation, scope: Scope): Expression {
  const subquery = bindScalarSubquery(body, scope);
  const { plan } = subquery;
  const readsNothing = plan.kind === 'project' && plan.input === NO_INPUT.plan;
  return readsNothing ? plan.items[0].expression : subquery;
}
