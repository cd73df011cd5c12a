import { SqlError } from '../../errors/sql-error.ts';
import type { UnboundLambda } from '../../functions/definition.ts';
import type * as ast from '../../parser/ast/index.ts';
import type { Expression } from '../../plan/expression.ts';
import { bindExpanded } from '../expressions/predicates.ts';
import type { Scope } from '../names/scope.ts';
import { unboundLambda } from './lambda.ts';

export interface Arguments {
  readonly args: readonly Expression[];
  /** One for each of `args`; `undefined` for those given by position. */
  readonly argNames: readonly (string | undefined)[];
  readonly lambdas: readonly UnboundLambda[];
}

export function bindArguments(nodes: readonly ast.Expression[], scope: Scope): Arguments {
  const args: Expression[] = [];
  const argNames: (string | undefined)[] = [];
  const lambdas: UnboundLambda[] = [];
  for (const node of nodes) {
    if (node.kind === 'lambda') {
      lambdas.push(unboundLambda(node, scope));
      continue;
    }
    const isNamed = node.kind === 'namedArgument';
    for (const value of bindExpanded([isNamed ? node.value : node], scope)) {
      args.push(value);
      argNames.push(isNamed ? node.name : undefined);
    }
  }
  return { args, argNames, lambdas };
}

/** The arguments of a user's function, which takes no lambda and none of an aggregate's clauses. */
export function bindPlainArguments(call: ast.Call, scope: Scope): Arguments {
  const name = call.name.join('.');
  if (call.over) throw new SqlError('UNSUPPORTED_EXPR_FOR_WINDOW', `${name} is not an aggregate or a window function.`);
  if (call.distinct || call.filter || call.withinGroup || call.nulls === 'ignore') {
    const sentence = `${name} takes no DISTINCT, FILTER, WITHIN GROUP or IGNORE NULLS.`;
    throw new SqlError('INVALID_SQL_SYNTAX.FUNCTION_WITH_UNSUPPORTED_SYNTAX', sentence);
  }
  const bound = bindArguments(call.args, scope);
  if (bound.lambdas.length > 0) {
    throw new SqlError('INVALID_LAMBDA_FUNCTION_CALL.NON_HIGHER_ORDER_FUNCTION', `${name} does not take a lambda.`);
  }
  return bound;
}
