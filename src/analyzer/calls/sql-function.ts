import type { FunctionParameter, SqlFunction } from '../../catalog/lookup.ts';
import { quoteName } from '../../catalog/names.ts';
import { SqlError } from '../../errors/sql-error.ts';
import { explicitCast } from '../../functions/coercion/index.ts';
import { labelOf } from '../../functions/text/expression-label.ts';
import type * as ast from '../../parser/ast/index.ts';
import { parseExpression, parseQuery } from '../../parser/index.ts';
import { reference } from '../../plan/build.ts';
import type { Expression, NamedExpression } from '../../plan/expression.ts';
import { isVolatile } from '../../plan/expression-tree.ts';
import type { DataType } from '../../types/data-type.ts';
import type { Environment } from '../../types/environment.ts';
import { sameType } from '../../types/type-names.ts';
import { bindExpression } from '../expressions/bind-expression.ts';
import { bindScalarSubquery } from '../expressions/subquery.ts';
import { type BoundRelation, qualified, relationOf } from '../names/bound-relation.ts';
import { extractFields, findColumn } from '../names/column-lookup.ts';
import { type NameSource, NO_INPUT, type Scope, scopeOver } from '../names/scope.ts';
import type { QueryContext } from '../query-context.ts';
import { bindRelation } from '../relations/bind-relation.ts';
import { withinStored } from '../stored-sql.ts';
import { type Arguments, bindPlainArguments } from './arguments.ts';
import { assignArguments } from './assign-arguments.ts';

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
  const variables: NamedExpression[] = [];
  const values = parameterValues(routine, written, scope).map((value, index) => {
    if (value.kind === 'column' || value.kind === 'literal') return value;
    const variable = scope.query.context.ids.named(routine.parameters[index].name, value);
    variables.push(variable);
    return reference(variable.attribute);
  });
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
  return { ...inlined, label: `${routine.name.join('.')}(${written.args.map(labelOf).join(', ')})` };
}

/** Inlines the function's query. Arguments that use columns of `scope` make it correlated. */
export function bindTableSqlFunction(routine: SqlFunction, node: ast.Call, scope: Scope): BoundRelation {
  const { returns, body, name } = routine;
  if (returns.kind !== 'table') {
    throw new SqlError(
      isTemporary(routine) ? 'UNRESOLVABLE_TABLE_VALUED_FUNCTION' : 'NOT_A_TABLE_FUNCTION',
      `${quoteName(name)} gives a value, so it cannot be used in FROM.`,
    );
  }
  const values = parameterValues(routine, bindPlainArguments(node, scope), scope);
  if (values.some(isVolatile)) {
    const sentence = `The arguments of ${quoteName(name)} must be deterministic.`;
    throw new SqlError('UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.NON_DETERMINISTIC_LATERAL_SUBQUERIES', sentence);
  }
  return withinBody(routine, values, scope.query, (query) => {
    const { plan, columns } = bindRelation(parseQuery(body.text, body.env), query);
    if (columns.length !== returns.columns.length) {
      const sentence = `${quoteName(name)} declares ${returns.columns.length} columns, but its query has ${columns.length}.`;
      throw new SqlError('USER_DEFINED_FUNCTIONS.RETURN_COLUMN_COUNT_MISMATCH', sentence);
    }
    const items = returns.columns.map((field, index) =>
      query.context.ids.named(field.name, castIfNeeded(reference(columns[index].attribute), field.type, body.env)),
    );
    return relationOf({ kind: 'project', input: plan, items }, name.slice(-1));
  });
}

/** Spark keeps temporary scalar and table functions apart, so it does not find one that is used as the other. */
function isTemporary({ name }: SqlFunction): boolean {
  return name.length === 1;
}

/** `RETURN SELECT x + 1` needs no subquery. */
function bindQueryBody(body: ast.Relation, scope: Scope): Expression {
  const subquery = bindScalarSubquery(body, scope);
  const { plan } = subquery;
  const readsNothing = plan.kind === 'project' && plan.input === NO_INPUT.plan;
  return readsNothing ? plan.items[0].expression : subquery;
}

function withinBody<T>(
  routine: SqlFunction,
  values: readonly Expression[],
  from: QueryContext,
  analyze: (query: QueryContext) => T,
): T {
  return withinStored({ ...routine, kind: 'function' }, from, (query) =>
    analyze({ ...query, routineParameters: parametersAsNames(routine, values, query) }),
  );
}

export function parametersAsNames(
  routine: Pick<SqlFunction, 'name' | 'parameters'>,
  values: readonly Expression[],
  { context }: QueryContext,
): NameSource {
  const attributes = routine.parameters.map(({ name, type }, id) => ({ id, name, type }));
  const columns = qualified(attributes, routine.name.slice(-1));
  return (parts) => {
    const match = findColumn({ columns }, parts, context.env);
    return match && extractFields(values[match.column.attribute.id], match.fields, context);
  };
}

function parameterValues(routine: SqlFunction, written: Arguments, scope: Scope): Expression[] {
  const { env } = routine.body;
  const defaultOf = ({ defaultText }: FunctionParameter): Expression | undefined => {
    if (defaultText === undefined) return undefined;
    return withinStored({ ...routine, kind: 'function' }, scope.query, (query) =>
      bindExpression(parseExpression(defaultText, env), scopeOver(NO_INPUT, 'SELECT', query)),
    );
  };
  const callerEnv = scope.query.context.env;
  const values = assignArguments(routine, written, defaultOf, callerEnv);
  return values.map((value, index) => castIfNeeded(value, routine.parameters[index].type, callerEnv));
}

function castIfNeeded(value: Expression, type: DataType, env: Environment): Expression {
  return sameType(value.type, type) ? value : explicitCast(value, type, env, false);
}
