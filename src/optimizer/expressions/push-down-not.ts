import { asConstantComparison } from '../../plan/comparison.ts';
import type { Call, Expression } from '../../plan/expression.ts';
import { call } from '../build/calls.ts';
import type { ExpressionRule, OptimizerContext } from '../rule.ts';

const OPPOSITES: ReadonlyMap<string, string> = new Map([
  ['<', '>='],
  ['<=', '>'],
  ['>', '<='],
  ['>=', '<'],
  ['isnull', 'isnotnull'],
  ['isnotnull', 'isnull'],
]);

/**
 * Moves NOT towards the leaves, and spells `x = FALSE` as `NOT x`. Each step holds in three-valued logic, and for NaN,
 * which Spark orders. It is required because Spark's answer for IN over a subquery depends on a NOT directly above it.
 */
export const pushDownNot: ExpressionRule<Call> = {
  name: 'pushDownNot',
  required: true,
  kinds: ['call'],
  rewrite(node, context) {
    if (node.name === 'not') return opposite(node.args[0], context) ?? node;
    const comparison = node.name === '=' ? asConstantComparison(node) : undefined;
    if (typeof comparison?.constant.value !== 'boolean') return node;
    return comparison.constant.value ? comparison.operand : call(context, 'not', comparison.operand);
  },
};

function opposite(operand: Expression, context: OptimizerContext): Expression | undefined {
  if (operand.kind === 'and' || operand.kind === 'or') {
    const terms = operand.terms.map((term) => call(context, 'not', term));
    return { kind: operand.kind === 'and' ? 'or' : 'and', terms, type: operand.type };
  }
  if (operand.kind !== 'call') return undefined;
  if (operand.name === 'not') return operand.args[0];
  const name = OPPOSITES.get(operand.name);
  return name === undefined ? undefined : call(context, name, ...operand.args);
}
