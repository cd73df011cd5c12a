import { allOf, anyOf, conjuncts } from '../../plan/build.ts';
import type { Expression, Junction } from '../../plan/expression.ts';
import { expressionKey } from '../../plan/expression-key.ts';
import { isHarmless } from '../facts/effects.ts';
import type { ExpressionRule } from '../rule.ts';

/**
 * `(k AND a) OR (k AND b)` becomes `k AND (a OR b)`, which shows a join its key. The distributive law holds in
 * three-valued logic. The factor moves ahead of the terms that guarded it, so it must be one that cannot fail.
 */
export const extractCommonFactors: ExpressionRule<Junction> = {
  name: 'extractCommonFactors',
  kinds: ['or'],
  rewrite(node) {
    if (!node.terms.some((term) => term.kind === 'and')) return node;
    const options = node.terms.map(conjuncts);
    let common = byKey(options[0].filter(isHarmless));
    for (const option of options) {
      if (common.size === 0) return node;
      common = new Map([...byKey(option)].filter(([key]) => common.has(key)));
    }
    if (common.size === 0) return node;
    const rest = options.map((option) => allOf(option.filter((term) => !common.has(expressionKey(term)))));
    return allOf([...common.values(), anyOf(rest)]);
  },
};

function byKey(terms: readonly Expression[]): Map<string, Expression> {
  return new Map(terms.map((term) => [expressionKey(term), term]));
}
