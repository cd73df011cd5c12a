import { findFunction } from '../../functions/registry.ts';
import { signatureOf } from '../../functions/signature.ts';
import { ifThenElse, literal, reference, TRUE } from '../../plan/build.ts';
import type { AggregateCall, Expression } from '../../plan/expression.ts';
import type { Aggregate, LogicalPlan } from '../../plan/logical-plan.ts';
import type { Value } from '../../types/value.ts';
import { extended, freshColumn, joined } from '../build/plans.ts';
import type { OptimizerContext } from '../rule.ts';

/**
 * Gives each row of `outer` the aggregates of its group. A row that has none gets what they are over no rows, which
 * for `count` is 0 and not the NULL that the join pads with.
 */
export function joinGroups(
  outer: LogicalPlan,
  grouped: Aggregate,
  conditions: readonly Expression[],
  context: OptimizerContext,
): LogicalPlan {
  const emptyValues = grouped.aggregates.map(({ expression }) => valueOverNoRows(expression));
  if (emptyValues.every((value) => value === null)) return joined('left', outer, grouped, conditions);
  const aggregates = grouped.aggregates.map((item) => ({
    ...item,
    attribute: freshColumn(item.attribute, context.ids),
  }));
  const found = context.ids.named('found', TRUE);
  const results = grouped.aggregates.map(({ attribute }, index) => {
    const empty = literal(emptyValues[index], attribute.type);
    return {
      attribute,
      expression: ifThenElse(reference(found.attribute), reference(aggregates[index].attribute), empty),
    };
  });
  return extended(joined('left', outer, extended({ ...grouped, aggregates }, [found]), conditions), results);
}

function valueOverNoRows(call: AggregateCall): Value {
  if (call.name === 'count') return 0;
  const definition = findFunction(call.name);
  if (definition?.kind !== 'aggregate' || definition.accumulate === undefined) return null;
  const accumulator = definition.accumulate(signatureOf(call));
  return accumulator.finish(accumulator.create());
}
