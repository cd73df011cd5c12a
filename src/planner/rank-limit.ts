import { conjuncts } from '../plan/build.ts';
import { asConstantComparison } from '../plan/comparison.ts';
import type { ColumnId, Expression } from '../plan/expression.ts';
import { isVolatile } from '../plan/expression-tree.ts';
import { isIntegral } from '../types/data-type.ts';
import type { RankLimit } from './physical-plan.ts';
import type { Flow, Planning } from './planning.ts';

const RANKINGS: readonly string[] = ['row_number', 'rank', 'dense_rank'] satisfies RankLimit['ranking'][];
/** With more, few batches would lose a row. */
const HIGHEST_LIMIT = 1000;

/**
 * Where a condition keeps only the first places of a window, tells the window's sort. A ranking looks only at the rows
 * before its own, so dropping later ones changes nothing. Any other function in the window might look at them.
 */
export function limitRanks(flow: Flow, condition: Expression, { stages }: Planning): void {
  if (flow.length !== 1 || isVolatile(condition)) return;
  const [{ source, steps, attributes }] = flow;
  if (source.kind !== 'sorted' || source.window === undefined || steps.length > 0) return;
  const { functions, partitionBy } = source.window;
  if (!functions.every(({ call }) => RANKINGS.includes(call.name))) return;
  const index = stages.findIndex(({ id }) => id === source.stage);
  const stage = stages[index];
  if (stage?.kind !== 'sort') return;
  for (const [ordinal, { id }] of attributes.slice(-functions.length).entries()) {
    const most = Math.min(...conjuncts(condition).map((term) => highestPlace(term, id)));
    if (most > HIGHEST_LIMIT) continue;
    const ranking = functions[ordinal].call.name as RankLimit['ranking'];
    stages[index] = { ...stage, rankLimit: { ranking, most, partitionKeyCount: partitionBy.length } };
    return;
  }
}

function highestPlace(term: Expression, rankId: ColumnId): number {
  const comparison = asConstantComparison(term);
  if (comparison === undefined) return Infinity;
  const { operand, operator, constant } = comparison;
  const isOnRank = operand.kind === 'column' && operand.id === rankId;
  if (!isOnRank || !isIntegral(constant.type) || typeof constant.value !== 'number') return Infinity;
  if (operator === '<') return constant.value - 1;
  return operator === '<=' || operator === '=' ? constant.value : Infinity;
}
