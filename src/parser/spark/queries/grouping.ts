import type { Expression, GroupBy, GroupingAnalytics, GroupingElement } from '../../ast/index.ts';
import type { Cursor } from '../cursor.ts';
import { parseExpression } from '../expressions/expression.ts';
import { startsSubquery } from '../lookahead.ts';

export function acceptGroupBy(cursor: Cursor, parseKey = parseExpression): GroupBy | undefined {
  const { position } = cursor;
  if (!cursor.accept('GROUP', 'BY')) return undefined;
  const elements = cursor.list((): GroupingElement => acceptAnalytics(cursor) ?? parseKey(cursor));
  if (!elements.every(isPlainKey)) return { position, elements };
  if (cursor.at('WITH', 'ROLLUP') || cursor.at('WITH', 'CUBE')) {
    cursor.next();
    const kind = cursor.expectChoice({ ROLLUP: 'rollup', CUBE: 'cube' });
    return { position, elements: [{ kind, position, sets: elements.map((key) => [key]) }] };
  }
  const sets = cursor.at('GROUPING', 'SETS') && acceptAnalytics(cursor);
  return sets ? { position, elements: [sets], declared: elements } : { position, elements };
}

export function isPlainKey(element: GroupingElement): element is Expression {
  return element.kind !== 'rollup' && element.kind !== 'cube' && element.kind !== 'groupingSets';
}

function acceptAnalytics(cursor: Cursor): GroupingAnalytics | undefined {
  const { position } = cursor;
  if (cursor.accept('GROUPING', 'SETS')) {
    const sets = cursor.parenthesizedList(() => acceptAnalytics(cursor) ?? parseGroupingSet(cursor));
    return { kind: 'groupingSets', position, sets };
  }
  const kind = cursor.peek(1).key === '(' && cursor.acceptChoice({ ROLLUP: 'rollup', CUBE: 'cube' });
  if (!kind) return undefined;
  const sets = cursor.parenthesizedList(parseGroupingSet);
  if (sets.some((set) => set.length === 0)) throw cursor.invalid(`${kind.toUpperCase()} takes no empty set.`, position);
  return { kind, position, sets };
}

function parseGroupingSet(cursor: Cursor): Expression[] {
  const isList = cursor.at('(') && [',', ')'].includes(cursor.peek(cursor.pastParentheses()).key);
  return isList && !startsSubquery(cursor)
    ? cursor.parenthesizedListOrEmpty(parseExpression)
    : [parseExpression(cursor)];
}
