import { SqlError } from '../../errors/sql-error.ts';
import type * as ast from '../../parser/ast/index.ts';
import type { Expression } from '../../plan/expression.ts';
import { someExpression, visitExpression } from '../../plan/expression-tree.ts';
import { VOID } from '../../types/data-type.ts';
import type { AnalysisContext } from '../context.ts';

export function bindParameter({ reference }: ast.Parameter, { parameters }: AnalysisContext): Expression {
  if (parameters?.kind === 'described' && typeof reference === 'number') {
    parameters.types.length = Math.max(parameters.types.length, reference + 1);
    return { kind: 'parameter', index: reference, type: parameters.types[reference] ?? VOID };
  }
  if (parameters?.kind === 'bound') {
    const value = typeof reference === 'number' ? parameters.positional[reference] : parameters.named.get(reference);
    if (value !== undefined) return value;
  }
  const marker = typeof reference === 'number' ? `number ${reference + 1}` : `:${reference}`;
  throw new SqlError('UNBOUND_SQL_PARAMETER', `No value was given for the parameter ${marker}.`);
}

/** Records the types that their contexts gave to the markers of a statement that is being described. */
export function noteParameterTypes(expression: Expression, { parameters }: AnalysisContext): void {
  if (parameters?.kind !== 'described') return;
  visitExpression(expression, (node) => {
    if (node.kind === 'parameter' && node.type.kind !== 'void') parameters.types[node.index] ??= node.type;
  });
}

/** Whether a constant that analysis needs has no value yet, because the statement is only being described. */
export function awaitsParameters(expression: Expression, context: AnalysisContext): boolean {
  if (context.parameters?.kind !== 'described') return false;
  noteParameterTypes(expression, context);
  return someExpression(expression, (node) => node.kind === 'parameter');
}
