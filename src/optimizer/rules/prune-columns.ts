import { ONE_ROW } from '../../plan/build.ts';
import type { Attribute, ColumnId } from '../../plan/expression.ts';
import type { Join, LogicalPlan, Union, With } from '../../plan/logical-plan.ts';
import { expressionsOf, mapInputs, outputOf } from '../../plan/plan-tree.ts';
import { selected, withoutRepeats } from '../build/plans.ts';
import { mapReaders, readersOf } from '../build/shared-scans.ts';
import { columnsOf, outputIds } from '../facts/columns.ts';
import type { Rule } from '../rule.ts';

type Needed = ReadonlySet<ColumnId>;

const NOTHING: Needed = new Set();

/** Neither reads nor computes a column that nothing above uses. As in Spark, an unused expression cannot fail a query. */
export const pruneColumns: Rule = {
  name: 'pruneColumns',
  required: true,
  order: 'wholePlan',
  rewrite: (plan) => pruneTo(plan, outputOf(plan)),
};

function pruneTo(plan: LogicalPlan, columns: readonly Attribute[]): LogicalPlan {
  return selected(prune(plan, new Set(columns.map(({ id }) => id))), columns);
}

/** The result has those of the needed columns that the plan had, and perhaps others. */
function prune(original: LogicalPlan, needed: Needed): LogicalPlan {
  const plan = withoutUnusedResults(original, needed);
  switch (plan.kind) {
    case 'project':
    case 'aggregate':
      return pruneInputs(plan, NOTHING, prune);
    case 'window':
      return plan.calls.length === 0 ? prune(plan.input, needed) : pruneInputs(plan, needed, narrow);
    case 'sort':
      return pruneInputs(plan, needed, narrow);
    case 'join':
      return pruneJoin(plan, needed);
    case 'union':
      return pruneUnion(plan, needed);
    case 'with':
      return pruneWith(plan, needed);
    case 'recursion':
      return mapInputs(plan, (input) => pruneTo(input, outputOf(input)));
    default:
      return pruneInputs(plan, needed, prune);
  }
}

/** For an input whose rows may be stored: it has no column beyond the needed ones. */
function narrow(plan: LogicalPlan, needed: Needed): LogicalPlan {
  const pruned = prune(plan, needed);
  return selected(pruned, withoutRepeats(outputOf(pruned).filter(({ id }) => needed.has(id))));
}

function pruneInputs(plan: LogicalPlan, passedOn: Needed, pruneInput: typeof prune): LogicalPlan {
  const needed = new Set(passedOn);
  for (const expression of expressionsOf(plan)) {
    for (const id of columnsOf(expression)) needed.add(id);
  }
  return mapInputs(plan, (input) => pruneInput(input, needed));
}

/** Drops what the node itself reads or computes in vain. */
function withoutUnusedResults(plan: LogicalPlan, needed: Needed): LogicalPlan {
  if (outputOf(plan).every(({ id }) => needed.has(id))) return plan;
  const isUsed = ({ attribute }: { readonly attribute: Attribute }): boolean => needed.has(attribute.id);
  switch (plan.kind) {
    case 'scan':
    case 'memoryScan':
    case 'sharedScan': {
      const pick = picker(plan.output, needed);
      return { ...plan, output: pick(plan.output), ordinals: pick(plan.ordinals) };
    }
    case 'values': {
      const pick = picker(plan.output, needed);
      return { ...plan, output: pick(plan.output), rows: plan.rows.map(pick) };
    }
    case 'expand': {
      const pick = picker(plan.added, needed);
      return { ...plan, added: pick(plan.added), projections: plan.projections.map(pick) };
    }
    case 'project':
      return { ...plan, items: plan.items.filter(isUsed) };
    case 'window':
      return { ...plan, calls: plan.calls.filter(isUsed) };
    case 'aggregate': {
      const aggregates = plan.aggregates.filter(isUsed);
      return aggregates.length === 0 && plan.keys.length === 0 ? ONE_ROW : { ...plan, aggregates };
    }
    default:
      return plan;
  }
}

/** Picks, from any list that runs parallel to `columns`, the entries of the needed ones. */
function picker(columns: readonly Attribute[], needed: Needed): <T>(list: readonly T[]) => T[] {
  const positions = [...columns.keys()].filter((position) => needed.has(columns[position].id));
  return (list) => positions.map((position) => list[position]);
}

function pruneJoin(join: Join, needed: Needed): LogicalPlan {
  if (join.mark && !needed.has(join.mark.id)) return prune(join.left, needed);
  return pruneInputs(join, needed, narrow);
}

function pruneUnion(union: Union, needed: Needed): LogicalPlan {
  const pick = picker(union.output, needed);
  const pruned = mapInputs(union, (input) => pruneTo(input, pick(outputOf(input))));
  const keepsAll = [...outputIds(union)].every((id) => needed.has(id));
  return keepsAll ? pruned : { ...(pruned as Union), output: pick(union.output) };
}

/** The definition keeps the columns that any reader still reads once the body is pruned. */
function pruneWith(shared: With, needed: Needed): LogicalPlan {
  const body = prune(shared.body, needed);
  const readers = readersOf({ ...shared, body });
  if (readers.length === 0) return body;
  const read = [...new Set(readers.flatMap(({ scan }) => scan.ordinals))].sort((a, b) => a - b);
  const columns = outputOf(shared.definition);
  const definition = pruneTo(
    shared.definition,
    read.map((ordinal) => columns[ordinal]),
  );
  const renumbered = mapReaders(body, shared.sharedId, (scan) => ({
    ...scan,
    ordinals: scan.ordinals.map((ordinal) => read.indexOf(ordinal)),
    statistics: scan.statistics && {
      ...scan.statistics,
      columns: read.map((ordinal) => scan.statistics?.columns[ordinal] ?? {}),
    },
  }));
  return { ...shared, definition, body: renumbered };
}
