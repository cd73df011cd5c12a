import type { Expression } from '../../plan/expression.ts';
import { mapChildren } from '../../plan/expression-tree.ts';
import { mapExpressions } from '../../plan/plan-tree.ts';
import type { ExpressionRule, OptimizerContext, Rule } from '../rule.ts';
import { applyRule } from '../rule-runner.ts';
import { extractCommonFactors } from './extract-common-factors.ts';
import { foldConstant } from './fold-constant.ts';
import { inlineVariables } from './inline-variables.ts';
import { mergeEqualitiesIntoList } from './merge-equalities-into-list.ts';
import { propagateNulls } from './propagate-nulls.ts';
import { pushDownNot } from './push-down-not.ts';
import { simplifyConditionals } from './simplify-conditionals.ts';
import { simplifyJunctions } from './simplify-junctions.ts';
import { unwrapCasts } from './unwrap-casts.ts';

const EXPRESSION_RULES: readonly ExpressionRule[] = [
  propagateNulls,
  pushDownNot,
  simplifyJunctions,
  simplifyConditionals,
  inlineVariables,
  unwrapCasts,
  mergeEqualitiesIntoList,
  extractCommonFactors,
];

/** Applies the expression rules everywhere, the plans of subqueries included. */
export const simplifyExpressions: Rule = {
  name: 'simplifyExpressions',
  required: true,
  order: 'bottomUp',
  rewrite: (plan, context) => mapExpressions(plan, (expression) => simplify(expression, context)),
};

function simplify(expression: Expression, context: OptimizerContext): Expression {
  if (expression.kind === 'column' || expression.kind === 'literal') return expression;
  if (context.simplified.has(expression)) return expression;
  const result = foldConstant(expression, context) ?? simplifyParts(expression, context);
  context.simplified.add(result);
  return result;
}

function simplifyParts(expression: Expression, context: OptimizerContext): Expression {
  let node = mapChildren(expression, (child) => simplify(child, context));
  if (node.kind === 'subquery') {
    const plan = applyRule(simplifyExpressions, node.plan, context);
    if (plan !== node.plan) node = { ...node, plan };
  }
  for (const rule of EXPRESSION_RULES) {
    if (!rule.kinds.includes(node.kind) || !(rule.required || context.optionalRules)) continue;
    const rewritten = rule.rewrite(node, context);
    if (rewritten === node) continue;
    context.fired.add(rule.name);
    return simplify(rewritten, context);
  }
  // Simplifying the parts may have removed the last column.
  return (node !== expression && foldConstant(node, context)) || node;
}
