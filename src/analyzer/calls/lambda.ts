import { firstDuplicate, sameName } from '../../catalog/names.ts';
import { SqlError } from '../../errors/sql-error.ts';
import type { UnboundLambda } from '../../functions/definition.ts';
import type * as ast from '../../parser/ast/index.ts';
import { reference } from '../../plan/build.ts';
import type { Attribute, Lambda } from '../../plan/expression.ts';
import { someExpression } from '../../plan/expression-tree.ts';
import type { DataType } from '../../types/data-type.ts';
import { bindExpression } from '../expressions/bind-expression.ts';
import { extractFields } from '../names/column-lookup.ts';
import type { NameSource, Scope } from '../names/scope.ts';

const VARIABLE_LABEL = 'namedlambdavariable()';

export function unboundLambda(node: ast.Lambda, scope: Scope): UnboundLambda {
  const { env } = scope.query.context;
  const names = node.parameters;
  const repeated = firstDuplicate(names, env);
  if (repeated !== undefined) {
    const sentence = `The lambda has two parameters named \`${repeated}\`.`;
    throw new SqlError('INVALID_LAMBDA_FUNCTION_CALL.DUPLICATE_ARG_NAMES', sentence, { position: node.position });
  }
  return { arity: names.length, bind: (types) => bindLambda(node, types, scope) };
}

function bindLambda(node: ast.Lambda, types: readonly DataType[], scope: Scope): Lambda {
  if (node.parameters.length !== types.length) {
    const sentence = `The lambda needs ${types.length} parameters here, but has ${node.parameters.length}.`;
    throw new SqlError('INVALID_LAMBDA_FUNCTION_CALL.NUM_ARGS_MISMATCH', sentence, { position: node.position });
  }
  const { ids } = scope.query.context;
  const parameters = types.map((type, index) => ids.attribute(node.parameters[index], type));
  const variables = variablesAsNames(parameters, scope);
  const refused: NameSource = (parts) => {
    if (variables(parts) === undefined) return undefined;
    const sentence = `An aggregate or a window works on rows, so it cannot use the lambda's parameter \`${parts[0]}\`.`;
    throw new SqlError('MISSING_ATTRIBUTES.RESOLVED_ATTRIBUTE_MISSING_FROM_INPUT', sentence);
  };
  const body = bindExpression(node.body, {
    ...scope,
    names: [variables, ...scope.names],
    namesInAggregates: [refused, ...(scope.namesInAggregates ?? scope.names)],
    namesInWindows: [refused, ...(scope.namesInWindows ?? scope.names)],
  });
  if (someExpression(body, ({ kind }) => kind === 'subquery')) {
    const sentence = 'A lambda cannot hold a subquery.';
    throw new SqlError('UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.HIGHER_ORDER_FUNCTION', sentence);
  }
  return { kind: 'lambda', parameters, body, type: body.type };
}

function variablesAsNames(variables: readonly Attribute[], { query: { context } }: Scope): NameSource {
  return ([name, ...fields]) => {
    const variable = variables.find((candidate) => sameName(candidate.name, name, context.env));
    return variable && extractFields({ ...reference(variable), label: VARIABLE_LABEL }, fields, context);
  };
}
