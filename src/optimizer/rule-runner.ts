import { internalError } from '../errors/sql-error.ts';
import type { LogicalPlan } from '../plan/logical-plan.ts';
import { inputsOf, mapInputs } from '../plan/plan-tree.ts';
import type { OptimizerContext, Phase, Rule } from './rule.ts';
import { findPlanFault } from './validate-plan.ts';

const MAX_ROUNDS = 50;

/** With `validates`, a rule that breaks the plan or a phase that does not settle is an error. */
export function runPhases(
  phases: readonly Phase[],
  original: LogicalPlan,
  context: OptimizerContext,
  validates: boolean,
): LogicalPlan {
  let plan = original;
  let kinds = kindsIn(plan);

  const runRound = (rules: readonly Rule[]): string[] => {
    const changedBy: string[] = [];
    for (const rule of rules) {
      if (!(rule.required || context.optionalRules) || rule.kinds?.every((kind) => !kinds.has(kind))) continue;
      const rewritten = applyRule(rule, plan, context);
      if (rewritten === plan) continue;
      const fault = validates && findPlanFault(rewritten, original);
      if (fault) throw internalError(`After the rule ${rule.name}, ${fault}.`);
      changedBy.push(rule.name);
      context.fired.add(rule.name);
      plan = rewritten;
      kinds = kindsIn(plan);
    }
    return changedBy;
  };

  for (const { name, rules, repeats } of phases) {
    let changedBy = runRound(rules);
    for (let round = 1; repeats && changedBy.length > 0 && round < MAX_ROUNDS; round++) changedBy = runRound(rules);
    // An unsettled plan is still right, so only validation objects to it.
    if (validates && repeats && changedBy.length > 0) {
      throw internalError(`The phase "${name}" does not settle: ${changedBy.join(', ')} went on changing the plan.`);
    }
  }
  return plan;
}

export function applyRule(rule: Rule, plan: LogicalPlan, context: OptimizerContext): LogicalPlan {
  if (rule.order === 'wholePlan') return rule.rewrite(plan, context);
  const rewrite = (node: LogicalPlan): LogicalPlan =>
    rule.kinds === undefined || rule.kinds.includes(node.kind) ? rule.rewrite(node, context) : node;
  const topDown = (node: LogicalPlan): LogicalPlan => mapInputs(rewrite(node), topDown);
  const bottomUp = (node: LogicalPlan): LogicalPlan => rewrite(mapInputs(node, bottomUp));
  return rule.order === 'topDown' ? topDown(plan) : bottomUp(plan);
}

function kindsIn(plan: LogicalPlan, kinds = new Set<LogicalPlan['kind']>()): Set<LogicalPlan['kind']> {
  kinds.add(plan.kind);
  for (const input of inputsOf(plan)) kindsIn(input, kinds);
  return kinds;
}
