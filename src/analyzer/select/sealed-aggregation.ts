import type { ErrorClass } from '../../errors/error-classes.ts';
import { SqlError } from '../../errors/sql-error.ts';
import { labelOf } from '../../functions/text/expression-label.ts';
import { literal } from '../../plan/build.ts';
import type { Expression } from '../../plan/expression.ts';
import { childrenOf, transformUp } from '../../plan/expression-tree.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { outputOf } from '../../plan/plan-tree.ts';
import { idsOf, referencedColumns } from '../../plan/references.ts';
import { containsWindow, findExpression, isGroupingFunction } from '../expressions/placement.ts';
import type { Grouping } from './grouping.ts';
import { matchingKey } from './matching-key.ts';
import { expressionsOfList, type SelectList } from './select-list.ts';

/**
 * Spark's ORDER BY can add aggregates only to an aggregation directly beneath it. A window comes between the two, and
 * so does the step that drops what HAVING needed beyond the select list. Takes both after they were grouped.
 */
export function isAggregationSealed(
  list: SelectList,
  having: Expression | undefined,
  aggregation: LogicalPlan,
): boolean {
  if (expressionsOfList(list).some(containsWindow)) return true;
  if (having === undefined) return false;
  const selected = new Set(list.items.map((item) => matchingKey(item.expression)));
  const aggregated = idsOf(outputOf(aggregation));
  const needsMore = (node: Expression): boolean => {
    if (selected.has(matchingKey(node))) return false;
    return node.kind === 'column' ? aggregated.has(node.id) : childrenOf(node).some(needsMore);
  };
  return needsMore(having);
}

/** A sort key over a sealed aggregation may use only select items, keys that are columns, and grouping functions. */
export function checkAgainstSealed(key: Expression, grouping: Grouping): void {
  for (const column of referencedColumns([withoutGroupingFunctions(key)]).values()) {
    grouping.rewrite(column, () => refusal('UNRESOLVED_COLUMN.WITH_SUGGESTION', `\`${column.name}\``));
  }
  const aggregate = findExpression(key, (node) => node.kind === 'aggregate' && !isGroupingFunction(node));
  if (aggregate !== undefined) throw refusal('UNSUPPORTED_EXPR_FOR_OPERATOR', labelOf(aggregate));
}

function withoutGroupingFunctions(key: Expression): Expression {
  return transformUp(key, (node) => (isGroupingFunction(node) ? literal(null, node.type) : node));
}

function refusal(errorClass: ErrorClass, subject: string): SqlError {
  const sentence = `ORDER BY cannot use ${subject} after a window, or after a HAVING that uses what is not selected.`;
  return new SqlError(errorClass, sentence, { hint: 'Select the sort key with an alias, and order by the alias.' });
}
