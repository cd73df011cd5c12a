import type { Let } from '../../plan/expression.ts';
import type { ExpressionRule } from '../rule.ts';
import { substituteDeeply } from '../subqueries/substitute-deeply.ts';

/** A variable that stands for a column or a literal saves no work, and hides the column from other rules. */
export const inlineVariables: ExpressionRule<Let> = {
  name: 'inlineVariables',
  kinds: ['let'],
  rewrite(node) {
    const isFree = node.value.kind === 'column' || node.value.kind === 'literal';
    return isFree ? substituteDeeply(node.body, new Map([[node.variable.id, node.value]])) : node;
  },
};
