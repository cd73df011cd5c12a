import { layoutOf } from '../columns/column.ts';
import type { Attribute, NamedExpression } from '../plan/expression.ts';
import type { LogicalPlan } from '../plan/logical-plan.ts';
import { inputsOf, outputOf } from '../plan/plan-tree.ts';
import type { DataType } from '../types/data-type.ts';
import type { KeyFilterStep } from './physical-plan.ts';

/**
 * A join's keys on their way down to a scan of its other side. The join will drop every row whose `column` is NULL or
 * not among them, so the scan may drop it first.
 */
export interface KeyFilter extends KeyFilterStep {
  /** Whether it has passed a join or an aggregate. Until then the join's own probe does the same work as early. */
  readonly savesWork: boolean;
}

export function isIntegerKey(type: DataType): boolean {
  const layout = layoutOf(type);
  return layout === 'int32' || layout === 'exact';
}

/** Whether a plan is likely to lack some of the keys that its tables have. */
export function dropsRows(plan: LogicalPlan): boolean {
  if (plan.kind === 'filter' || plan.kind === 'limit' || plan.kind === 'sharedScan' || plan.kind === 'values')
    return true;
  return inputsOf(plan).some(dropsRows);
}

/** The filters that apply to the columns of `plan`. */
export function filtersOn(plan: LogicalPlan, filters: readonly KeyFilter[]): KeyFilter[] {
  return filters.filter(({ column }) => outputOf(plan).some(({ id }) => id === column.id));
}

/** Restates filters on the items' outputs as filters on the columns that the items pass through. */
export function filtersBelow(items: readonly NamedExpression[], filters: readonly KeyFilter[]): KeyFilter[] {
  return filters.flatMap((filter) => {
    const source = items.find(({ attribute }) => attribute.id === filter.column.id)?.expression;
    return source?.kind === 'column' ? [{ ...filter, column: source }] : [];
  });
}

export function savingWork(filters: readonly KeyFilter[]): KeyFilter[] {
  return filters.map((filter) => ({ ...filter, savesWork: true }));
}

export function keyFilterSteps(output: readonly Attribute[], filters: readonly KeyFilter[]): KeyFilterStep[] {
  return filters.filter(({ column, savesWork }) => savesWork && output.some(({ id }) => id === column.id));
}
