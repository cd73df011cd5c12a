import { bindFunction } from '../../functions/binding/bind-function.ts';
import type { BindContext } from '../../functions/definition.ts';
import type { Call, Expression, SortKey, WindowCall } from '../../plan/expression.ts';

export function call(context: BindContext, name: string, ...args: Expression[]): Expression {
  return bindFunction(name, { args }, context);
}

export function rowNumber(
  context: BindContext,
  partitionBy: readonly Expression[],
  orderBy: readonly SortKey[],
): WindowCall {
  const counter = call(context, 'row_number') as Call;
  const frame = { unit: 'rows', start: { kind: 'unbounded' }, end: { kind: 'current' } } as const;
  return { kind: 'window', function: counter, partitionBy, orderBy, frame, type: counter.type };
}
