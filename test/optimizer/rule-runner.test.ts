import { expect, test } from 'vitest';
import type { OptimizerContext, Rule } from '../../src/optimizer/rule.ts';
import { runPhases } from '../../src/optimizer/rule-runner.ts';
import { IdSource, ONE_ROW } from '../../src/plan/build.ts';
import type { LogicalPlan } from '../../src/plan/logical-plan.ts';
import { optimized } from './plans.ts';

function run(rewrite: Rule['rewrite'], validates: boolean): LogicalPlan {
  const rule: Rule = { name: 'faulty', order: 'wholePlan', rewrite };
  const context = { ids: new IdSource(), optionalRules: true, fired: new Set() } as OptimizerContext;
  return runPhases(
    [{ name: 'test', rules: [rule], repeats: true }],
    optimized('SELECT a + 1 FROM t').plan,
    context,
    validates,
  );
}

test('validation names a rule that loses a column', () => {
  const dropInput = (plan: LogicalPlan): LogicalPlan => (plan.kind === 'project' ? { ...plan, input: ONE_ROW } : plan);
  expect(() => run(dropInput, true)).toThrow(/faulty, the column a#\d+ is used where nothing produces it/);
});

test('validation names a rule that changes the result columns', () => {
  expect(() => run(() => ONE_ROW, true)).toThrow(/faulty, the result has the columns/);
});

test('a phase that never settles ends, and is an error under validation', () => {
  const copy = (plan: LogicalPlan): LogicalPlan => ({ ...plan });
  expect(run(copy, false).kind).toBe('project');
  expect(() => run(copy, true)).toThrow(/does not settle: faulty/);
});
