import { SqlError } from '../../errors/sql-error.ts';
import type * as ast from '../../parser/ast/index.ts';
import { literal } from '../../plan/build.ts';
import type { Expression } from '../../plan/expression.ts';
import { someExpression, transformUp, visitExpression } from '../../plan/expression-tree.ts';
import { type DataType, VOID } from '../../types/data-type.ts';
import type { Value } from '../../types/value.ts';
import type { AnalysisContext } from '../context.ts';

type WithParameters = Pick<AnalysisContext, 'parameters'>;

const STAND_INS: Partial<Record<DataType['kind'], Value>> = {
  boolean: true,
  tinyint: 1,
  smallint: 1,
  int: 1,
  bigint: 1,
  float: 1,
  double: 1,
  decimal: 1,
};

export function bindParameter(node: ast.Parameter, { parameters, literals }: AnalysisContext): Expression {
  const { reference } = node;
  if (parameters?.kind === 'described' && typeof reference === 'number') {
    parameters.types.length = Math.max(parameters.types.length, reference + 1);
    return { kind: 'parameter', index: reference, type: parameters.types[reference] ?? VOID };
  }
  if (parameters?.kind === 'bound') {
    const value = typeof reference === 'number' ? parameters.positional[reference] : parameters.named.get(reference);
    if (value !== undefined) return literals?.bindMarker(node, value) ?? value;
  }
  const marker = typeof reference === 'number' ? `number ${reference + 1}` : `:${reference}`;
  throw new SqlError('UNBOUND_SQL_PARAMETER', `No value was given for the parameter ${marker}.`);
}

/** Records the types that their contexts gave to the markers of a statement that is being described. */
export function noteParameterTypes(expression: Expression, { parameters }: WithParameters): void {
  if (parameters?.kind !== 'described') return;
  visitExpression(expression, (node) => {
    if (node.kind === 'parameter' && node.type.kind !== 'void') parameters.types[node.index] ??= node.type;
  });
}

/** Whether a constant that analysis needs has no value yet, because the statement is only being described. */
export function awaitsParameters(expression: Expression, context: WithParameters): boolean {
  if (context.parameters?.kind !== 'described') return false;
  noteParameterTypes(expression, context);
  return someExpression(expression, (node) => node.kind === 'parameter');
}

/** A constant argument, such as the scale of `round`, needs some value even while its statement is only described. */
export function withStandIns(expression: Expression, context: WithParameters): Expression {
  if (context.parameters?.kind !== 'described' || !awaitsParameters(expression, context)) return expression;
  context.parameters.neededValue = true;
  return transformUp(expression, (node) =>
    node.kind === 'parameter' ? literal(STAND_INS[node.type.kind] ?? null, node.type) : node,
  );
}
