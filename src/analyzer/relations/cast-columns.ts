import { castTo } from '../../functions/coercion/index.ts';
import type { BindContext } from '../../functions/definition.ts';
import { passThrough } from '../../plan/build.ts';
import type { LogicalPlan, Project } from '../../plan/logical-plan.ts';
import { outputOf } from '../../plan/plan-tree.ts';
import type { DataType } from '../../types/data-type.ts';
import { sameType } from '../../types/type-names.ts';

/** Gives the plan's columns these types, by position. */
export function castColumns(plan: LogicalPlan, types: readonly DataType[], { ids, env }: BindContext): LogicalPlan {
  if (outputOf(plan).every((column, index) => sameType(column.type, types[index]))) return plan;
  // Casting a projection's own items also gives a type to a parameter marker among them.
  const projection: Project =
    plan.kind === 'project' ? plan : { kind: 'project', input: plan, items: outputOf(plan).map(passThrough) };
  const items = projection.items.map((item, index) =>
    sameType(item.attribute.type, types[index])
      ? item
      : ids.named(item.attribute.name, castTo(item.expression, types[index], env)),
  );
  return { ...projection, items };
}
