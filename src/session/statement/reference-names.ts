import { bindFunction } from '../../functions/binding/bind-function.ts';
import type { BindContext } from '../../functions/definition.ts';
import { passThrough, reference } from '../../plan/build.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { outputOf } from '../../plan/plan-tree.ts';
import type { DataType } from '../../types/data-type.ts';
import { isReference } from '../../types/postgres/named-types.ts';

/** A regclass and its kin hold an OID, and reach the client as the name of their object. */
export function withReferenceNames(plan: LogicalPlan, context: BindContext): LogicalPlan {
  const output = outputOf(plan);
  if (!output.some(({ type }) => isReference(innermost(type)))) return plan;
  const items = output.map((column) => {
    const type = innermost(column.type);
    if (!isReference(type)) return passThrough(column);
    const name = bindFunction(`pg_catalog.${type.postgres}out`, { args: [reference(column)] }, context);
    return context.ids.named(column.name, name);
  });
  return { kind: 'project', input: plan, items };
}

function innermost(type: DataType): DataType {
  return type.kind === 'array' ? type.element : type;
}
