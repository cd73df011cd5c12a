import { internalError, SqlError } from '../../errors/sql-error.ts';
import { conjuncts, filtered, TRUE } from '../../plan/build.ts';
import type { Expression } from '../../plan/expression.ts';
import type { Filter, Join, LogicalPlan } from '../../plan/logical-plan.ts';
import { expressionsOf, mapExpressions, mapInputs, outputOf } from '../../plan/plan-tree.ts';
import { selected } from '../build/plans.ts';
import { usesColumnOf } from '../facts/columns.ts';
import { hasSubquery } from '../facts/effects.ts';
import { splitMovable } from '../filters/split-movable.ts';
import type { OptimizerContext, Rule } from '../rule.ts';
import { joinLateral } from './lateral-joins.ts';
import { filterBySubquery, SubqueryJoiner } from './subquery-joins.ts';

/**
 * Turns every subquery and lateral join into plain joins. It works from the top, so the node in hand never refers to
 * anything outside itself, and a nested subquery has its turn once the one around it has become an input of a join.
 */
export const decorrelate: Rule = {
  name: 'decorrelate',
  required: true,
  order: 'topDown',
  rewrite(original, context) {
    let plan = original;
    while (needsDecorrelation(plan)) plan = selected(decorrelateNode(plan, context), outputOf(original));
    return plan;
  },
};

function needsDecorrelation(plan: LogicalPlan): boolean {
  return (plan.kind === 'join' && plan.lateral === true) || expressionsOf(plan).some(hasSubquery);
}

/** The result may have more columns than the node had. */
function decorrelateNode(plan: LogicalPlan, context: OptimizerContext): LogicalPlan {
  if (plan.kind === 'filter') return decorrelateFilter(plan, context);
  if (plan.kind === 'join') return plan.lateral ? joinLateral(plan, context) : decorrelateCondition(plan, context);
  if (!('input' in plan)) throw internalError(`A ${plan.kind} node cannot hold a subquery.`);
  const joiner = new SubqueryJoiner(plan.input, context);
  const rewritten = mapExpressions(plan, (expression) => joiner.replace(expression));
  return mapInputs(rewritten, () => joiner.plan);
}

/** Plain conditions go first where they may, so that subqueries are evaluated for fewer rows. */
function decorrelateFilter({ input, condition }: Filter, context: OptimizerContext): LogicalPlan {
  const { moved, kept } = splitMovable(conjuncts(condition), (term) => !hasSubquery(term));
  return kept.reduce((plan, term) => filterBySubquery(plan, term, context), filtered(input, moved));
}

/** A subquery in the condition of an outer join is joined to the side that it refers to. */
function decorrelateCondition(join: Join, context: OptimizerContext): LogicalPlan {
  if (join.joinType === 'inner') return filtered({ ...join, condition: TRUE }, conjuncts(join.condition));
  const usesLeft = (node: Expression): boolean => usesColumnOf(node, join.left);
  const usesRight = (node: Expression): boolean => usesColumnOf(node, join.right);
  const left = new SubqueryJoiner(join.left, context);
  const right = new SubqueryJoiner(join.right, context);
  const withRightJoined = right.replace(join.condition, (node) => usesRight(node) && !usesLeft(node));
  const condition = left.replace(withRightJoined, (node) => !usesRight(node));
  if (hasSubquery(condition)) {
    throw new SqlError(
      'UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.UNSUPPORTED_CORRELATED_EXPRESSION_IN_JOIN_CONDITION',
      'A subquery in the condition of this join may refer to only one of its sides.',
    );
  }
  return { ...join, left: left.plan, right: right.plan, condition };
}
