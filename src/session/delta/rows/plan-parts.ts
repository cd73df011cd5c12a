import { bindFunction } from '../../../functions/binding/bind-function.ts';
import type { BindContext } from '../../../functions/definition.ts';
import { FALSE } from '../../../plan/build.ts';
import type { AggregateCall, Expression } from '../../../plan/expression.ts';
import type { LogicalPlan } from '../../../plan/logical-plan.ts';
import { outputOf } from '../../../plan/plan-tree.ts';
import { BOOLEAN } from '../../../types/data-type.ts';

export function isAmong(input: Expression, values: readonly number[]): Expression {
  return values.length === 0 ? FALSE : { kind: 'inList', input, values, type: BOOLEAN };
}

/** Outputs the keys, and then each aggregate function of its one argument. */
export function grouped(
  input: LogicalPlan,
  keys: readonly Expression[],
  calls: readonly (readonly [name: string, argument: Expression])[],
  context: BindContext,
): LogicalPlan {
  const { ids } = context;
  const aggregates = calls.map(([name, argument]) => {
    const expression = bindFunction(name, { args: [argument] }, context) as AggregateCall;
    return { attribute: ids.attribute(name, expression.type), expression };
  });
  return { kind: 'aggregate', input, keys: keys.map((key) => ids.named('key', key)), aggregates };
}

/** The plans have the same types. */
export function unionOf(inputs: readonly LogicalPlan[], { ids }: BindContext): LogicalPlan {
  if (inputs.length === 1) return inputs[0];
  return { kind: 'union', inputs, output: outputOf(inputs[0]).map(({ name, type }) => ids.attribute(name, type)) };
}
