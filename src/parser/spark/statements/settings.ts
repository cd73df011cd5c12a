import type { ObjectName, SetSetting, SetTimeZone, Statement } from '../../ast/index.ts';
import { atString, parseString } from '../constants.ts';
import type { Cursor } from '../cursor.ts';
import { parseInterval, startsInterval } from '../expressions/intervals.ts';
import { parseDottedName } from '../names.ts';
import { parseObjectName } from '../object-names.ts';
import { endsStatement, isName } from '../tokens/token.ts';
import { acceptDatabaseKeyword } from './phrases.ts';
import { parseSetVariable, startsAssignment } from './variables.ts';

const PLAIN_KEY = /^[\w.:\\]+$/;

export function parseSet(cursor: Cursor, position: number): Statement {
  if (cursor.accept('TIME', 'ZONE')) return parseTimeZone(cursor, position);
  if (cursor.at('CATALOG') && (isName(cursor.peek(1)) || atString(cursor, 1))) return parseSetCatalog(cursor, position);
  if (cursor.atAny('VAR', 'VARIABLE') && startsAssignment(cursor, 1)) {
    cursor.next();
    return parseSetVariable(cursor, position);
  }
  if (cursor.context.inScript) return parseSetVariable(cursor, position);
  if (endsStatement(cursor.peek())) return { kind: 'listSettings', position, verbose: false };
  if (cursor.accept('-', 'V')) return { kind: 'listSettings', position, verbose: true };
  const postgresForm = acceptPostgresSet(cursor, position);
  if (postgresForm !== undefined) return postgresForm;
  const key = acceptKey(cursor);
  if (key === undefined) {
    const sentence = 'Write SET, SET key or SET key = value. A key with unusual characters goes in backquotes.';
    throw cursor.error('INVALID_SET_SYNTAX', sentence, position);
  }
  if (!cursor.accept('=')) return { kind: 'set', position, key };
  const isQuoted = cursor.textOf(cursor.peek()).startsWith('`') && endsStatement(cursor.peek(1));
  return {
    kind: 'set',
    position,
    key,
    value: isQuoted ? cursor.next().text : parseRawText(cursor),
  };
}

export function parseReset(cursor: Cursor, position: number): Statement {
  if (endsStatement(cursor.peek())) return { kind: 'reset', position };
  const key = acceptKey(cursor);
  if (key === undefined || !endsStatement(cursor.peek())) {
    const sentence = 'Write RESET or RESET key. A key with unusual characters goes in backquotes.';
    throw cursor.error('INVALID_RESET_COMMAND_FORMAT', sentence, position);
  }
  return { kind: 'reset', position, key };
}

export function parseUse(cursor: Cursor, position: number): Statement {
  const target = acceptDatabaseKeyword(cursor) ? 'database' : 'any';
  return { kind: 'use', position, target, name: parseObjectName(cursor) };
}

/** The text up to the end of the statement, or up to the symbol `stop`. */
export function parseRawText(cursor: Cursor, stop?: string): string {
  const { position } = cursor;
  while (!endsStatement(cursor.peek()) && cursor.peek().key !== stop) cursor.next();
  return cursor.textSince(position);
}

/** `SET [SESSION] name TO value`, and the statements that set a transaction's modes, as Postgres drivers send them. */
function acceptPostgresSet(cursor: Cursor, position: number): SetSetting | undefined {
  const isDefault = cursor.accept('SESSION', 'CHARACTERISTICS', 'AS', 'TRANSACTION');
  if (
    isDefault ||
    (cursor.at('TRANSACTION') && ['ISOLATION', 'READ'].includes(cursor.peek(1).key) && cursor.accept('TRANSACTION'))
  ) {
    const prefix = isDefault ? 'default_' : '';
    if (cursor.accept('ISOLATION', 'LEVEL')) {
      return {
        kind: 'set',
        position,
        key: `${prefix}transaction_isolation`,
        value: parseRawText(cursor).toLowerCase(),
      };
    }
    cursor.expect('READ');
    return {
      kind: 'set',
      position,
      key: `${prefix}transaction_read_only`,
      value: cursor.expectChoice({ ONLY: 'on', WRITE: 'off' }),
    };
  }
  if (cursor.at('SESSION') && cursor.peek(1).kind === 'word') cursor.next();
  let length = 1;
  while (cursor.peek(length).key === '.') length += 2;
  if (cursor.peek(length).key !== 'TO') return undefined;
  const key = parseDottedName(cursor).join('.');
  cursor.expect('TO');
  return { kind: 'set', position, key, value: parseRawText(cursor) };
}

function acceptKey(cursor: Cursor): string | undefined {
  const following = cursor.peek(1);
  if (cursor.peek().kind === 'quotedName' && (following.key === '=' || endsStatement(following)))
    return cursor.next().text;
  const key = parseRawText(cursor, '=');
  return PLAIN_KEY.test(key) ? key : undefined;
}

function parseSetCatalog(cursor: Cursor, position: number): Statement {
  cursor.expect('CATALOG');
  const name: ObjectName = atString(cursor)
    ? { kind: 'name', position: cursor.position, parts: [parseString(cursor)] }
    : parseObjectName(cursor);
  return { kind: 'use', position, target: 'catalog', name };
}

function parseTimeZone(cursor: Cursor, position: number): SetTimeZone {
  const isLocal = cursor.accept('LOCAL');
  let zone: SetTimeZone['zone'];
  if (!isLocal && startsInterval(cursor)) zone = parseInterval(cursor);
  else if (!isLocal && atString(cursor)) zone = parseString(cursor);
  if ((zone === undefined && !isLocal) || !endsStatement(cursor.peek())) {
    throw cursor.invalid('SET TIME ZONE takes LOCAL, the name of a zone in quotes, or an interval.', position);
  }
  return { kind: 'setTimeZone', position, zone };
}
