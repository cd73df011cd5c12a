import { allOf, anyOf } from '../../plan/build.ts';
import type { Expression, Junction } from '../../plan/expression.ts';
import { expressionKey } from '../../plan/expression-key.ts';
import { hasVolatile } from '../facts/effects.ts';
import type { ExpressionRule } from '../rule.ts';

/**
 * Flattens AND and OR, and drops repeated and neutral terms. A deciding constant decides even after a term that would
 * fail, as in Spark: `1 / x > 0 AND FALSE` is FALSE.
 */
export const simplifyJunctions: ExpressionRule<Junction> = {
  name: 'simplifyJunctions',
  kinds: ['and', 'or'],
  rewrite(node) {
    const deciding = node.kind === 'or';
    const flat = node.terms.flatMap((term) => (term.kind === node.kind ? term.terms : [term]));
    const decider = flat.find((term) => term.kind === 'literal' && term.value === deciding);
    if (decider) return decider;
    const terms = withoutRepeatedTerms(flat.filter((term) => term.kind !== 'literal' || term.value === null));
    if (terms.length === node.terms.length && terms.every((term, index) => term === node.terms[index])) return node;
    return node.kind === 'and' ? allOf(terms) : anyOf(terms);
  },
};

function withoutRepeatedTerms(terms: readonly Expression[]): Expression[] {
  const seen = new Set<string>();
  return terms.filter((term) => {
    const key = expressionKey(term);
    if (seen.has(key)) return hasVolatile(term);
    seen.add(key);
    return true;
  });
}
