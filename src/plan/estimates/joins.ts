import { allOf, conjuncts } from '../build.ts';
import { equalitySides } from '../comparison.ts';
import type { ColumnId, Expression } from '../expression.ts';
import type { Join, JoinType } from '../logical-plan.ts';
import { outputOf } from '../plan-tree.ts';
import { idsOf, referencedColumns } from '../references.ts';
import { selectivity } from './conditions.ts';
import { type ColumnEstimate, type Estimate, estimateExpression, withRows } from './estimate.ts';
import { type KeyPair, keyDivisor, matchedShare } from './join-keys.ts';

/** Statistics cannot tell how many keys lack a match, and an anti join is written because some do. */
const MIN_UNMATCHED_SHARE = 0.5;

type KeyExpressions = readonly [left: Expression, right: Expression];

export function estimateJoin(join: Join, left: Estimate, right: Estimate): Estimate {
  const { keys, others } = splitCondition(join);
  const pairs = keys.map(([a, b]): KeyPair => [estimateExpression(a, left), estimateExpression(b, right)]);
  const filters = join.joinType === 'inner' || join.joinType === 'semi';
  const narrowed = filters ? narrowedKeys(keys, pairs) : undefined;
  const product: Estimate = {
    rows: left.rows * right.rows,
    column: (id) => narrowed?.get(id) ?? left.column(id) ?? right.column(id),
  };
  const matches = (product.rows * selectivity(allOf(others), product)) / keyDivisor(pairs);
  const matchedRows = Math.min(matches, left.rows * matchedShare(pairs, right.rows));
  return withRows(product, outputRows(join.joinType, { left: left.rows, right: right.rows, matches, matchedRows }));
}

function outputRows(joinType: JoinType, counts: Record<'left' | 'right' | 'matches' | 'matchedRows', number>): number {
  const { left, right, matches, matchedRows } = counts;
  switch (joinType) {
    case 'inner':
      return matches;
    case 'left':
      return Math.max(matches, left);
    case 'right':
      return Math.max(matches, right);
    case 'full':
      return Math.max(matches, left, right);
    case 'semi':
      return matchedRows;
    case 'anti':
      return Math.max(left - matchedRows, left * MIN_UNMATCHED_SHARE);
    case 'single':
    case 'mark':
      return left;
  }
}

function splitCondition(join: Join): { keys: KeyExpressions[]; others: Expression[] } {
  const rightIds = idsOf(outputOf(join.right));
  const sideOf = (operand: Expression): 'left' | 'right' | undefined => {
    const ids = [...referencedColumns([operand]).keys()];
    const fromRight = ids.filter((id) => rightIds.has(id)).length;
    if (ids.length === 0) return undefined;
    if (fromRight === 0) return 'left';
    return fromRight === ids.length ? 'right' : undefined;
  };
  const keys: KeyExpressions[] = [];
  const others: Expression[] = [];
  for (const term of conjuncts(join.condition)) {
    const operands = equalitySides(term);
    const [first, second] = operands?.map(sideOf) ?? [];
    if (!operands || !first || !second || first === second) others.push(term);
    else keys.push(first === 'left' ? operands : [operands[1], operands[0]]);
  }
  return { keys, others };
}

/** After the join, a key has only the values that both sides had. */
function narrowedKeys(keys: readonly KeyExpressions[], pairs: readonly KeyPair[]): Map<ColumnId, ColumnEstimate> {
  const narrowed = new Map<ColumnId, ColumnEstimate>();
  for (const [index, pair] of pairs.entries()) {
    const distinct = Math.min(pair[0].distinct, pair[1].distinct);
    const domain = Math.min(pair[0].domain, pair[1].domain);
    for (const [side, key] of keys[index].entries()) {
      if (key.kind === 'column') narrowed.set(key.id, { ...pair[side], distinct, domain, nullFraction: 0 });
    }
  }
  return narrowed;
}
