import { literal } from '../../plan/build.ts';
import type { Call } from '../../plan/expression.ts';
import { call } from '../build/calls.ts';
import { isNullLiteral, propagatesNulls } from '../facts/nulls.ts';
import type { ExpressionRule } from '../rule.ts';

/** `x + NULL` is NULL whatever `x` is. As in Spark, `x` is then not evaluated, even if it would have failed. */
export const propagateNulls: ExpressionRule<Call> = {
  name: 'propagateNulls',
  kinds: ['call'],
  rewrite(node, context) {
    const position = node.args.findIndex(isNullLiteral);
    if (position < 0) return node;
    if (node.name === '<=>') return call(context, 'isnull', node.args[1 - position]);
    return propagatesNulls(node) ? literal(null, node.type) : node;
  },
};
