import type { TableStatistics } from '../file-set.ts';
import type { LogicalPlan } from '../logical-plan.ts';
import { outputOf } from '../plan-tree.ts';
import { estimateFiltered } from './conditions.ts';
import { clampRows, type Estimate, withRows } from './estimate.ts';
import { estimateJoin } from './joins.ts';
import { estimateRange, estimateStored } from './leaves.ts';
import { estimateAggregate, estimateProjection, estimateUnion } from './operators.ts';

const ROWS_PER_GENERATOR_CALL = 4;
const ROUNDS_OF_RECURSION = 10;
const UNKNOWN_SHARED_ROWS: TableStatistics = { rowCount: 1000, columns: [] };

const estimates = new WeakMap<LogicalPlan, Estimate>();

/** How many rows the plan is expected to give: at least 1. */
export function estimateRows(plan: LogicalPlan): number {
  return estimateOf(plan).rows;
}

export function estimateOf(plan: LogicalPlan): Estimate {
  let estimate = estimates.get(plan);
  if (estimate === undefined) {
    estimate = derive(plan);
    estimates.set(plan, estimate);
  }
  return estimate;
}

/** The estimate of a plan, in the form that stored rows have. */
export function expectedStatistics(plan: LogicalPlan): TableStatistics {
  const estimate = estimateOf(plan);
  const columns = outputOf(plan).map(({ id }) => {
    const column = estimate.column(id);
    if (column === undefined || column.basis === 'rows') return {};
    return { min: column.min, max: column.max, distinctCount: column.distinct };
  });
  return { rowCount: estimate.rows, columns };
}

function derive(plan: LogicalPlan): Estimate {
  switch (plan.kind) {
    case 'scan':
      return estimateStored(plan.output, plan.ordinals, plan.files.statistics);
    case 'memoryScan':
    case 'sharedScan':
      return estimateStored(plan.output, plan.ordinals, plan.statistics ?? UNKNOWN_SHARED_ROWS);
    case 'values':
      return rowsAlone(plan.rows.length);
    case 'range':
      return estimateRange(plan);
    case 'filter':
      return estimateFiltered(estimateOf(plan.input), plan.condition);
    case 'project':
      return estimateProjection(plan.items, estimateOf(plan.input));
    case 'aggregate':
      return estimateAggregate(plan, estimateOf(plan.input));
    case 'expand':
      return multiplied(plan.input, plan.projections.length);
    case 'generate':
      return multiplied(plan.input, ROWS_PER_GENERATOR_CALL);
    case 'window':
    case 'sort':
    case 'hint':
      return estimateOf(plan.input);
    case 'limit':
      return withRows(estimateOf(plan.input), Math.min(plan.count, estimateRows(plan.input) - plan.offset));
    case 'join':
      return estimateJoin(plan, estimateOf(plan.left), estimateOf(plan.right));
    case 'union':
      return estimateUnion(plan, plan.inputs.map(estimateOf));
    case 'setOperation':
      return estimateOf(plan.left);
    case 'with':
      return estimateOf(plan.body);
    case 'recursion':
      return rowsAlone(estimateRows(plan.anchor) * ROUNDS_OF_RECURSION);
  }
}

function multiplied(input: LogicalPlan, factor: number): Estimate {
  return withRows(estimateOf(input), estimateRows(input) * factor);
}

function rowsAlone(rows: number): Estimate {
  return { rows: clampRows(rows), column: () => undefined };
}
