import type { BindContext } from '../functions/definition.ts';
import { passThrough } from '../plan/build.ts';
import type { LogicalPlan } from '../plan/logical-plan.ts';
import { outputOf } from '../plan/plan-tree.ts';
import { booleanSetting } from '../types/environment.ts';
import { PHASES } from './phases.ts';
import type { OptimizerContext } from './rule.ts';
import { runPhases } from './rule-runner.ts';

export interface OptimizerReport {
  readonly plan: LogicalPlan;
  readonly firedRules: readonly string[];
}

/** Gives a plan with the same columns and rows that has no subquery, lateral join or set operation. */
export function optimize(plan: LogicalPlan, context: BindContext): LogicalPlan {
  return optimizeWithReport(plan, context).plan;
}

export function optimizeWithReport(plan: LogicalPlan, binding: BindContext): OptimizerReport {
  const { env, ids } = binding;
  const context: OptimizerContext = {
    env,
    ids,
    evaluate: (expression) => binding.evaluate(expression),
    parseSchema: (text) => binding.parseSchema(text),
    optionalRules: booleanSetting(env, 'firesteel.optimizer.optionalRules', true),
    fired: new Set(),
    simplified: new WeakSet(),
  };
  const optimized = runPhases(PHASES, plan, context, booleanSetting(env, 'firesteel.optimizer.validatePlans', false));
  return { plan: withNamesOf(plan, optimized), firedRules: [...context.fired] };
}

/** Rules know columns by id alone, and may drop a Project that only renames. */
function withNamesOf(original: LogicalPlan, plan: LogicalPlan): LogicalPlan {
  const wanted = outputOf(original);
  if (outputOf(plan).every(({ name }, position) => name === wanted[position].name)) return plan;
  return { kind: 'project', input: plan, items: wanted.map(passThrough) };
}
