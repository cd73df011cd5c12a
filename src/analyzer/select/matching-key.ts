import type { Expression } from '../../plan/expression.ts';
import { expressionKey } from '../../plan/expression-key.ts';
import { transformUp } from '../../plan/expression-tree.ts';

const COMMUTATIVE: ReadonlySet<string> = new Set(['+', '*', '=', '<=>', '&', '|', '^', 'least', 'greatest']);

/** Text that is equal for a grouping key and each expression that repeats it, such as `a + 1` and `1 + a`. */
export function matchingKey(expression: Expression): string {
  return expressionKey(transformUp(expression, withOperandsInOrder));
}

function withOperandsInOrder(node: Expression): Expression {
  if (node.kind === 'call' && COMMUTATIVE.has(node.name)) return { ...node, args: sorted(node.args) };
  return node.kind === 'and' || node.kind === 'or' ? { ...node, terms: sorted(node.terms) } : node;
}

function sorted(operands: readonly Expression[]): Expression[] {
  const keyed = operands.map((operand) => ({ operand, key: expressionKey(operand) }));
  return keyed.sort((left, right) => (left.key < right.key ? -1 : 1)).map(({ operand }) => operand);
}
