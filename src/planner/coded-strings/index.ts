import type { PhysicalPlan, Pipeline, Stage, StageId } from '../physical-plan.ts';
import type { Planning } from '../planning.ts';
import type { CodeUse, Dictionary } from './codes.ts';
import { PlanCoder } from './plan-coder.ts';

/** A dictionary stays in memory, and one thread builds it. */
const MAX_TABLE_ROWS = 250_000;
const MIN_GROUPED_ROWS = 20_000;
/** Coding a table's row costs about as much as grouping this many rows by its string. */
const ROWS_PER_TABLE_ROW = 3;

/**
 * Where many rows are grouped by strings from a small joined table, numbers stand for those strings from the table on.
 * A first pass codes every string that could be, only to see where each would be used.
 */
export function withCodedStrings(plan: PhysicalPlan, planning: Planning): PhysicalPlan {
  const { stages } = plan;
  const groupsManyRows = stages.some((stage) => stage.kind === 'aggregate' && stage.inputRows >= MIN_GROUPED_ROWS);
  if (!groupsManyRows || stages.some(({ kind }) => kind === 'recursion')) return plan;
  const smallTables = new Set<StageId>(stages.filter(isSmallTable).map(({ id }) => id));
  if (smallTables.size === 0) return plan;

  const trial = new PlanCoder(plan, planning, ({ table }) => (smallTables.has(table) ? 'ordered' : undefined));
  trial.rewrite();
  const paying = trial.uses.filter(paysOff);
  const coded = new Set(paying.filter(({ purpose }) => purpose === 'grouping').map(nameOf));
  const ordered = new Set(paying.filter(({ purpose }) => purpose === 'order').map(nameOf));
  if (coded.size === 0) return plan;
  return new PlanCoder(plan, planning, (column) => {
    const name = nameOf({ dictionary: column });
    if (!coded.has(name)) return undefined;
    return ordered.has(name) ? 'ordered' : 'unordered';
  }).rewrite();
}

function nameOf({ dictionary }: { dictionary: Pick<Dictionary, 'table' | 'ordinal'> }): string {
  return `${dictionary.table} ${dictionary.ordinal}`;
}

function paysOff({ purpose, rows, dictionary }: CodeUse): boolean {
  if (purpose === 'order') return rows >= dictionary.tableRows;
  return rows >= Math.max(MIN_GROUPED_ROWS, dictionary.tableRows * ROWS_PER_TABLE_ROW);
}

function isSmallTable(stage: Stage): boolean {
  if (stage.kind !== 'joinTable') return false;
  return stage.rows.pipelines.reduce((rows, pipeline) => rows + mostRows(pipeline), 0) <= MAX_TABLE_ROWS;
}

/** A bound that rests on no estimate of a filter or a join. */
function mostRows({ source, steps }: Pipeline): number {
  if (!steps.every(({ kind }) => kind === 'filter' || kind === 'project' || kind === 'keyFilter')) return Infinity;
  if (source.kind === 'scan') return source.files.statistics.rowCount;
  if (source.kind === 'memoryScan') return source.statistics.rowCount;
  return source.kind === 'values' ? source.rows.length : Infinity;
}
