import { conjuncts, reference } from '../../plan/build.ts';
import type { ColumnId, Expression, NamedExpression } from '../../plan/expression.ts';
import { substitute } from '../../plan/expression-tree.ts';
import type { Join, JoinType, LogicalPlan } from '../../plan/logical-plan.ts';
import { expressionsOf, inputsOf, outputOf } from '../../plan/plan-tree.ts';
import { hasVolatile, isHarmless } from '../facts/effects.ts';

/** Joins that can be put in any order, taken apart. */
export interface Region {
  readonly relations: readonly Relation[];
  /** The conjuncts of the inner joins and the filters among them, in the order in which they were evaluated. */
  readonly conditions: readonly Expression[];
  /** The region's columns, from those of the relations. */
  readonly output: readonly NamedExpression[];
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
      return plan.items.every(({ expression }) => expression.kind === 'column') && isReorderable(plan.input);
    default:
      return false;
  }
}

export function collectRegion(root: LogicalPlan): Region {
  const relations: Relation[] = [];
  const conditions: Expression[] = [];
  // A projection inside the region only renames, so everything is restated on the columns of the relations.
  const sources = new Map<ColumnId, Expression>();
  const restated = (expression: Expression): Expression => substitute(expression, sources);
  const visit = (plan: LogicalPlan): void => {
    if (!isReorderable(plan)) {
      relations.push({ plan });
    } else if (plan.kind === 'join' && plan.joinType !== 'inner') {
      visit(plan.left);
      relations.push({ plan: plan.right, attachedBy: { ...plan, condition: restated(plan.condition) } });
    } else {
      for (const input of inputsOf(plan)) visit(input);
      if (plan.kind !== 'project') conditions.push(...expressionsOf(plan).map(restated).flatMap(conjuncts));
      else for (const { attribute, expression } of plan.items) sources.set(attribute.id, restated(expression));
    }
  };
  visit(root);
  const output = outputOf(root).map((attribute) => ({ attribute, expression: restated(reference(attribute)) }));
  return { relations, conditions, output };
}
