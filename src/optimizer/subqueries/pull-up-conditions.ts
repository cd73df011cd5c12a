import { allOf, conjuncts, filtered, passThrough, reference } from '../../plan/build.ts';
import { type Comparison, equalitySides } from '../../plan/comparison.ts';
import type { Expression, NamedExpression } from '../../plan/expression.ts';
import type { Aggregate, Filter, Join, LogicalPlan, Project } from '../../plan/logical-plan.ts';
import { expressionsOf, inputsOf, outputOf } from '../../plan/plan-tree.ts';
import { referencedColumns } from '../../plan/references.ts';
import { columnsOf, isComputableFrom, isCorrelated, outputIds, usesColumnOf } from '../facts/columns.ts';
import { hasSubquery, hasVolatile } from '../facts/effects.ts';
import type { OptimizerContext } from '../rule.ts';

/** An uncorrelated plan, whose rows that meet the conditions are those of the correlated one. */
export interface Pulled<Plan extends LogicalPlan = LogicalPlan> {
  readonly plan: Plan;
  readonly conditions: readonly Expression[];
}

/** Lifts the conditions that mention outer columns to the top. Gives `undefined` where something is in their way. */
export function pullUpConditions(plan: LogicalPlan, context: OptimizerContext): Pulled | undefined {
  if (!isCorrelated(plan)) return { plan, conditions: [] };
  switch (plan.kind) {
    case 'filter':
      return pullFromFilter(plan, context);
    case 'join':
      return pullFromJoin(plan, context);
    case 'project':
      return pullThroughProject(plan, context);
    case 'aggregate':
      // Without keys there is a row even when no input row meets the conditions.
      return plan.keys.length > 0 ? pullThroughAggregate(plan, context) : undefined;
    case 'sort':
    case 'hint':
    case 'generate':
    case 'expand': {
      const below = pullFromInput(plan, context);
      return below && { plan: { ...plan, input: below.plan }, conditions: below.conditions };
    }
    default:
      return undefined;
  }
}

/** `inner = outer` picks whole groups once `inner` is a key. `inner < outer` would cut through them. */
export function pullThroughAggregate(aggregate: Aggregate, context: OptimizerContext): Pulled<Aggregate> | undefined {
  const below = pullFromInput(aggregate, context);
  if (below === undefined) return undefined;
  const addedKeys: NamedExpression[] = [];
  const conditions: Expression[] = [];
  for (const condition of below.conditions) {
    if (!usesColumnOf(condition, below.plan)) {
      conditions.push(condition);
      continue;
    }
    const sides = equalitySides(condition);
    const inner = sides?.find((side) => isComputableFrom(side, below.plan));
    const outer = sides?.find((side) => !usesColumnOf(side, below.plan));
    if (inner === undefined || outer === undefined) return undefined;
    const key = context.ids.named(inner.kind === 'column' ? inner.name : 'key', inner);
    addedKeys.push(key);
    conditions.push({ ...(condition as Comparison), args: [outer, reference(key.attribute)] });
  }
  return { plan: { ...aggregate, input: below.plan, keys: [...aggregate.keys, ...addedKeys] }, conditions };
}

/** For a node whose own expressions must have no outer column. */
function pullFromInput(plan: LogicalPlan, context: OptimizerContext): Pulled | undefined {
  const [input] = inputsOf(plan);
  const isLocal = expressionsOf(plan).every((expression) => isComputableFrom(expression, input));
  return isLocal ? pullUpConditions(input, context) : undefined;
}

function pullThroughProject(project: Project, context: OptimizerContext): Pulled | undefined {
  const below = pullFromInput(project, context);
  if (below === undefined) return undefined;
  const used = referencedColumns(below.conditions);
  const missing = outputOf(below.plan).filter(({ id }) => used.has(id) && !outputIds(project).has(id));
  const items = [...project.items, ...missing.map(passThrough)];
  return { plan: { ...project, input: below.plan, items }, conditions: below.conditions };
}

function pullFromFilter(filter: Filter, context: OptimizerContext): Pulled | undefined {
  const below = pullUpConditions(filter.input, context);
  const terms = splitTerms(filter);
  if (below === undefined || terms === undefined) return undefined;
  return { plan: filtered(below.plan, terms.local), conditions: [...below.conditions, ...terms.correlated] };
}

/** A condition on the rows of a side holds above the join too, if the join never pads that side or hides it. */
function pullFromJoin(join: Join, context: OptimizerContext): Pulled | undefined {
  const terms = splitTerms(join);
  if (terms === undefined || join.lateral || join.joinType === 'full') return undefined;
  if (join.joinType !== 'inner') {
    const optionalSide = join.joinType === 'right' ? join.left : join.right;
    if (terms.correlated.length > 0 || isCorrelated(optionalSide)) return undefined;
  }
  const left = pullUpConditions(join.left, context);
  const right = pullUpConditions(join.right, context);
  if (left === undefined || right === undefined) return undefined;
  return {
    plan: { ...join, left: left.plan, right: right.plan, condition: allOf(terms.local) },
    conditions: [...left.conditions, ...right.conditions, ...terms.correlated],
  };
}

function splitTerms(plan: Filter | Join): { local: Expression[]; correlated: Expression[] } | undefined {
  const inputs = inputsOf(plan).map(outputIds);
  const isLocal = (term: Expression): boolean => columnsOf(term).every((id) => inputs.some((ids) => ids.has(id)));
  const terms = conjuncts(plan.condition);
  const correlated = terms.filter((term) => !isLocal(term));
  if (correlated.some((term) => hasSubquery(term) || hasVolatile(term))) return undefined;
  return { local: terms.filter(isLocal), correlated };
}
