import type { Column } from '../../columns/column.ts';
import { type Extent, extentOf } from '../../columns/extent.ts';
import type { ColumnId, Expression } from '../../plan/expression.ts';
import { isIntegerKey } from '../../planner/key-filters.ts';
import type { Grouping, StageId, Step } from '../../planner/physical-plan.ts';
import type { StageResult } from '../stage-result.ts';

const MAX_MEASURED_ROWS = 250_000;

type Measure = () => Extent | undefined;

/** Replaces the planner's ranges by real ones, for keys that come from a join table or a dictionary. */
export function withMeasuredRanges(
  grouping: Grouping,
  steps: readonly Step[],
  inputs: ReadonlyMap<StageId, StageResult>,
): Grouping {
  const compared = grouping.keys.slice(0, grouping.comparedKeyCount);
  if (compared.length === 0 || !compared.every(({ type }) => isIntegerKey(type))) return grouping;
  const measures = new Map<ColumnId, Measure>();
  for (const step of steps) addMeasures(step, measures, inputs);
  const keyRanges = compared.map((key, index) => measureOf(key, measures)() ?? grouping.keyRanges?.[index]);
  return { ...grouping, keyRanges };
}

function addMeasures(step: Step, measures: Map<ColumnId, Measure>, inputs: ReadonlyMap<StageId, StageResult>): void {
  const input = 'stage' in step ? inputs.get(step.stage) : undefined;
  if (step.kind === 'project') {
    for (const { attribute, expression } of step.items) measures.set(attribute.id, measureOf(expression, measures));
  } else if (step.kind === 'expand') {
    for (const [ordinal, { id }] of step.added.entries()) {
      const choices = step.projections.map((projection) => measureOf(projection[ordinal], measures));
      measures.set(id, () => enclosing(choices.map((measure) => measure())));
    }
  } else if (step.kind === 'probe' && input?.kind === 'joinTable') {
    for (const [ordinal, { id }] of step.tableAttributes.entries()) {
      if (!measures.has(id)) measures.set(id, () => measuredExtent(input.batch.columns[ordinal]));
    }
  } else if (step.kind === 'decode' && input?.kind === 'stored') {
    const entryCount = input.dictionaries?.[step.ordinal].length ?? 0;
    measures.set(step.code.id, () => ({ min: 0, max: entryCount - 1 }));
  }
}

function measureOf(expression: Expression, measures: ReadonlyMap<ColumnId, Measure>): Measure {
  if (expression.kind === 'column') return measures.get(expression.id) ?? (() => undefined);
  if (expression.kind !== 'literal') return () => undefined;
  const { value } = expression;
  if (value === null) return () => ({ min: Infinity, max: -Infinity });
  return () => (typeof value === 'number' ? { min: value, max: value } : undefined);
}

function measuredExtent(column: Column): Extent | undefined {
  if (column.length > MAX_MEASURED_ROWS || (column.layout !== 'int32' && column.layout !== 'exact')) return undefined;
  return extentOf(column.values, column.nulls, column.length);
}

function enclosing(extents: readonly (Extent | undefined)[]): Extent | undefined {
  if (!extents.every((extent) => extent !== undefined)) return undefined;
  return extents.reduce((all, next) => ({ min: Math.min(all.min, next.min), max: Math.max(all.max, next.max) }));
}
