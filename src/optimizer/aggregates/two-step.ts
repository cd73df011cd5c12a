import { literal, reference } from '../../plan/build.ts';
import type { AggregateCall, Expression } from '../../plan/expression.ts';
import type { Aggregate } from '../../plan/logical-plan.ts';
import { type DataType, isFloating, isIntegral, MAX_DECIMAL_PRECISION } from '../../types/data-type.ts';
import { call } from '../build/calls.ts';
import { isHarmless } from '../facts/effects.ts';
import type { OptimizerContext } from '../rule.ts';

export type AggregateItem = Aggregate['aggregates'][number];

/** An aggregate as two: `partials` over parts of a group, `totals` over those, and `result` from the totals. */
export interface TwoSteps {
  readonly partials: readonly AggregateItem[];
  readonly totals: readonly AggregateItem[];
  readonly result: Expression;
}

/** The first step may see rows that the aggregate would not have, so it must be unable to fail. */
export function canTakeTwoSteps({ name, args, type, distinct, filter, orderBy }: AggregateCall): boolean {
  if (distinct || filter || orderBy?.length || !args.every(isHarmless)) return false;
  if (name === 'count' || name === 'min' || name === 'max') return true;
  if (name === 'sum' && type.kind === 'decimal') return type.precision < MAX_DECIMAL_PRECISION;
  return (name === 'sum' || name === 'avg') && sumsWithoutOverflow(args[0].type);
}

export function inTwoSteps(aggregate: AggregateCall, context: OptimizerContext): TwoSteps {
  const { name, args, type } = aggregate;
  if (name === 'avg') {
    const [sum, count] = ['sum', 'count'].map((part) =>
      inTwoSteps(call(context, part, ...args) as AggregateCall, context),
    );
    return {
      partials: [...sum.partials, ...count.partials],
      totals: [...sum.totals, ...count.totals],
      result: call(context, 'try_divide', sum.result, count.result),
    };
  }
  const partial = context.ids.attribute(`partial_${name}`, type);
  const total = context.ids.attribute(name, type);
  const combining = call(context, name === 'count' ? 'sum' : name, reference(partial)) as AggregateCall;
  return {
    partials: [{ attribute: partial, expression: aggregate }],
    totals: [{ attribute: total, expression: { ...combining, type } }],
    result:
      name === 'count' ? { kind: 'coalesce', args: [reference(total), literal(0, type)], type } : reference(total),
  };
}

function sumsWithoutOverflow(type: DataType): boolean {
  return isFloating(type) || (isIntegral(type) && type.kind !== 'bigint');
}
