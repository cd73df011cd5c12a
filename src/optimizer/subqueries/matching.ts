import { anyOf, passThrough, reference, TRUE } from '../../plan/build.ts';
import type { Expression, Subquery } from '../../plan/expression.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { mapInputs, outputOf } from '../../plan/plan-tree.ts';
import { referencedColumns } from '../../plan/references.ts';
import { booleanSetting } from '../../types/environment.ts';
import { call } from '../build/calls.ts';
import { selected, share, withoutRepeats } from '../build/plans.ts';
import { isCorrelated } from '../facts/columns.ts';
import { canBeNull } from '../facts/nulls.ts';
import type { OptimizerContext } from '../rule.ts';
import { type Separated, separate } from './separate.ts';
import { substituteDeeply } from './substitute-deeply.ts';

const LEGACY_EMPTY_GROUPS = 'spark.sql.optimizer.decorrelateExistsSubqueryLegacyIncorrectCountHandling.enabled';

/** A row of `left` matches if, for any of the probes, some row of `right` meets the conditions. */
export interface Matching {
  readonly left: LogicalPlan;
  readonly probes: readonly Pick<Separated, 'right' | 'conditions'>[];
  readonly around: Separated['around'];
}

/** How to test EXISTS or IN. Under NOT, a comparison that gives NULL counts as a match too. */
export function matchSubquery(
  outer: LogicalPlan,
  subquery: Subquery,
  negated: boolean,
  context: OptimizerContext,
): Matching {
  const { form, args } = subquery;
  const plan = booleanSetting(context.env, LEGACY_EMPTY_GROUPS, false)
    ? withoutEmptyGroups(subquery.plan, context)
    : subquery.plan;
  const separated = separate(outer, form === 'exists' ? existenceCore(plan) : plan, context);
  const { left, conditions, around } = separated;
  const columns = outputOf(plan).map(reference);
  const equalities = args.map((arg, index) => call(context, '=', arg, columns[index]));
  const mayBeUnknown = (index: number): boolean => negated && (canBeNull(args[index]) || canBeNull(columns[index]));
  if (args.length === 1 && mayBeUnknown(0)) return matchNullAware(separated, args[0], columns[0], context);
  const tests = equalities.map((equality, index) =>
    mayBeUnknown(index) ? anyOf([equality, call(context, 'isnull', equality)]) : equality,
  );
  const needsOneRow = form === 'exists' && !isCorrelated(plan);
  const right: LogicalPlan = needsOneRow
    ? { kind: 'limit', input: separated.right, count: 1, offset: 0 }
    : separated.right;
  return { left, probes: [{ right, conditions: [...conditions, ...tests] }], around };
}

/** Before Spark 4.0, a correlated aggregate in EXISTS or IN gave no row for no input, as if it had a constant key. */
function withoutEmptyGroups(plan: LogicalPlan, context: OptimizerContext): LogicalPlan {
  if (!isCorrelated(plan)) return plan;
  const node = mapInputs(plan, (input) => withoutEmptyGroups(input, context));
  if (node.kind !== 'aggregate' || node.keys.length > 0) return node;
  return selected({ ...node, keys: [context.ids.named('key', TRUE)] }, outputOf(node));
}

/** Removes from the top of a plan whatever has no bearing on whether it has a row. */
function existenceCore(plan: LogicalPlan): LogicalPlan {
  const keepsExistence =
    plan.kind === 'project' ||
    plan.kind === 'sort' ||
    (plan.kind === 'limit' && plan.count > 0 && plan.offset === 0) ||
    (plan.kind === 'aggregate' && plan.keys.length > 0);
  return keepsExistence ? existenceCore(plan.input) : plan;
}

/**
 * `value = column OR value = column IS NULL` has no key to hash on. So one probe looks for an equal value, and another
 * for NULLs, in a summary that has at most two rows for each combination of the correlated columns.
 */
function matchNullAware(
  separated: Separated,
  value: Expression,
  column: Expression,
  context: OptimizerContext,
): Matching {
  const { left, right, conditions, around } = separated;
  const shared = share(right, 'subquery', context.ids);
  const columns = withoutRepeats(outputOf(right));
  const again = shared.readAgain(columns);
  const renames = new Map(columns.map(({ id }, index) => [id, reference(again.output[index])]));
  const conditionsAgain = conditions.map((condition) => substituteDeeply(condition, renames));
  const used = referencedColumns(conditionsAgain);
  const hasNull = context.ids.named('has_null', call(context, 'isnull', substituteDeeply(column, renames)));
  const keys = [...again.output.filter(({ id }) => used.has(id)).map(passThrough), hasNull];
  const isUnknown = anyOf([reference(hasNull.attribute), call(context, 'isnull', value)]);
  return {
    left,
    probes: [
      { right: shared.reader, conditions: [...conditions, call(context, '=', value, column)] },
      { right: { kind: 'aggregate', input: again, keys, aggregates: [] }, conditions: [...conditionsAgain, isUnknown] },
    ],
    around: (body) => around(shared.around(body)),
  };
}
