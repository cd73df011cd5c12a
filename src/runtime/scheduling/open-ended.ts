import { isCoreFunction } from '../../functions/registry.ts';
import { udfOf } from '../../functions/udf/index.ts';
import type { Expression } from '../../plan/expression.ts';
import { someExpression } from '../../plan/expression-tree.ts';
import type { DataType } from '../../types/data-type.ts';

const SIZED_KINDS: readonly DataType['kind'][] = ['string', 'binary', 'array', 'map'];

/**
 * Whether one row can take any time at all: in a UDF, or in a function of text or collections, as with a pattern that
 * backtracks. Those cost enough for each row that an interruptible section for each batch does not show.
 */
export function isOpenEnded(expression: Expression): boolean {
  return someExpression(expression, (node) => {
    if (udfOf(node) !== undefined) return true;
    if (node.kind !== 'call' || isCoreFunction(node.name)) return false;
    return [node, ...node.args].some(({ type }) => SIZED_KINDS.includes(type.kind));
  });
}
