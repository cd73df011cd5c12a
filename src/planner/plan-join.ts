import { internalError } from '../errors/sql-error.ts';
import { allOf, conjuncts, literal, reference } from '../plan/build.ts';
import { estimateRows } from '../plan/estimates/index.ts';
import type { Attribute, Expression } from '../plan/expression.ts';
import { isVolatile } from '../plan/expression-tree.ts';
import { BUILD_SIDE_HINTS } from '../plan/join-hints.ts';
import type { Join, JoinType, LogicalPlan } from '../plan/logical-plan.ts';
import { outputOf } from '../plan/plan-tree.ts';
import { idsOf, referencedColumns, usesOnly } from '../plan/references.ts';
import { BOOLEAN } from '../types/data-type.ts';
import { hashableKey } from './hashable-key.ts';
import { dropsRows, filtersOn, isIntegerKey, type KeyFilter, savingWork } from './key-filters.ts';
import type { ProbeMode, ProbeStep, StageId } from './physical-plan.ts';
import { addStage, type Flow, flowFrom, type Planning, StoredColumns, withProjection, withSteps } from './planning.ts';
import { planRangeJoin } from './range-bounds.ts';
import { dropsUnmatched } from './steps.ts';

interface KeyPair {
  readonly probe: Expression;
  readonly build: Expression;
  readonly nullSafe: boolean;
}

/** How a join runs: what the probe gives, and which of the table's own rows follow once all probes are done. */
interface Strategy {
  readonly mode: ProbeMode;
  readonly tableRows?: 'unmatchedPadded' | 'matched' | 'unmatched' | 'all';
}

const BUILDING_RIGHT: Record<JoinType, Strategy> = {
  inner: { mode: 'inner' },
  left: { mode: 'outer' },
  right: { mode: 'inner', tableRows: 'unmatchedPadded' },
  full: { mode: 'outer', tableRows: 'unmatchedPadded' },
  semi: { mode: 'semi' },
  anti: { mode: 'anti' },
  mark: { mode: 'mark' },
  single: { mode: 'single' },
};

const BUILDING_LEFT: Partial<Record<JoinType, Strategy>> = {
  inner: BUILDING_RIGHT.inner,
  left: BUILDING_RIGHT.right,
  right: BUILDING_RIGHT.left,
  full: BUILDING_RIGHT.full,
  semi: { mode: 'flagOnly', tableRows: 'matched' },
  anti: { mode: 'flagOnly', tableRows: 'unmatched' },
  mark: { mode: 'flagOnly', tableRows: 'all' },
};

/** A right side below this size is always the table, so that small joins keep the left side's order, as Spark's do. */
const SMALL_TABLE_ROWS = 1000;

/** An inner join is turned around once its table has this many times the rows that were expected of the other side. */
const TURNING_FACTOR = 4;
const MIN_TURNED_ROWS = 250_000;

export function planJoin(join: Join, filters: readonly KeyFilter[], planning: Planning): Flow {
  if (join.lateral) throw internalError('A lateral join reached the planner.');
  const leftStrategy = prefersLeftTable(join) ? BUILDING_LEFT[join.joinType] : undefined;
  const strategy = leftStrategy ?? BUILDING_RIGHT[join.joinType];
  const [buildSide, probeSide] = leftStrategy ? [join.left, join.right] : [join.right, join.left];
  const { keys, residual } = splitCondition(join.condition, probeSide, buildSide);
  const inherited = savingWork(withEqualColumns(join, keys, filters));

  const stored = new StoredColumns(planning);
  for (const key of keys) stored.append(hashableKey(key.build, planning.env));
  for (const column of tableColumns(buildSide, strategy, residual)) stored.ordinalOf(reference(column));
  const range = planRangeJoin(residual, idsOf(outputOf(probeSide)), idsOf(outputOf(buildSide)), stored);
  const hint = hintOn(buildSide) ?? hintOn(probeSide);
  const mayTurn = join.joinType === 'inner' && keys.length > 0 && range === undefined && !isHinted(buildSide);
  const nullSafe = keys.map((key) => key.nullSafe);
  const flagsMatches = strategy.tableRows !== undefined;
  const pipelines = planning.flowOf(buildSide, filtersOn(buildSide, inherited));
  const stage = addStage(planning, {
    kind: 'joinTable',
    inputRows: estimateRows(buildSide),
    rows: { pipelines, columns: stored.expressions },
    nullSafe,
    flagsMatches,
    range: range?.table,
    mostRows: mayTurn ? Math.max(estimateRows(probeSide) * TURNING_FACTOR, MIN_TURNED_ROWS) : undefined,
    hint,
  });

  const ownFilters = dropsUnmatched(strategy.mode) && dropsRows(buildSide) ? filtersFrom(stage, keys) : [];
  const probe: ProbeStep = {
    kind: 'probe',
    stage,
    mode: strategy.mode,
    keys: keys.map((key) => hashableKey(key.probe, planning.env)),
    nullSafe,
    tableAttributes: stored.attributes,
    residual,
    flagsMatches,
    mark: join.mark,
    range: range?.probe,
  };
  const probing = withSteps(planning.flowOf(probeSide, [...ownFilters, ...filtersOn(probeSide, inherited)]), probe);
  return [...probing, ...tableRowsFlow(probe, strategy, probeSide, planning)];
}

function prefersLeftTable({ left, right }: Join): boolean {
  if (isHinted(left) !== isHinted(right)) return isHinted(left);
  const rightRows = estimateRows(right);
  return rightRows > SMALL_TABLE_ROWS && estimateRows(left) < rightRows;
}

function isHinted(plan: LogicalPlan): boolean {
  return BUILD_SIDE_HINTS.has(hintOn(plan) ?? '');
}

function hintOn(plan: LogicalPlan): string | undefined {
  if (plan.kind === 'hint') return plan.name;
  return plan.kind === 'project' || plan.kind === 'filter' ? hintOn(plan.input) : undefined;
}

function splitCondition(
  condition: Expression,
  probeSide: LogicalPlan,
  buildSide: LogicalPlan,
): { keys: KeyPair[]; residual: Expression } {
  const probeIds = idsOf(outputOf(probeSide));
  const buildIds = idsOf(outputOf(buildSide));
  const keys: KeyPair[] = [];
  const others: Expression[] = [];
  for (const term of conjuncts(condition)) {
    const isEquality = term.kind === 'call' && (term.name === '=' || term.name === '<=>') && !isVolatile(term);
    const sides = isEquality ? term.args.filter((side) => referencedColumns([side]).size > 0) : [];
    const probe = sides.find((side) => usesOnly(side, probeIds));
    const build = sides.find((side) => usesOnly(side, buildIds));
    if (isEquality && probe && build) keys.push({ probe, build, nullSafe: term.name === '<=>' });
    else others.push(term);
  }
  return { keys, residual: allOf(others) };
}

function tableColumns(buildSide: LogicalPlan, { mode }: Strategy, residual: Expression): readonly Attribute[] {
  if (mode !== 'semi' && mode !== 'anti' && mode !== 'mark') return outputOf(buildSide);
  const used = referencedColumns([residual]);
  return outputOf(buildSide).filter(({ id }) => used.has(id));
}

function filtersFrom(stage: StageId, keys: readonly KeyPair[]): KeyFilter[] {
  return keys.flatMap(({ probe, nullSafe }, keyIndex): KeyFilter[] => {
    if (nullSafe || probe.kind !== 'column' || !isIntegerKey(probe.type)) return [];
    return [{ kind: 'keyFilter', stage, keyIndex, column: probe, savesWork: false }];
  });
}

/** A filter on one of two equal keys holds for the other too, where the other's unmatched rows never come out. */
function withEqualColumns(join: Join, keys: readonly KeyPair[], filters: readonly KeyFilter[]): readonly KeyFilter[] {
  const leftIds = idsOf(outputOf(join.left));
  if (join.joinType === 'right' || join.joinType === 'full') return filters;
  const carried = filters.flatMap((filter) =>
    keys.flatMap(({ probe, build }) => {
      if (probe.kind !== 'column' || build.kind !== 'column') return [];
      if (join.joinType !== 'inner' && !leftIds.has(filter.column.id)) return [];
      if (filter.column.id === probe.id) return [{ ...filter, column: build }];
      return filter.column.id === build.id ? [{ ...filter, column: probe }] : [];
    }),
  );
  const byTarget = new Map(
    [...filters, ...carried].map((filter) => [`${filter.stage} ${filter.keyIndex} ${filter.column.id}`, filter]),
  );
  return [...byTarget.values()];
}

function tableRowsFlow(probe: ProbeStep, { tableRows }: Strategy, probeSide: LogicalPlan, planning: Planning): Flow {
  if (tableRows === undefined) return [];
  const matched = probe.mark ?? planning.ids.attribute('matched', BOOLEAN);
  const all = flowFrom({ kind: 'joinTable', stage: probe.stage }, [...probe.tableAttributes, matched], planning);
  if (tableRows === 'all') return all;
  if (tableRows === 'matched') return withSteps(all, { kind: 'filter', condition: reference(matched) });
  const isUnmatched: Expression = {
    kind: 'call',
    name: 'not',
    args: [reference(matched)],
    type: BOOLEAN,
    env: planning.env,
  };
  const unmatched = withSteps(all, { kind: 'filter', condition: isUnmatched });
  if (tableRows === 'unmatched') return unmatched;
  return withProjection(
    unmatched,
    outputOf(probeSide).map((attribute) => ({ attribute, expression: literal(null, attribute.type) })),
  );
}
