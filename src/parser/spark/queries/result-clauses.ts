import type { Expression, NamedWindow, Relation, SortItem } from '../../ast/index.ts';
import type { Cursor } from '../cursor.ts';
import { parseExpression, parseExpressionAfter, parseExpressionList } from '../expressions/expression.ts';
import { parseNamedWindows, parseSortItems } from '../expressions/windows.ts';

/** The clauses that may follow a query. */
export interface ResultClauses {
  readonly position: number;
  readonly orderBy?: SortItem[];
  readonly clusterBy?: Expression[];
  readonly distributeBy?: Expression[];
  readonly sortBy?: SortItem[];
  readonly windows: NamedWindow[];
  readonly limit?: { readonly position: number; readonly count?: Expression };
  readonly offset?: Expression;
}

export function parseResultClauses(cursor: Cursor, query: Relation): Relation {
  return applyResultClauses(readResultClauses(cursor), query);
}

export function readResultClauses(cursor: Cursor): ResultClauses {
  const { position } = cursor;
  const orderBy = cursor.accept('ORDER', 'BY') ? parseSortItems(cursor) : undefined;
  const clusterBy = cursor.accept('CLUSTER', 'BY') ? parseExpressionList(cursor) : undefined;
  const distributeBy = cursor.accept('DISTRIBUTE', 'BY') ? parseExpressionList(cursor) : undefined;
  const sortBy = cursor.accept('SORT', 'BY') ? parseSortItems(cursor) : undefined;
  if ([orderBy, clusterBy, distributeBy ?? sortBy].filter(Boolean).length > 1) {
    const sentence = 'Of ORDER BY, CLUSTER BY, DISTRIBUTE BY and SORT BY, only the last two can be combined.';
    throw cursor.error('UNSUPPORTED_FEATURE.COMBINATION_QUERY_RESULT_CLAUSES', sentence, position);
  }
  const windows = parseNamedWindows(cursor);
  const limit = acceptLimit(cursor);
  const offset = parseExpressionAfter(cursor, 'OFFSET');
  return { position, orderBy, clusterBy, distributeBy, sortBy, windows, limit, offset };
}

export function applyResultClauses(clauses: ResultClauses, query: Relation): Relation {
  const { position, orderBy, clusterBy, limit, offset } = clauses;
  const keys = clusterBy ?? clauses.distributeBy;
  const items = orderBy ?? clauses.sortBy ?? clusterBy?.map(ascending);
  let input = withWindows(query, clauses.windows);
  if (keys) input = { kind: 'distribute', position, input, keys };
  if (items) input = { kind: 'sort', position, input, items, global: orderBy !== undefined };
  if (offset) input = { kind: 'offset', position: offset.position, input, count: offset };
  return limit ? { kind: 'limit', ...limit, input } : input;
}

function acceptLimit(cursor: Cursor): ResultClauses['limit'] {
  const { position } = cursor;
  if (!cursor.accept('LIMIT')) return undefined;
  return cursor.accept('ALL') ? { position } : { position, count: parseExpression(cursor) };
}

function ascending(expression: Expression): SortItem {
  return { position: expression.position, expression, descending: false };
}

/** Hands a late WINDOW clause to the SELECT blocks that it follows. */
function withWindows(query: Relation, windows: readonly NamedWindow[]): Relation {
  if (windows.length === 0) return query;
  if (query.kind === 'select') return { ...query, windows: [...query.windows, ...windows] };
  if (query.kind !== 'setOperation') return query;
  return { ...query, inputs: query.inputs.map((input) => withWindows(input, windows)) };
}
