import { castTo } from '../../functions/coercion/index.ts';
import type { BindContext } from '../../functions/definition.ts';
import { passThrough, reference } from '../../plan/build.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { outputOf } from '../../plan/plan-tree.ts';
import type { DataType } from '../../types/data-type.ts';
import { sameType } from '../../types/type-names.ts';

/** Gives the plan's columns these types, by position. */
export function castColumns(plan: LogicalPlan, types: readonly DataType[], { ids, env }: BindContext): LogicalPlan {
  const output = outputOf(plan);
  if (output.every((column, index) => sameType(column.type, types[index]))) return plan;
  const items = output.map((column, index) =>
    sameType(column.type, types[index])
      ? passThrough(column)
      : ids.named(column.name, castTo(reference(column), types[index], env)),
  );
  return { kind: 'project', input: plan, items };
}
