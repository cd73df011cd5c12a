import { castNeverFails } from '../../functions/cast/index.ts';
import { findFunction } from '../../functions/registry.ts';
import { isComparison } from '../../plan/comparison.ts';
import type { Call, Expression } from '../../plan/expression.ts';
import { childrenOf, isVolatile } from '../../plan/expression-tree.ts';
import { isFloating, MAX_DECIMAL_PRECISION } from '../../types/data-type.ts';
import { remembered } from './remembered.ts';

export const hasVolatile = remembered(isVolatile);

export const hasSubquery = remembered(
  (expression: Expression): boolean => expression.kind === 'subquery' || childrenOf(expression).some(hasSubquery),
);

/** Whether some row could make the expression raise an error. If so, it must stay behind whatever guards it. */
export const canFail = remembered((expression: Expression): boolean => {
  if (expression.kind === 'try') return false;
  return nodeCanFail(expression) || childrenOf(expression).some(canFail);
});

/** Whether the expression may be evaluated on any rows, any number of times. */
export function isHarmless(expression: Expression): boolean {
  return !canFail(expression) && !hasVolatile(expression);
}

function nodeCanFail(node: Expression): boolean {
  switch (node.kind) {
    case 'call':
      return callCanFail(node);
    case 'cast':
      return !castNeverFails(node.input.type, node.type, node.mode);
    case 'udf':
    case 'subquery':
    case 'aggregate':
    case 'window':
      return true;
    default:
      return false;
  }
}

function callCanFail(call: Call): boolean {
  const { name, type, env, args } = call;
  // A decimal result has room for any operands unless its precision was cut to the maximum.
  const hasRoom = isFloating(type) || (type.kind === 'decimal' && type.precision < MAX_DECIMAL_PRECISION);
  if (name === '+' || name === '-' || name === '*' || name === 'negative') return env.ansi && !hasRoom;
  if (name === '/' || name === '%') {
    const isSafeDivisor = args[1].kind === 'literal' && args[1].value !== 0;
    return env.ansi && !(isSafeDivisor && (hasRoom || name === '%'));
  }
  const definition = findFunction(name);
  const neverFails = definition?.kind === 'scalar' && definition.neverFails;
  return !(isComparison(call) || (typeof neverFails === 'function' ? neverFails(args) : neverFails));
}
