import { isComparison } from '../../plan/comparison.ts';
import type { Expression } from '../../plan/expression.ts';
import { childrenOf } from '../../plan/expression-tree.ts';
import { remembered } from './remembered.ts';

const COST_OF_CALL = 4;
const COST_OF_UNBOUNDED_WORK = 100;
const ARITHMETIC: ReadonlySet<string> = new Set(['+', '-', '*', '/', '%']);

/** A rough price for evaluating the expression once, in arithmetic operations. Columns and literals are free. */
export const costOf = remembered((expression: Expression): number =>
  childrenOf(expression).reduce((sum, child) => sum + costOf(child), ownCost(expression)),
);

export const depthOf = remembered((expression: Expression): number =>
  childrenOf(expression).reduce((deepest, child) => Math.max(deepest, depthOf(child) + 1), 0),
);

function ownCost(node: Expression): number {
  switch (node.kind) {
    case 'column':
    case 'literal':
      return 0;
    case 'udf':
    case 'lambda':
    case 'subquery':
      return COST_OF_UNBOUNDED_WORK;
    case 'call':
      return isComparison(node) || ARITHMETIC.has(node.name) ? 1 : COST_OF_CALL;
    default:
      return 1;
  }
}
