import { SqlError } from '../../errors/sql-error.ts';
import { literal } from '../../plan/build.ts';
import type { Expression, Literal } from '../../plan/expression.ts';
import { childrenOf } from '../../plan/expression-tree.ts';
import { isFoldable } from '../../plan/references.ts';
import { remembered } from '../facts/remembered.ts';
import type { OptimizerContext } from '../rule.ts';

/**
 * The value of an expression that has only one. An expression that fails is left alone, so that its error comes only
 * if a row reaches it: `CASE WHEN x > 0 THEN 1 / 0 END`.
 */
export function foldConstant(expression: Expression, context: OptimizerContext): Literal | undefined {
  if (!context.optionalRules || !mayBeConstant(expression) || !isFoldable(expression)) return undefined;
  try {
    const value = context.evaluate(expression);
    context.fired.add('foldConstant');
    return literal(value, expression.type);
  } catch (thrown) {
    if (thrown instanceof SqlError) return undefined;
    throw thrown;
  }
}

/** A quick test that spares asking `isFoldable`, which walks the whole tree, at each of its levels. */
const mayBeConstant = remembered((node: Expression): boolean => {
  if (node.kind === 'lambda') return true;
  if (node.kind === 'let') return mayBeConstant(node.value);
  return node.kind !== 'column' && childrenOf(node).every(mayBeConstant);
});
