import { conjuncts } from '../../plan/build.ts';
import type { Expression } from '../../plan/expression.ts';
import type { Join, JoinType, LogicalPlan } from '../../plan/logical-plan.ts';
import { isPassThrough } from '../facts/columns.ts';
import { hasVolatile, isHarmless } from '../facts/effects.ts';

/** Joins that can be put in any order, taken apart. */
export interface Region {
  readonly relations: readonly Relation[];
  /** The conjuncts of the inner joins and the filters among them, in the order in which they were evaluated. */
  readonly conditions: readonly Expression[];
}

export interface Relation {
  readonly plan: LogicalPlan;
  /** For the right side of a join that is not inner: that join. The relation can enter only through it. */
  readonly attachedBy?: Join;
}

const ATTACHING_TYPES: ReadonlySet<JoinType> = new Set(['semi', 'anti', 'mark', 'left']);

export function isReorderable(plan: LogicalPlan): boolean {
  switch (plan.kind) {
    case 'join':
      if (plan.joinType === 'inner') return !hasVolatile(plan.condition);
      return ATTACHING_TYPES.has(plan.joinType) && isHarmless(plan.condition);
    case 'filter':
      return !hasVolatile(plan.condition) && isReorderable(plan.input);
    case 'project':
      return plan.items.every(isPassThrough) && isReorderable(plan.input);
    default:
      return false;
  }
}

export function collectRegion(root: LogicalPlan): Region {
  const relations: Relation[] = [];
  const conditions: Expression[] = [];
  const visit = (plan: LogicalPlan): void => {
    if (!isReorderable(plan)) {
      relations.push({ plan });
    } else if (plan.kind === 'join') {
      visit(plan.left);
      if (plan.joinType !== 'inner') relations.push({ plan: plan.right, attachedBy: plan });
      else visit(plan.right);
      if (plan.joinType === 'inner') conditions.push(...conjuncts(plan.condition));
    } else if ('input' in plan) {
      visit(plan.input);
      if (plan.kind === 'filter') conditions.push(...conjuncts(plan.condition));
    }
  };
  visit(root);
  return { relations, conditions };
}
