import type { AddedColumn, AlterAction, ColumnChange, ColumnPlacement } from '../../ast/index.ts';
import { parseString } from '../constants.ts';
import type { Cursor } from '../cursor.ts';
import { parseField, parseType, startsType } from '../data-types.ts';
import { parseExpression } from '../expressions/expression.ts';
import { parseDottedName, parseIdentifier } from '../names.ts';
import { isName } from '../tokens/token.ts';
import { acceptDefault, atConstraint, COLUMN_OPTIONS, type ColumnOptions, unsupportedConstraint } from './columns.ts';
import { acceptBeforeName, acceptIfExists, parseUnorderedClauses } from './phrases.ts';

export function acceptColumnAction(cursor: Cursor): AlterAction | undefined {
  if (cursor.accept('RENAME', 'COLUMN')) {
    const path = parseDottedName(cursor);
    cursor.expect('TO');
    return { kind: 'renameColumn', path, to: parseIdentifier(cursor) };
  }
  if (cursor.accept('REPLACE', 'COLUMNS')) {
    return { kind: 'replaceColumns', columns: cursor.parenthesizedList(parseAddedColumn) };
  }
  if (cursor.acceptAny('ALTER', 'CHANGE')) {
    acceptBeforeName(cursor, 'COLUMN');
    return { kind: 'alterColumns', changes: cursor.list(parseColumnChange) };
  }
  const isAdding = cursor.acceptChoice({ ADD: true, DROP: false });
  if (isAdding === undefined) return undefined;
  if (atConstraint(cursor) || cursor.at('CONSTRAINT')) return parseConstraintAction(cursor, isAdding);
  cursor.expectAny('COLUMN', 'COLUMNS');
  if (isAdding) return { kind: 'addColumns', columns: parseColumnList(cursor, parseAddedColumn) };
  return { kind: 'dropColumns', ifExists: acceptIfExists(cursor), paths: parseColumnList(cursor, parseDottedName) };
}

function parseConstraintAction(cursor: Cursor, isAdding: boolean): AlterAction {
  const isNamed = cursor.accept('CONSTRAINT');
  if (isNamed && !isAdding)
    return { kind: 'dropConstraint', ifExists: acceptIfExists(cursor), name: parseIdentifier(cursor) };
  const name = isNamed ? parseIdentifier(cursor) : undefined;
  if (name === undefined || !cursor.accept('CHECK')) throw unsupportedConstraint(cursor);
  return { kind: 'addConstraint', name, condition: cursor.parenthesized(() => cursor.sourced(parseExpression)) };
}

function parseColumnList<T>(cursor: Cursor, parseItem: (cursor: Cursor) => T): T[] {
  return cursor.at('(') ? cursor.parenthesizedList(parseItem) : cursor.list(parseItem);
}

function parseAddedColumn(cursor: Cursor): AddedColumn {
  const { position } = cursor;
  const path = parseDottedName(cursor);
  const type = parseType(cursor);
  const options = parseUnorderedClauses<ColumnOptions & Pick<AddedColumn, 'placement'>>(
    cursor,
    { ...COLUMN_OPTIONS, placement: acceptPlacement },
    'ALTER_TABLE_COLUMN_DESCRIPTOR_DUPLICATE',
  );
  return { position, parent: path.slice(0, -1), name: path[path.length - 1], type, notNull: false, ...options };
}

function parseColumnChange(cursor: Cursor): ColumnChange {
  const column = { position: cursor.position, path: parseDottedName(cursor) };
  if (cursor.accept('TYPE')) return { ...column, type: parseType(cursor) };
  if (cursor.accept('SET', 'NOT', 'NULL')) return { ...column, notNull: true };
  if (cursor.accept('DROP', 'NOT', 'NULL')) return { ...column, notNull: false };
  if (cursor.accept('DROP', 'DEFAULT')) return { ...column, default: null };
  if (cursor.at('SET', 'DEFAULT') && cursor.accept('SET')) return { ...column, default: acceptDefault(cursor) };
  if (isName(cursor.peek()) && !cursor.at('AFTER') && startsType(cursor, 1)) {
    const { name: newName, type, comment } = parseField(cursor);
    return { ...column, newName, type, comment, placement: acceptPlacement(cursor) };
  }
  if (cursor.accept('COMMENT')) return { ...column, comment: parseString(cursor) };
  const placement = acceptPlacement(cursor);
  if (placement) return { ...column, placement };
  if (isName(cursor.peek())) throw cursor.unexpected('a change to the column');
  throw cursor.invalid('Say what to change: TYPE, NOT NULL, DEFAULT, COMMENT, FIRST or AFTER.');
}

function acceptPlacement(cursor: Cursor): ColumnPlacement | undefined {
  if (cursor.accept('FIRST')) return { kind: 'first' };
  return cursor.accept('AFTER') ? { kind: 'after', column: parseIdentifier(cursor) } : undefined;
}
