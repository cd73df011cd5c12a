import type { ColumnId, Expression, NamedExpression } from '../../plan/expression.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { outputOf } from '../../plan/plan-tree.ts';
import { idsOf, outerReferences, referencedColumns } from '../../plan/references.ts';
import { containsType, type DataType, isFloating } from '../../types/data-type.ts';
import { remembered } from './remembered.ts';

export const columnsOf = remembered((expression: Expression): readonly ColumnId[] => [
  ...referencedColumns([expression]).keys(),
]);

export const outputIds = remembered((plan: LogicalPlan): ReadonlySet<ColumnId> => idsOf(outputOf(plan)));

/** Whether the plan gives every column that the expression needs. */
export function isComputableFrom(expression: Expression, plan: LogicalPlan): boolean {
  const ids = outputIds(plan);
  return columnsOf(expression).every((id) => ids.has(id));
}

export function usesColumnOf(expression: Expression, plan: LogicalPlan): boolean {
  const ids = outputIds(plan);
  return columnsOf(expression).some((id) => ids.has(id));
}

export function isCorrelated(plan: LogicalPlan): boolean {
  return outerReferences(plan).size > 0;
}

export function isPassThrough({ attribute, expression }: NamedExpression): boolean {
  return expression.kind === 'column' && expression.id === attribute.id;
}

export function definitionsOf(items: readonly NamedExpression[]): Map<ColumnId, Expression> {
  return new Map(items.map(({ attribute, expression }) => [attribute.id, expression]));
}

/** False where equal values can be told apart: 0.0 and -0.0, or 'a' and 'A' under a collation. */
export function equalMeansIdentical(type: DataType): boolean {
  return !containsType(type, (part) => isFloating(part) || (part.kind === 'string' && part.collation !== undefined));
}
