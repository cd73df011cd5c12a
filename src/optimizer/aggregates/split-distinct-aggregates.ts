import { passThrough, reference } from '../../plan/build.ts';
import type { AggregateCall, Expression } from '../../plan/expression.ts';
import { expressionKey } from '../../plan/expression-key.ts';
import type { Aggregate } from '../../plan/logical-plan.ts';
import { hasVolatile } from '../facts/effects.ts';
import type { Rule } from '../rule.ts';

/**
 * Where every aggregate is DISTINCT over the same values, a first aggregation that also groups by those values removes
 * the repeats, and a second one needs no DISTINCT.
 */
export const splitDistinctAggregates: Rule<Aggregate> = {
  name: 'splitDistinctAggregates',
  kinds: ['aggregate'],
  order: 'bottomUp',
  rewrite(aggregate, context) {
    const calls = aggregate.aggregates.map(({ expression }) => expression);
    if (calls.length === 0 || !calls.every(isPlainDistinct)) return aggregate;
    if (new Set(calls.map((call) => varyingArguments(call).map(expressionKey).join())).size > 1) return aggregate;
    const values = varyingArguments(calls[0]).map((arg) => context.ids.named('value', arg));
    if (values.length === 0) return aggregate;
    const columns = new Map(
      values.map(({ attribute, expression }) => [expressionKey(expression), reference(attribute)]),
    );
    return {
      kind: 'aggregate',
      input: { ...aggregate, keys: [...aggregate.keys, ...values], aggregates: [] },
      keys: aggregate.keys.map(({ attribute }) => passThrough(attribute)),
      aggregates: aggregate.aggregates.map(({ attribute, expression }) => {
        const args = expression.args.map((arg) => columns.get(expressionKey(arg)) ?? arg);
        return { attribute, expression: { ...expression, args, distinct: false } };
      }),
    };
  },
};

function isPlainDistinct(call: AggregateCall): boolean {
  return call.distinct === true && !call.filter && !call.orderBy?.length && !hasVolatile(call);
}

/** Literals stay where they are, since some functions need to see them. */
function varyingArguments({ args }: AggregateCall): Expression[] {
  return args.filter((arg) => arg.kind !== 'literal');
}
