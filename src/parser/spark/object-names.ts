import type { IdentifierClause, ObjectName } from '../ast/index.ts';
import type { Cursor } from './cursor.ts';
import { parseExpression } from './expressions/expression.ts';
import { parseDottedName } from './names.ts';

export function parseObjectName(cursor: Cursor): ObjectName {
  if (cursor.at('IDENTIFIER', '(')) return parseIdentifierClause(cursor);
  return { kind: 'name', position: cursor.position, parts: parseDottedName(cursor) };
}

export function parseIdentifierClause(cursor: Cursor): IdentifierClause {
  const position = cursor.next().start;
  return { kind: 'identifierClause', position, expression: cursor.parenthesized(parseExpression) };
}
