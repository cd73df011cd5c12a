import type { ExecutePrepared, InnerStatement, Prepare } from '../../ast/index.ts';
import type { Cursor } from '../cursor.ts';
import { endsStatement } from '../tokens/token.ts';
import { parseEnclosedText, parseInnerStatement, parsePostgresName, withPrefix } from './parts.ts';

export function parsePrepare(cursor: Cursor): Prepare {
  const name = parsePostgresName(cursor);
  const declaredTypes = cursor.at('(') ? parseDeclaredTypes(cursor) : undefined;
  cursor.expect('AS');
  return { kind: 'prepare', name, declaredTypes, statement: parseInnerStatement(cursor) };
}

export function parseExecute(cursor: Cursor): ExecutePrepared {
  const name = parsePostgresName(cursor);
  const query = cursor.at('(') ? withPrefix('SELECT ', parseEnclosedText(cursor)) : undefined;
  return { kind: 'executePrepared', name, query };
}

/** The dialect decides what a type's name means, so each becomes a cast for it to read. */
function parseDeclaredTypes(cursor: Cursor): InnerStatement {
  const offset = cursor.position;
  const casts = cursor.parenthesizedList(parseTypeText).map((type) => `CAST(NULL AS ${type})`);
  return { sql: `SELECT ${casts.join(', ')}`, offset };
}

function parseTypeText(cursor: Cursor): string {
  const start = cursor.position;
  while (!cursor.atAny(',', ')') && !endsStatement(cursor.peek())) {
    if (cursor.at('(')) parseEnclosedText(cursor);
    else cursor.next();
  }
  return cursor.textSince(start);
}
