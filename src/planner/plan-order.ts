import { reference } from '../plan/build.ts';
import { estimateRows } from '../plan/estimates/index.ts';
import type { SortKey } from '../plan/expression.ts';
import type { Limit, Sort } from '../plan/logical-plan.ts';
import { outputOf } from '../plan/plan-tree.ts';
import type { ColumnOrder } from './physical-plan.ts';
import { addStage, type Flow, flowFrom, type Planning, StoredColumns, withProjection } from './planning.ts';

type RowRange = Pick<Limit, 'offset' | 'count'>;

export const ALL_ROWS: RowRange = { offset: 0, count: Number.POSITIVE_INFINITY };

export function planSort(sort: Sort, planning: Planning, { offset, count }: RowRange = ALL_ROWS): Flow {
  const pipelines = planning.flowOf(sort.input);
  const stored = new StoredColumns(planning, outputOf(sort.input));
  const order = columnOrders(sort.keys, stored);
  const stage = addStage(planning, {
    kind: 'sort',
    inputRows: estimateRows(sort.input),
    rows: { pipelines, columns: stored.expressions },
    order,
    offset,
    count,
  });
  return flowFrom({ kind: 'sorted', stage }, stored.attributes, planning);
}

export function planLimit(limit: Limit, planning: Planning): Flow {
  const { input, offset, count } = limit;
  if (input.kind === 'sort') return planSort(input, planning, limit);
  if (input.kind === 'project' && input.input.kind === 'sort') {
    return withProjection(planSort(input.input, planning, limit), input.items);
  }
  const output = outputOf(input);
  const rows = { pipelines: planning.flowOf(input), columns: output.map(reference) };
  const stage = addStage(planning, { kind: 'collect', rows, offset, count });
  return flowFrom({ kind: 'stored', stage, ordinals: [...output.keys()] }, output, planning);
}

export function columnOrders(keys: readonly SortKey[], stored: StoredColumns): ColumnOrder[] {
  return keys.map(({ expression, descending, nullsFirst }) => ({
    ordinal: stored.ordinalOf(expression),
    descending,
    nullsFirst,
  }));
}
