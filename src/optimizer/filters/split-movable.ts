import type { Expression } from '../../plan/expression.ts';
import { canFail, hasVolatile } from '../facts/effects.ts';

export interface SplitTerms {
  readonly moved: Expression[];
  readonly kept: Expression[];
}

/**
 * Picks, of the accepted conjuncts, those that may be evaluated before the rest. One that can fail never passes an
 * earlier one, which may be its guard: `y <> 0 AND x / y > 1`. None passes a volatile one, whose rows it would change.
 */
export function splitMovable(terms: readonly Expression[], accepts: (term: Expression) => boolean): SplitTerms {
  const moved: Expression[] = [];
  const kept: Expression[] = [];
  let isBlocked = false;
  for (const term of terms) {
    isBlocked ||= hasVolatile(term);
    const moves = !isBlocked && (kept.length === 0 || !canFail(term)) && accepts(term);
    (moves ? moved : kept).push(term);
  }
  return { moved, kept };
}
