import { atPosition, SqlError } from '../../errors/sql-error.ts';
import type * as ast from '../../parser/ast/index.ts';
import { reference } from '../../plan/build.ts';
import type { Expression, SortKey } from '../../plan/expression.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { bindExpression } from '../expressions/bind-expression.ts';
import { refuseAggregates, refuseOuterColumns, refuseWindows } from '../expressions/placement.ts';
import { sortKey } from '../expressions/sort-key.ts';
import { checkSubqueriesInSortKey } from '../expressions/subquery-checks.ts';
import type { BoundRelation } from '../names/bound-relation.ts';
import { type Scope, scopeOver } from '../names/scope.ts';
import type { QueryContext } from '../query-context.ts';
import { bindRelation } from '../relations/bind-relation.ts';
import { lostInGrouping, namesInAggregates, type SelectBlock, tentativeNames } from './later-clauses.ts';
import { isAll, ordinalIn } from './ordinals.ts';
import { checkAgainstSealed } from './sealed-aggregation.ts';
import { bindSelect } from './select.ts';

/**
 * ORDER BY, SORT BY, DISTRIBUTE BY and CLUSTER BY. All rows count as one partition, so SORT BY sorts them all, and
 * the keys of DISTRIBUTE BY are only checked.
 */
export interface Ordering {
  readonly sortBy: readonly ast.SortItem[];
  readonly distributeBy: readonly ast.Expression[];
}

export function bindOrdered(node: ast.Sort | ast.Distribute, query: QueryContext): BoundRelation {
  const distribute = node.kind === 'sort' ? node.input : node;
  const inputNode = distribute.kind === 'distribute' ? distribute.input : distribute;
  const ordering = {
    sortBy: node.kind === 'sort' ? node.items : [],
    distributeBy: distribute.kind === 'distribute' ? distribute.keys : [],
  };
  if (inputNode.kind === 'select') return bindSelect(inputNode, query, ordering);
  const input = bindRelation(inputNode, query);
  const keys = bindKeys(ordering, input, scopeOver(input, 'ORDER BY', query), withoutAggregate);
  return { ...input, plan: sorted(input.plan, keys) };
}

/** A name is a select item before it is a column of the input. After DISTINCT there are only the items. */
export function bindSelectOrdering(
  ordering: Ordering,
  { inputScope, list, grouping, distinct }: SelectBlock,
  isSealed: boolean,
): SortKey[] {
  const { query, input } = inputScope;
  const output = { plan: input.plan, columns: list.items };
  if (distinct) return bindKeys(ordering, output, scopeOver(output, 'ORDER BY', query), withoutAggregate);
  const itemNames = tentativeNames(list.items, query.context);
  const scope: Scope = { ...inputScope, clause: 'ORDER BY', names: [itemNames, ...inputScope.names] };
  if (grouping === undefined) return bindKeys(ordering, output, scope, withoutAggregate);
  const groupedScope = { ...scope, namesInAggregates: namesInAggregates(list.items, inputScope) };
  return bindKeys(ordering, output, groupedScope, (key) => {
    if (isSealed) checkAgainstSealed(key, grouping);
    return grouping.rewrite(key, lostInGrouping);
  });
}

export function sorted(input: LogicalPlan, keys: readonly SortKey[]): LogicalPlan {
  return keys.length === 0 ? input : { kind: 'sort', input, keys };
}

function withoutAggregate(key: Expression): Expression {
  refuseAggregates(key, 'ORDER BY');
  return key;
}

function bindKeys(
  { sortBy, distributeBy }: Ordering,
  output: BoundRelation,
  scope: Scope,
  finish: (key: Expression) => Expression,
): SortKey[] {
  const { env } = scope.query.context;
  const bindKey = (node: ast.Expression, prefersInput = false): Expression =>
    atPosition(node.position, () => {
      const key = bindKeyExpression(node, prefersInput ? { ...scope, names: scope.names.toReversed() } : scope);
      refuseWindows(key, 'ORDER BY');
      refuseOuterColumns([key], 'ORDER BY', scope.query);
      const finished = finish(key);
      if (!scope.query.fullCorrelation) checkSubqueriesInSortKey(finished);
      return finished;
    });
  for (const node of distributeBy) bindKey(node);
  if (
    isAll(
      sortBy.map((item) => item.expression),
      [output, scope.input],
      env,
    )
  ) {
    return output.columns.map(({ attribute }) => sortKey(sortBy[0], reference(attribute)));
  }
  return sortBy.map((item) => {
    const ordinal = ordinalIn(item.expression, 'spark.sql.orderByOrdinal', env);
    return sortKey(
      item,
      ordinal === undefined ? bindKey(item.expression, item.prefersInput) : columnAt(ordinal, output, item),
    );
  });
}

/** In `x[0]`, an item named x that has no elements gives way to the input's column of that name. */
function bindKeyExpression(node: ast.Expression, scope: Scope): Expression {
  try {
    return bindExpression(node, scope);
  } catch (thrown) {
    if (!(thrown instanceof SqlError) || thrown.errorClass !== 'INVALID_EXTRACT_BASE_FIELD_TYPE') throw thrown;
    return bindExpression(node, { ...scope, names: scope.names.toReversed() });
  }
}

function columnAt(ordinal: number, { columns }: BoundRelation, { position }: ast.SortItem): Expression {
  const column = columns[ordinal - 1];
  if (column !== undefined) return reference(column.attribute);
  const sentence = `ORDER BY ${ordinal} is outside the select list, which has ${columns.length} items.`;
  throw new SqlError('ORDER_BY_POS_OUT_OF_RANGE', sentence, { position });
}
