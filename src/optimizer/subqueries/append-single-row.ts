import { allOf, conjuncts, ifThenElse, literal, reference, TRUE } from '../../plan/build.ts';
import type { Expression, NamedExpression } from '../../plan/expression.ts';
import type { LogicalPlan, Project } from '../../plan/logical-plan.ts';
import { extended, joined } from '../build/plans.ts';
import { isCorrelated, isPassThrough } from '../facts/columns.ts';
import { hasExactlyOneRow } from '../facts/row-bounds.ts';
import type { OptimizerContext } from '../rule.ts';
import { joinGroups } from './empty-groups.ts';
import { pullThroughAggregate } from './pull-up-conditions.ts';

/** The outer rows, each with the columns of its inner row. These mean nothing where `present` is not true. */
export interface Appended {
  readonly plan: LogicalPlan;
  readonly present: Expression;
}

/**
 * For a correlated plan that is computed from one row, such as that of an aggregate without keys or of a SELECT
 * without FROM: does the computing on the outer rows themselves. Gives `undefined` for any other plan.
 */
export function appendSingleRow(
  outer: LogicalPlan,
  inner: LogicalPlan,
  context: OptimizerContext,
): Appended | undefined {
  if (inner.kind === 'values' && inner.rows.length === 1) {
    const [row] = inner.rows;
    const items = inner.output.map((attribute, index) => ({
      attribute,
      expression: literal(row[index], attribute.type),
    }));
    return { plan: extended(outer, items), present: TRUE };
  }
  switch (inner.kind) {
    case 'aggregate': {
      if (!hasExactlyOneRow(inner)) return undefined;
      if (!isCorrelated(inner)) return { plan: joined('inner', outer, inner, []), present: TRUE };
      const pulled = pullThroughAggregate(inner, context);
      return pulled && { plan: joinGroups(outer, pulled.plan, pulled.conditions, context), present: TRUE };
    }
    case 'project': {
      const below = appendSingleRow(outer, inner.input, context);
      return below && { ...below, plan: extended(below.plan, guardedItems(inner, below.present)) };
    }
    case 'filter': {
      const below = appendSingleRow(outer, inner.input, context);
      if (below === undefined) return undefined;
      const present = context.ids.named('present', allOf([...conjuncts(below.present), inner.condition]));
      return { plan: extended(below.plan, [present]), present: reference(present.attribute) };
    }
    case 'limit':
      return inner.count > 0 && inner.offset === 0 ? appendSingleRow(outer, inner.input, context) : undefined;
    case 'sort':
    case 'hint':
      return appendSingleRow(outer, inner.input, context);
    default:
      return undefined;
  }
}

/** An item must not be evaluated, and perhaps fail, for a row that a filter below has removed. */
function guardedItems({ items }: Project, present: Expression): NamedExpression[] {
  const computed = items.filter((item) => !isPassThrough(item));
  if (present === TRUE) return computed;
  return computed.map(({ attribute, expression }) => ({
    attribute: { ...attribute, notNull: false },
    expression: ifThenElse(present, expression, literal(null, expression.type)),
  }));
}
