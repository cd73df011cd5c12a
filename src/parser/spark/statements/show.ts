import type { ShowFunctions, Statement } from '../../ast/index.ts';
import { atString, parseString } from '../constants.ts';
import type { Cursor } from '../cursor.ts';
import { parseDottedName } from '../names.ts';
import { parseObjectName } from '../object-names.ts';
import { acceptFullSpec, parsePropertyKey } from '../properties.ts';
import { endsStatement, isName } from '../tokens/token.ts';
import { acceptParent } from './phrases.ts';

const LISTINGS = {
  CATALOGS: 'showCatalogs',
  DATABASES: 'showDatabases',
  NAMESPACES: 'showDatabases',
  SCHEMAS: 'showDatabases',
  TABLES: 'showTables',
  VIEWS: 'showViews',
} as const;

export function parseShow(cursor: Cursor, position: number): Statement {
  const kind = cursor.acceptChoice(LISTINGS);
  if (kind) return { kind, position, parent: acceptParent(cursor), pattern: acceptPattern(cursor) };
  if (cursor.accept('CURRENT')) {
    cursor.expectAny('DATABASE', 'SCHEMA', 'NAMESPACE');
    return { kind: 'showCurrentDatabase', position };
  }
  return acceptTableDetail(cursor, position) ?? acceptSetting(cursor, position) ?? parseShowFunctions(cursor, position);
}

/** Postgres's `SHOW name`. */
function acceptSetting(cursor: Cursor, position: number): Statement | undefined {
  if (cursor.accept('TIME', 'ZONE')) return { kind: 'showSetting', position, key: 'TimeZone' };
  if (cursor.accept('TRANSACTION', 'ISOLATION', 'LEVEL'))
    return { kind: 'showSetting', position, key: 'transaction_isolation' };
  const isWholeName = isName(cursor.peek()) && (endsStatement(cursor.peek(1)) || cursor.peek(1).key === '.');
  if (!isWholeName || cursor.atAny('FUNCTIONS', 'TABLE')) return undefined;
  return { kind: 'showSetting', position, key: parseDottedName(cursor).join('.') };
}

function acceptTableDetail(cursor: Cursor, position: number): Statement | undefined {
  if (cursor.accept('TABLE', 'EXTENDED')) {
    const parent = acceptParent(cursor);
    cursor.expect('LIKE');
    return {
      kind: 'showTableExtended',
      position,
      parent,
      pattern: parseString(cursor),
      partition: acceptFullSpec(cursor),
    };
  }
  if (cursor.accept('TBLPROPERTIES')) {
    const name = parseObjectName(cursor);
    const key = cursor.at('(') ? cursor.parenthesized(parsePropertyKey) : undefined;
    return { kind: 'showTableProperties', position, name, key };
  }
  if (cursor.accept('COLUMNS')) {
    cursor.expectAny('FROM', 'IN');
    return { kind: 'showColumns', position, name: parseObjectName(cursor), database: acceptParent(cursor) };
  }
  if (cursor.accept('PARTITIONS')) {
    return { kind: 'showPartitions', position, name: parseObjectName(cursor), partition: acceptFullSpec(cursor) };
  }
  if (!cursor.accept('CREATE', 'TABLE')) return undefined;
  return { kind: 'showCreateTable', position, name: parseObjectName(cursor), asSerde: cursor.accept('AS', 'SERDE') };
}

function parseShowFunctions(cursor: Cursor, position: number): ShowFunctions {
  const scope = cursor.acceptChoice({ ALL: 'all', USER: 'user', SYSTEM: 'system' }) ?? 'all';
  if (cursor.peek().kind === 'word' && !cursor.at('FUNCTIONS') && cursor.peek(1).key === 'FUNCTIONS') {
    throw cursor.error('INVALID_SQL_SYNTAX.SHOW_FUNCTIONS_INVALID_SCOPE', 'Functions are ALL, USER or SYSTEM.');
  }
  if (!cursor.accept('FUNCTIONS')) throw cursor.unexpected('something to show, such as TABLES or FUNCTIONS');
  const parent = acceptParent(cursor);
  const hasLike = cursor.accept('LIKE');
  if (!isName(cursor.peek())) {
    const pattern = hasLike || atString(cursor) ? parseString(cursor) : undefined;
    return { kind: 'showFunctions', position, scope, parent, pattern };
  }
  if (parent) throw cursor.error('INVALID_SQL_SYNTAX.SHOW_FUNCTIONS_INVALID_PATTERN', 'Put the pattern in quotes.');
  const parts = parseDottedName(cursor);
  const pattern = parts.pop();
  return {
    kind: 'showFunctions',
    position,
    scope,
    parent: parts.length > 0 ? { kind: 'name', position, parts } : undefined,
    pattern,
  };
}

function acceptPattern(cursor: Cursor): string | undefined {
  return cursor.accept('LIKE') || atString(cursor) ? parseString(cursor) : undefined;
}
