import type { InnerStatement } from '../../ast/index.ts';
import type { Cursor } from '../cursor.ts';
import { parseRawText } from '../statements/settings.ts';
import { endsStatement } from '../tokens/token.ts';

/** As in Postgres, a name in quotes keeps its case, and any other is in lower case. */
export function parsePostgresName(cursor: Cursor): string {
  const token = cursor.peek();
  if (token.kind === 'word') return cursor.next().text.toLowerCase();
  if (token.kind === 'quotedName') return cursor.next().text;
  if (token.kind !== 'string' || !cursor.textOf(token).startsWith('"')) throw cursor.unexpected('a name');
  return cursor.textOf(cursor.next()).slice(1, -1).replaceAll('""', '"');
}

/** The rest of the statement. */
export function parseInnerStatement(cursor: Cursor): InnerStatement {
  if (endsStatement(cursor.peek())) throw cursor.unexpected('a statement');
  const offset = cursor.position;
  return { sql: parseRawText(cursor), offset };
}

/** What stands between a pair of parentheses. */
export function parseEnclosedText(cursor: Cursor): InnerStatement {
  const tokenCount = cursor.pastParentheses() - 2;
  cursor.expect('(');
  const offset = cursor.position;
  for (let taken = 0; taken < tokenCount && !endsStatement(cursor.peek()); taken++) cursor.next();
  const sql = cursor.textSince(offset);
  cursor.expect(')');
  return { sql, offset };
}

export function withPrefix(prefix: string, { sql, offset }: InnerStatement): InnerStatement {
  return { sql: prefix + sql, offset: offset - prefix.length };
}
