import { bindIn, bindJunction } from '../../functions/coercion/index.ts';
import { labelOf } from '../../functions/text/expression-label.ts';
import type * as ast from '../../parser/ast/index.ts';
import type { Expression } from '../../plan/expression.ts';
import type { Scope } from '../names/scope.ts';
import { expandStar, isStar } from '../names/star.ts';
import { bindExpression } from './bind-expression.ts';
import { callBuiltin } from './builtin.ts';

/** Binds a list in which a star stands for its columns. */
export function bindExpanded(nodes: readonly ast.Expression[], scope: Scope): Expression[] {
  return nodes.flatMap((node) =>
    isStar(node) ? expandStar(node, scope).map((item) => item.expression) : bindExpression(node, scope),
  );
}

export function bindInList({ operand, values }: ast.InList, scope: Scope): Expression {
  return bindIn(bindExpression(operand, scope), bindExpanded(values, scope), scope.query.context);
}

export function bindQuantifiedLike(node: ast.QuantifiedLike, scope: Scope): Expression {
  const { context } = scope.query;
  const terms = node.patterns.map((pattern) => {
    const match = callBuiltin(node.operator, bindExpanded([node.operand, pattern], scope), context);
    return node.negated ? callBuiltin('not', [match], context) : match;
  });
  const combined =
    terms.length === 1 ? terms[0] : bindJunction(node.quantifier === 'all' ? 'and' : 'or', terms, context);
  if (!node.patterns.every((pattern) => pattern.kind === 'literal' && pattern.type.kind === 'string')) return combined;
  const operand = labelOf(bindExpression(node.operand, scope));
  const name = `${node.negated ? 'not' : ''}like${node.quantifier}`;
  return { ...combined, label: `${name}(${node.operator === 'ilike' ? `lower(${operand})` : operand})` };
}
