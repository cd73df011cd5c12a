import { SqlError } from '../../errors/sql-error.ts';
import { labelOf } from '../../functions/text/expression-label.ts';
import type { Expression } from '../../plan/expression.ts';
import { childrenOf, someExpression } from '../../plan/expression-tree.ts';
import type { Clause } from '../names/scope.ts';
import { isOuterColumn, type QueryContext } from '../query-context.ts';

export function findExpression(root: Expression, test: (node: Expression) => boolean): Expression | undefined {
  if (test(root)) return root;
  for (const child of childrenOf(root)) {
    const found = findExpression(child, test);
    if (found !== undefined) return found;
  }
  return undefined;
}

export function containsAggregate(expression: Expression): boolean {
  return someExpression(expression, (node) => node.kind === 'aggregate');
}

export function containsWindow(expression: Expression): boolean {
  return someExpression(expression, (node) => node.kind === 'window');
}

/** `grouping` and `grouping_id` are bound as aggregates, and the grouping works out their values. */
export function isGroupingFunction(node: Expression): boolean {
  return node.kind === 'aggregate' && (node.name === 'grouping' || node.name === 'grouping_id');
}

export function groupingFunctionWithoutSets(): SqlError {
  const sentence = 'grouping() and grouping_id() need GROUP BY with ROLLUP, CUBE or GROUPING SETS.';
  return new SqlError('UNSUPPORTED_GROUPING_EXPRESSION', sentence);
}

export function refuseAggregatesAndWindows(expression: Expression, clause: Clause): void {
  refuseWindows(expression, clause);
  refuseAggregates(expression, clause);
}

export function refuseWindows(expression: Expression, clause: Clause): void {
  const window = findExpression(expression, (node) => node.kind === 'window');
  if (window === undefined) return;
  throw new SqlError('UNSUPPORTED_EXPR_FOR_OPERATOR', `${clause} cannot hold the window call ${labelOf(window)}.`, {
    hint: 'Compute it in a subquery, and use its column here.',
  });
}

export function refuseAggregates(expression: Expression, clause: Clause): void {
  const aggregate = findExpression(expression, (node) => node.kind === 'aggregate');
  if (aggregate === undefined) return;
  if (isGroupingFunction(aggregate)) throw groupingFunctionWithoutSets();
  const sentence = `${clause} cannot hold the aggregate ${labelOf(aggregate)}.`;
  if (clause === 'WHERE') throw new SqlError('INVALID_WHERE_CONDITION', sentence, { hint: 'Use HAVING.' });
  throw new SqlError(clause === 'GROUP BY' ? 'GROUP_BY_AGGREGATE' : 'UNSUPPORTED_EXPR_FOR_OPERATOR', sentence);
}

export function misplacedOuterReference(place: string): SqlError {
  const sentence = `A subquery cannot use a column of the outer query in ${place}.`;
  return new SqlError('UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.CORRELATED_REFERENCE', sentence);
}

export function refuseOuterColumns(expressions: readonly Expression[], place: string, query: QueryContext): void {
  if (query.outer === undefined || query.fullCorrelation) return;
  const isOuter = (node: Expression): boolean => isOuterColumn(node, query);
  if (expressions.some((expression) => someExpression(expression, isOuter))) throw misplacedOuterReference(place);
}
