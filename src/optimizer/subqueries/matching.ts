import { reference, TRUE } from '../../plan/build.ts';
import type { Subquery } from '../../plan/expression.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { mapInputs, outputOf } from '../../plan/plan-tree.ts';
import { booleanSetting } from '../../types/environment.ts';
import { call } from '../build/calls.ts';
import { selected, share } from '../build/plans.ts';
import { isCorrelated } from '../facts/columns.ts';
import { canBeNull } from '../facts/nulls.ts';
import type { OptimizerContext } from '../rule.ts';
import { probesForUnknown } from './not-in.ts';
import { type Probe, type Separated, separate } from './separate.ts';

const LEGACY_EMPTY_GROUPS = 'spark.sql.optimizer.decorrelateExistsSubqueryLegacyIncorrectCountHandling.enabled';

/** A row of `left` matches if, for any of the probes, some row of `right` meets the conditions. */
export interface Matching {
  readonly left: LogicalPlan;
  readonly probes: readonly Probe[];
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
  if (form === 'exists') return matchExists(outer, plan, context);
  const { left, right, conditions, around } = separate(outer, plan, context);
  const columns = outputOf(plan).map(reference);
  const whenEqual = [...conditions, ...args.map((arg, index) => call(context, '=', arg, columns[index]))];
  if (!negated || ![...args, ...columns].some(canBeNull))
    return { left, probes: [{ right, conditions: whenEqual }], around };
  const shared = share(right, 'subquery', context.ids);
  const unknown = probesForUnknown(shared, { right, conditions, values: args, columns }, context);
  return {
    left,
    probes: [{ right: shared.reader, conditions: whenEqual }, ...unknown],
    around: (body) => around(shared.around(body)),
  };
}

function matchExists(outer: LogicalPlan, plan: LogicalPlan, context: OptimizerContext): Matching {
  const core = existenceCore(plan);
  const inner: LogicalPlan = isCorrelated(core) ? core : { kind: 'limit', input: core, count: 1, offset: 0 };
  const { left, around, ...probe } = separate(outer, inner, context);
  return { left, probes: [probe], around };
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
