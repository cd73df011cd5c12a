import type { ColumnReference, Expression, Star } from '../../ast/index.ts';
import type { Cursor } from '../cursor.ts';
import { startsSubquery } from '../lookahead.ts';
import { parseDottedName, parseNameParts } from '../names.ts';
import { parseIdentifierClause } from '../object-names.ts';
import { isName } from '../tokens/token.ts';
import { parseCall } from './calls.ts';

/** Reserved words that are still values or functions when keywords are enforced. */
const NILADIC_FUNCTIONS = ['CURRENT_DATE', 'CURRENT_TIME', 'CURRENT_TIMESTAMP', 'CURRENT_USER', 'SESSION_USER', 'USER'];
const RESERVED_FUNCTIONS = ['FILTER', 'LEFT', 'RIGHT'];

/** What starts with a name: a column, a qualified star or a function call. */
export function parseReference(cursor: Cursor): Expression {
  const { position } = cursor;
  if (cursor.at('IDENTIFIER', '(')) {
    const dynamicName = parseIdentifierClause(cursor);
    return cursor.at('(') ? { ...parseCall(cursor, [], position), dynamicName } : dynamicName;
  }
  let last = cursor.peek();
  const parts = atReservedFunction(cursor) ? [cursor.next().text] : parseNameParts(cursor);
  // `IDENTIFIER('t').c` is the field c of the column t.
  const isComplete = last.kind === 'nameLiteral';
  while (!isComplete && cursor.at('.') && isName(cursor.peek(1))) {
    cursor.next();
    last = cursor.peek();
    parts.push(...parseNameParts(cursor));
  }
  if (cursor.at('(')) return parseCall(cursor, parts, position);
  if (cursor.at('.', '*')) {
    cursor.next();
    return parseStar(cursor, parts, position);
  }
  if (cursor.settings.regexColumns && cursor.context.inSelectItem && cursor.textOf(last).startsWith('`')) {
    return { kind: 'columnPattern', position, qualifier: parts.slice(0, -1), pattern: last.text };
  }
  return { kind: 'column', position, parts };
}

export function parseStar(cursor: Cursor, qualifier: readonly string[], position: number): Star {
  cursor.expect('*');
  const hasExceptions = cursor.at('EXCEPT', '(') && !startsSubquery(cursor, 1) && cursor.accept('EXCEPT');
  return { kind: 'star', position, qualifier, except: hasExceptions ? cursor.parenthesizedList(parseColumn) : [] };
}

export function parseColumn(cursor: Cursor): ColumnReference {
  return { kind: 'column', position: cursor.position, parts: parseDottedName(cursor) };
}

export function parseFieldName(cursor: Cursor): string {
  return parseNameParts(cursor).join('.');
}

function atReservedFunction(cursor: Cursor): boolean {
  if (!cursor.settings.reservedKeywords) return false;
  return cursor.atAny(...NILADIC_FUNCTIONS) || (cursor.atAny(...RESERVED_FUNCTIONS) && cursor.peek(1).key === '(');
}
