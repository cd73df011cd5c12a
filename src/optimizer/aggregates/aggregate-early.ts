import { passThrough } from '../../plan/build.ts';
import { estimateRows } from '../../plan/estimates/index.ts';
import type { AggregateCall, ColumnId, Expression } from '../../plan/expression.ts';
import { substitute } from '../../plan/expression-tree.ts';
import type { Aggregate, Join, LogicalPlan, Project } from '../../plan/logical-plan.ts';
import { expressionsOf, outputOf } from '../../plan/plan-tree.ts';
import { withoutRepeats } from '../build/plans.ts';
import { columnsOf, definitionsOf, equalMeansIdentical, isComputableFrom } from '../facts/columns.ts';
import { hasVolatile } from '../facts/effects.ts';
import type { Rule } from '../rule.ts';
import { type AggregateItem, canTakeTwoSteps, inTwoSteps } from './two-step.ts';

const MIN_ROWS = 100_000;
const MIN_ROWS_PER_GROUP = 5;
/** Grouping by numbers first costs little beside hashing many strings for each row. */
const MIN_ROWS_PER_WORDY_GROUP = 1;
const WORDY_KEY_COUNT = 4;
/** Ahead of this many grouping sets, one more pass costs little even if it saves nothing. */
const MANY_GROUPING_SETS = 5;
/** Below a join that drops more than this allows, most of the aggregating would be for nothing. */
const MAX_ROWS_PER_SURVIVOR = 1.5;

/** A first aggregation on its way down. */
interface Descent {
  readonly partials: readonly AggregateItem[];
  /** The columns that the operators above it use, which must be its keys. */
  readonly needed: ReadonlySet<ColumnId>;
  readonly maxRows: number;
  readonly minRowsPerGroup: number;
  /** Whether it has passed a join or an Expand. */
  readonly savesWork: boolean;
}

/**
 * Aggregates before a join or the Expand of grouping sets, where that leaves far fewer rows. Rows that agree on every
 * column used above are joined and grouped alike, so one row with their partial sums can stand for them.
 */
export const aggregateEarly: Rule<Aggregate> = {
  name: 'aggregateEarly',
  kinds: ['aggregate'],
  order: 'bottomUp',
  rewrite(aggregate, context) {
    const { keys, aggregates } = aggregate;
    if (aggregates.length === 0 || !aggregates.every(({ expression }) => canTakeTwoSteps(expression))) return aggregate;
    const rows = estimateRows(aggregate.input);
    if (rows < MIN_ROWS || keys.some(({ expression }) => hasVolatile(expression))) return aggregate;
    const steps = aggregates.map(({ expression }) => inTwoSteps(expression, context));
    const input = place(aggregate.input, {
      partials: steps.flatMap(({ partials }) => partials),
      needed: new Set(keys.flatMap(({ expression }) => columnsOf(expression))),
      maxRows: rows * MAX_ROWS_PER_SURVIVOR,
      minRowsPerGroup: countStrings(keys) >= WORDY_KEY_COUNT ? MIN_ROWS_PER_WORDY_GROUP : MIN_ROWS_PER_GROUP,
      savesWork: false,
    });
    if (input === undefined) return aggregate;
    const results = aggregates.map(({ attribute }, index) => ({ attribute, expression: steps[index].result }));
    return {
      kind: 'project',
      input: { ...aggregate, input, aggregates: steps.flatMap(({ totals }) => totals) },
      items: [...keys.map(({ attribute }) => passThrough(attribute)), ...results],
    };
  },
};

function countStrings(keys: Aggregate['keys']): number {
  return keys.filter(({ expression }) => expression.type.kind === 'string').length;
}

/** Puts the aggregation at the lowest place where it pays. The result has the needed columns and the partial ones. */
function place(plan: LogicalPlan, descent: Descent): LogicalPlan | undefined {
  const rows = estimateRows(plan);
  if (rows > descent.maxRows || !descent.partials.every(({ expression }) => isComputableFrom(expression, plan))) {
    return undefined;
  }
  const lower = placeBelow(plan, { ...descent, maxRows: Math.min(descent.maxRows, rows * MAX_ROWS_PER_SURVIVOR) });
  if (lower || !descent.savesWork || rows < MIN_ROWS) return lower;
  const early = aggregated(plan, descent);
  if (early === undefined) return undefined;
  const minRowsPerGroup = countStrings(early.keys) === 0 ? descent.minRowsPerGroup : MIN_ROWS_PER_GROUP;
  return estimateRows(early) * minRowsPerGroup <= rows ? early : undefined;
}

function aggregated(input: LogicalPlan, { needed, partials }: Descent): Aggregate | undefined {
  const keys = withoutRepeats(outputOf(input).filter(({ id }) => needed.has(id)));
  if (keys.length === 0 || !keys.every(({ type }) => equalMeansIdentical(type))) return undefined;
  if (!partials.every(({ expression }) => isComputableFrom(expression, input))) return undefined;
  return { kind: 'aggregate', input, keys: keys.map(passThrough), aggregates: partials };
}

function placeBelow(plan: LogicalPlan, descent: Descent): LogicalPlan | undefined {
  if (plan.kind === 'project') return placeBelowProject(plan, descent);
  if ((plan.kind !== 'join' && plan.kind !== 'expand') || expressionsOf(plan).some(hasVolatile)) return undefined;
  const needed = new Set([...descent.needed, ...expressionsOf(plan).flatMap(columnsOf)]);
  const below = { ...descent, needed, savesWork: true };
  if (plan.kind === 'join') return placeBelowJoin(plan, below);
  const isCheap = plan.projections.length >= MANY_GROUPING_SETS && estimateRows(plan.input) >= MIN_ROWS;
  const input = place(plan.input, below) ?? (isCheap ? aggregated(plan.input, below) : undefined);
  return input && { ...plan, input };
}

function placeBelowJoin(join: Join, descent: Descent): LogicalPlan | undefined {
  const { joinType } = join;
  if (joinType === 'right' || joinType === 'full') return undefined;
  const left = place(join.left, descent);
  if (left) return { ...join, left };
  // A padded row has NULL for its partial results, which is right only for aggregates that would have skipped it.
  const skipsPadding = descent.partials.every(({ expression }) => expression.args[0]?.kind === 'column');
  const right = joinType === 'inner' || (joinType === 'left' && skipsPadding) ? place(join.right, descent) : undefined;
  return right && { ...join, right };
}

function placeBelowProject(project: Project, descent: Descent): LogicalPlan | undefined {
  const renames = definitionsOf(project.items.filter(({ expression }) => expression.kind === 'column'));
  const items = project.items.filter(({ attribute }) => descent.needed.has(attribute.id));
  const used: Expression[] = items.map(({ expression }) => expression);
  if (used.some(hasVolatile)) return undefined;
  const partials = descent.partials.map(({ attribute, expression }) => ({
    attribute,
    expression: substitute(expression, renames) as AggregateCall,
  }));
  const input = place(project.input, { ...descent, partials, needed: new Set(used.flatMap(columnsOf)) });
  return input && { ...project, input, items: [...items, ...partials.map(({ attribute }) => passThrough(attribute))] };
}
