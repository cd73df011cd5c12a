import { conjuncts, filtered, TRUE } from '../../plan/build.ts';
import type { Join, LogicalPlan } from '../../plan/logical-plan.ts';
import { extended, joined } from '../build/plans.ts';
import { isCorrelated, isPassThrough } from '../facts/columns.ts';
import type { OptimizerContext } from '../rule.ts';
import { appendSingleRow } from './append-single-row.ts';
import { separate } from './separate.ts';

/** The result has the join's columns, and perhaps more. */
export function joinLateral(join: Join, context: OptimizerContext): LogicalPlan {
  const terms = conjuncts(join.condition);
  if (join.joinType === 'inner') {
    const applied = applyToRows(join.left, join.right, context);
    if (applied) return filtered(applied, terms);
  } else if (join.joinType === 'left' && terms.length === 0) {
    const appended = appendSingleRow(join.left, join.right, context);
    if (appended?.present === TRUE) return appended.plan;
  }
  if (!isCorrelated(join.right)) return { ...join, lateral: false };
  const { left, right, conditions, around } = separate(join.left, join.right, context);
  return around(joined(join.joinType, left, right, [...conditions, ...terms]));
}

/** Operators that take one row at a time can run on the outer rows, paired with their input, just as well. */
function applyToRows(outer: LogicalPlan, inner: LogicalPlan, context: OptimizerContext): LogicalPlan | undefined {
  if (inner.kind !== 'project' && inner.kind !== 'filter' && inner.kind !== 'generate') {
    const appended = appendSingleRow(outer, inner, context);
    if (appended) return filtered(appended.plan, conjuncts(appended.present));
    return isCorrelated(inner) ? undefined : joined('inner', outer, inner, []);
  }
  const input = applyToRows(outer, inner.input, context);
  if (input === undefined) return undefined;
  if (inner.kind !== 'project') return { ...inner, input };
  return extended(
    input,
    inner.items.filter((item) => !isPassThrough(item)),
  );
}
