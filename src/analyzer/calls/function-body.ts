import type { FunctionParameter, SqlFunction } from '../../catalog/lookup.ts';
import { explicitCast } from '../../functions/coercion/index.ts';
import { parseExpression } from '../../parser/index.ts';
import { type IdSource, reference } from '../../plan/build.ts';
import type { Expression, NamedExpression } from '../../plan/expression.ts';
import type { DataType } from '../../types/data-type.ts';
import type { Environment } from '../../types/environment.ts';
import { sameType } from '../../types/type-names.ts';
import { bindExpression } from '../expressions/bind-expression.ts';
import { qualified } from '../names/bound-relation.ts';
import { extractFields, findColumn } from '../names/column-lookup.ts';
import { type NameSource, NO_INPUT, type Scope, scopeOver } from '../names/scope.ts';
import type { QueryContext } from '../query-context.ts';
import { withinStored } from '../stored-sql.ts';
import type { Arguments } from './arguments.ts';
import { assignArguments } from './assign-arguments.ts';

/** A call's arguments, with variables in place of those that must be evaluated only once. */
export interface EvaluatedOnce {
  readonly values: readonly Expression[];
  readonly variables: readonly NamedExpression[];
}

export function evaluatedOnce(
  routine: SqlFunction,
  args: readonly Expression[],
  ids: IdSource,
  needsVariable: (arg: Expression) => boolean,
): EvaluatedOnce {
  const variables: NamedExpression[] = [];
  const values = args.map((arg, index) => {
    if (!needsVariable(arg)) return arg;
    const variable = ids.named(routine.parameters[index].name, arg);
    variables.push(variable);
    return reference(variable.attribute);
  });
  return { values, variables };
}

/** Spark keeps temporary scalar and table functions apart, so it does not find one that is used as the other. */
export function isTemporary({ name }: SqlFunction): boolean {
  return name.length === 1;
}

export function withinBody<T>(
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

export function parameterValues(routine: SqlFunction, written: Arguments, scope: Scope): Expression[] {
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

export function castIfNeeded(value: Expression, type: DataType, env: Environment): Expression {
  return sameType(value.type, type) ? value : explicitCast(value, type, env, false);
}
