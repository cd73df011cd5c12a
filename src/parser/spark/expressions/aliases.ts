import type { Expression } from '../../ast/index.ts';
import type { Cursor } from '../cursor.ts';
import { startsClause } from '../lookahead.ts';
import { atIdentifier, parseIdentifier, parseIdentifierList } from '../names.ts';
import { parseExpression } from './expression.ts';

/** An expression with any alias: `a`, `a b`, `a AS b` or `a AS (b, c)`. */
export function parseAliased(cursor: Cursor): Expression {
  const { position } = cursor;
  const operand = parseExpression(cursor);
  if (cursor.at('AS', '(') || cursor.at('(')) {
    cursor.accept('AS');
    return { kind: 'multiAlias', position, operand, names: parseIdentifierList(cursor) };
  }
  const name = acceptAlias(cursor);
  return name === undefined ? operand : { kind: 'alias', position, operand, name };
}

export function parseSelectItems(cursor: Cursor): Expression[] {
  const { context } = cursor;
  const wasInSelectItem = context.inSelectItem;
  context.inSelectItem = true;
  const items = cursor.list(parseAliased);
  context.inSelectItem = wasInSelectItem;
  return items;
}

/** `[AS] name`. With no name after it, AS is itself the alias. */
export function acceptAlias(cursor: Cursor): string | undefined {
  if (cursor.at('AS') && atIdentifier(cursor, 1)) cursor.next();
  else if (!atIdentifier(cursor) || startsClause(cursor)) return undefined;
  return parseIdentifier(cursor);
}
