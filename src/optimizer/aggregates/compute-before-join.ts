import { type IdSource, passThrough, reference } from '../../plan/build.ts';
import { estimateRows } from '../../plan/estimates/index.ts';
import type { Expression, NamedExpression } from '../../plan/expression.ts';
import { expressionKey } from '../../plan/expression-key.ts';
import { mapChildren } from '../../plan/expression-tree.ts';
import type { Aggregate, LogicalPlan } from '../../plan/logical-plan.ts';
import { mapExpressions, mapInputs } from '../../plan/plan-tree.ts';
import { referencedColumns } from '../../plan/references.ts';
import { extended } from '../build/plans.ts';
import { isComputableFrom } from '../facts/columns.ts';
import { isHarmless } from '../facts/effects.ts';
import type { Rule } from '../rule.ts';

const MIN_ROWS = 20_000;
const MIN_USES_PER_ROW = 4;

/** The new columns of each small input. */
type Additions = Map<LogicalPlan, Map<string, NamedExpression>>;

/**
 * Works out an aggregate's functions of a small table's strings before the join, once for each row of that table. They
 * must be unable to fail, since the join may drop the row. A padded side is left alone: there the result would be NULL.
 */
export const computeBeforeJoin: Rule<Aggregate> = {
  name: 'computeBeforeJoin',
  kinds: ['aggregate'],
  order: 'bottomUp',
  rewrite(aggregate, { ids }) {
    const rows = estimateRows(aggregate.input);
    if (rows < MIN_ROWS) return aggregate;
    const smallInputs = smallInputsOf(aggregate.input, rows / MIN_USES_PER_ROW);
    if (smallInputs.length === 0) return aggregate;
    const additions: Additions = new Map();
    const rewritten = mapExpressions(aggregate, (expression) => moveParts(expression, smallInputs, additions, ids));
    return additions.size === 0 ? aggregate : mapInputs(rewritten, (input) => withAdditions(input, additions).plan);
  },
};

function smallInputsOf(plan: LogicalPlan, maxRows: number): LogicalPlan[] {
  if (plan.kind === 'project' || plan.kind === 'filter') return smallInputsOf(plan.input, maxRows);
  if (plan.kind !== 'join' || plan.joinType === 'right' || plan.joinType === 'full') return [];
  const sides = plan.joinType === 'inner' ? [plan.left, plan.right] : [plan.left];
  return sides.flatMap((side) => (estimateRows(side) <= maxRows ? [side] : smallInputsOf(side, maxRows)));
}

function moveParts(
  expression: Expression,
  inputs: readonly LogicalPlan[],
  additions: Additions,
  ids: IdSource,
): Expression {
  const input = isWorkOnStrings(expression) ? inputs.find((plan) => isComputableFrom(expression, plan)) : undefined;
  if (input === undefined) return mapChildren(expression, (child) => moveParts(child, inputs, additions, ids));
  const items = additions.get(input) ?? new Map<string, NamedExpression>();
  const key = expressionKey(expression);
  const item = items.get(key) ?? ids.named('computed', expression);
  additions.set(input, items.set(key, item));
  return reference(item.attribute);
}

function isWorkOnStrings(expression: Expression): boolean {
  if (expression.kind === 'column' || expression.kind === 'lambda' || !isHarmless(expression)) return false;
  return [...referencedColumns([expression]).values()].some(({ type }) => type.kind === 'string');
}

function withAdditions(plan: LogicalPlan, additions: Additions): { plan: LogicalPlan; added: NamedExpression[] } {
  const own = additions.get(plan);
  if (own !== undefined) return { plan: extended(plan, [...own.values()]), added: [...own.values()] };
  const added: NamedExpression[] = [];
  const mapped = mapInputs(plan, (input) => {
    const below = withAdditions(input, additions);
    added.push(...below.added);
    return below.plan;
  });
  if (mapped.kind !== 'project' || added.length === 0) return { plan: mapped, added };
  return {
    plan: { ...mapped, items: [...mapped.items, ...added.map(({ attribute }) => passThrough(attribute))] },
    added,
  };
}
