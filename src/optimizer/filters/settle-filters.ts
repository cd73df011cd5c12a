import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { simplifyExpressions } from '../expressions/simplify-expressions.ts';
import type { OptimizerContext } from '../rule.ts';
import { applyRule } from '../rule-runner.ts';
import { propagateEmptyRelations } from '../rules/propagate-empty-relations.ts';
import { pushDownFilters } from './push-down-filters.ts';

const STEPS = [simplifyExpressions, pushDownFilters, simplifyExpressions, propagateEmptyRelations];

/** Takes newly added filters to their places at once, so that the rule that added them can build on them further down. */
export function settleFilters(plan: LogicalPlan, context: OptimizerContext): LogicalPlan {
  return STEPS.reduce((current, rule) => applyRule(rule, current, context), plan);
}
