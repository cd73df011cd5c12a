import { notImplemented } from '../../../errors/sql-error.ts';
import type { Expression, Hint, Relation, Select } from '../../ast/index.ts';
import type { Cursor } from '../cursor.ts';
import { parseSelectItems } from '../expressions/aliases.ts';
import { acceptQuantifier } from '../expressions/calls.ts';
import { parseExpressionAfter } from '../expressions/expression.ts';
import { parsePrimary } from '../expressions/primary.ts';
import { parseNamedWindows } from '../expressions/windows.ts';
import { parseSimpleIdentifier } from '../names.ts';
import { parseFromClause, parseLateralViews } from './from.ts';
import { acceptGroupBy } from './grouping.ts';

/** A SELECT block. `leadingFrom` is a FROM clause that was written before it. */
export function parseSelect(cursor: Cursor, leadingFrom?: Relation): Relation {
  const head = parseSelectHead(cursor);
  const source = leadingFrom ?? (cursor.at('FROM') ? parseFromClause(cursor) : undefined);
  const select: Select = {
    ...head,
    from: source || cursor.at('LATERAL', 'VIEW') ? parseLateralViews(cursor, source ?? oneRow(head)) : undefined,
    where: parseExpressionAfter(cursor, 'WHERE'),
    groupBy: acceptGroupBy(cursor),
    having: parseExpressionAfter(cursor, 'HAVING'),
    windows: parseNamedWindows(cursor),
  };
  const { where, having } = select;
  if (!having || select.groupBy || !cursor.settings.loneHavingFilters) return select;
  const both: Expression = where ? { kind: 'and', operands: [where, having], position: where.position } : having;
  return { ...select, where: both, having: undefined };
}

/** From SELECT to the end of its list. */
export function parseSelectHead(cursor: Cursor): Select {
  const position = cursor.next().start;
  const hints = parseHints(cursor);
  const distinct = acceptQuantifier(cursor) === 'distinct';
  if (atScriptTransform(cursor)) throw notImplemented('SELECT TRANSFORM with a script', { position });
  return { kind: 'select', position, hints, distinct, items: parseSelectItems(cursor), windows: [] };
}

function oneRow({ position }: Select): Relation {
  return { kind: 'values', position, rows: [[]] };
}

function atScriptTransform(cursor: Cursor): boolean {
  if (!cursor.at('TRANSFORM', '(')) return false;
  const after = cursor.pastParentheses(1);
  const { key } = cursor.peek(after);
  const following = cursor.peek(after + 1);
  return key === 'ROW'
    ? following.key === 'FORMAT'
    : ['USING', 'RECORDWRITER'].includes(key) && following.kind === 'string';
}

function parseHints(cursor: Cursor): Hint[] {
  const hints: Hint[] = [];
  while (cursor.accept('/*+')) {
    do {
      const { position } = cursor;
      const name = parseSimpleIdentifier(cursor);
      hints.push({ position, name, args: cursor.at('(') ? cursor.parenthesizedList(parsePrimary) : [] });
      cursor.accept(',');
    } while (!cursor.accept('*/'));
  }
  return hints;
}
