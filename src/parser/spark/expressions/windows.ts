import type { FrameBound, NamedWindow, SortItem, Window, WindowFrame, WindowSpecification } from '../../ast/index.ts';
import type { Cursor } from '../cursor.ts';
import { parseIdentifier } from '../names.ts';
import { isName } from '../tokens/token.ts';
import { parseExpression, parseExpressionList } from './expression.ts';

export function parseSortItem(cursor: Cursor): SortItem {
  const { position } = cursor;
  const expression = parseExpression(cursor);
  const descending = cursor.acceptChoice({ ASC: false, DESC: true }) ?? false;
  const nulls = cursor.accept('NULLS') ? cursor.expectChoice({ FIRST: 'first', LAST: 'last' }) : undefined;
  return { position, expression, descending, nulls };
}

export function parseSortItems(cursor: Cursor): SortItem[] {
  return cursor.list(parseSortItem);
}

/** What follows OVER. */
export function parseWindow(cursor: Cursor): Window {
  const { position } = cursor;
  if (!cursor.at('(')) return { kind: 'windowReference', position, name: parseIdentifier(cursor) };
  if (isName(cursor.peek(1)) && cursor.peek(2).key === ')') return cursor.parenthesized(parseWindow);
  return cursor.parenthesized(() => parseSpecification(cursor, position));
}

/** A WINDOW clause, if one comes next. */
export function parseNamedWindows(cursor: Cursor): NamedWindow[] {
  if (!cursor.accept('WINDOW')) return [];
  const windows = new Map<string, Window>();
  cursor.list(() => {
    const { position } = cursor;
    const name = parseIdentifier(cursor);
    if (windows.has(name)) {
      throw cursor.error(
        'INVALID_SQL_SYNTAX.REPETITIVE_WINDOW_DEFINITION',
        `The window ${name} is defined twice.`,
        position,
      );
    }
    cursor.expect('AS');
    windows.set(name, parseWindow(cursor));
  });
  return Array.from(windows, ([name, window]) => ({
    position: window.position,
    name,
    window: followReference(cursor, window, windows),
  }));
}

function followReference(cursor: Cursor, window: Window, windows: ReadonlyMap<string, Window>): WindowSpecification {
  if (window.kind === 'windowSpecification') return window;
  const { name, position } = window;
  const target = windows.get(name);
  if (!target)
    throw cursor.error('INVALID_SQL_SYNTAX.UNRESOLVED_WINDOW_REFERENCE', `No window is named ${name}.`, position);
  if (target.kind === 'windowSpecification') return target;
  throw cursor.error(
    'INVALID_SQL_SYNTAX.INVALID_WINDOW_REFERENCE',
    `The window ${name} is itself a reference.`,
    position,
  );
}

function parseSpecification(cursor: Cursor, position: number): WindowSpecification {
  const isClustered = cursor.accept('CLUSTER', 'BY');
  const isPartitioned = isClustered || cursor.accept('PARTITION', 'BY') || cursor.accept('DISTRIBUTE', 'BY');
  const partitionBy = isPartitioned ? parseExpressionList(cursor) : [];
  const isOrdered = !isClustered && (cursor.accept('ORDER', 'BY') || cursor.accept('SORT', 'BY'));
  const orderBy = isOrdered ? parseSortItems(cursor) : [];
  return { kind: 'windowSpecification', position, partitionBy, orderBy, frame: acceptFrame(cursor) };
}

function acceptFrame(cursor: Cursor): WindowFrame | undefined {
  const { position } = cursor;
  const unit = cursor.acceptChoice({ ROWS: 'rows', RANGE: 'range' });
  if (!unit) return undefined;
  if (!cursor.accept('BETWEEN')) return { position, unit, start: parseBound(cursor), end: { kind: 'currentRow' } };
  const start = parseBound(cursor);
  cursor.expect('AND');
  return { position, unit, start, end: parseBound(cursor) };
}

function parseBound(cursor: Cursor): FrameBound {
  if (cursor.accept('CURRENT', 'ROW')) return { kind: 'currentRow' };
  if (cursor.accept('UNBOUNDED')) {
    return { kind: cursor.expectChoice({ PRECEDING: 'unboundedPreceding', FOLLOWING: 'unboundedFollowing' }) };
  }
  const offset = parseExpression(cursor);
  return { kind: cursor.expectChoice({ PRECEDING: 'preceding', FOLLOWING: 'following' }), offset };
}
