// Statements that look after a table's data, statistics, comment or cache.
import type { Analyze, Statement } from '../../ast/index.ts';
import { atString, parseString } from '../constants.ts';
import type { Cursor } from '../cursor.ts';
import { startsQuery } from '../lookahead.ts';
import { parseIdentifier } from '../names.ts';
import { parseObjectName } from '../object-names.ts';
import { acceptFullSpec, acceptPartitionSpec, parsePropertiesAfter } from '../properties.ts';
import { parseQuery } from '../queries/query.ts';
import { isName } from '../tokens/token.ts';
import { acceptBeforeName, acceptDatabaseKeyword, acceptIfExists, acceptParent } from './phrases.ts';
import { parseRawText } from './settings.ts';

export function parseAnalyze(cursor: Cursor, position: number): Analyze {
  if (cursor.accept('TABLES')) {
    const database = acceptParent(cursor);
    cursor.expect('COMPUTE', 'STATISTICS');
    return { kind: 'analyzeTables', position, database, noScan: acceptNoScan(cursor) };
  }
  cursor.expect('TABLE');
  const table = { position, name: parseObjectName(cursor), partition: acceptPartitionSpec(cursor) };
  cursor.expect('COMPUTE', 'STATISTICS');
  if (!cursor.accept('FOR')) return { kind: 'analyzeTable', ...table, noScan: acceptNoScan(cursor) };
  const isAll = cursor.accept('ALL');
  cursor.expect('COLUMNS');
  return { kind: 'analyzeTable', ...table, noScan: false, columns: isAll ? 'all' : cursor.list(parseIdentifier) };
}

export function parseTruncate(cursor: Cursor, position: number): Statement {
  cursor.expect('TABLE');
  return { kind: 'truncateTable', position, name: parseObjectName(cursor), partition: acceptFullSpec(cursor) };
}

export function parseRepair(cursor: Cursor, position: number): Statement {
  cursor.expect('TABLE');
  const name = parseObjectName(cursor);
  const mode = cursor.acceptChoice({ ADD: 'add', DROP: 'drop', SYNC: 'sync' });
  if (mode) cursor.expect('PARTITIONS');
  return { kind: 'repairTable', position, name, mode: mode ?? 'add' };
}

export function parseComment(cursor: Cursor, position: number): Statement {
  cursor.expect('ON');
  const isDatabase = acceptDatabaseKeyword(cursor);
  if (!isDatabase) cursor.expect('TABLE');
  const name = parseObjectName(cursor);
  cursor.expect('IS');
  const action = { kind: 'setComment', comment: cursor.accept('NULL') ? null : parseString(cursor) } as const;
  if (isDatabase) return { kind: 'alterDatabase', position, name, action };
  return { kind: 'alterTable', position, target: 'table', name, action };
}

export function parseCache(cursor: Cursor, position: number): Statement {
  const lazy = cursor.accept('LAZY');
  cursor.expect('TABLE');
  const name = parseObjectName(cursor);
  const options = parsePropertiesAfter(cursor, 'OPTIONS');
  const query = cursor.accept('AS') || startsQuery(cursor) ? cursor.sourced(parseQuery) : undefined;
  if (query && name.kind === 'name' && name.parts.length > 1) {
    throw cursor.invalid('CACHE TABLE AS makes a temporary view, whose name has one part.', name.position);
  }
  return { kind: 'cacheTable', position, name, lazy, options, query };
}

export function parseUncache(cursor: Cursor, position: number): Statement {
  cursor.expect('TABLE');
  return { kind: 'uncacheTable', position, ifExists: acceptIfExists(cursor), name: parseObjectName(cursor) };
}

export function parseClearCache(cursor: Cursor, position: number): Statement {
  cursor.expect('CACHE');
  return { kind: 'clearCache', position };
}

export function parseRefresh(cursor: Cursor, position: number): Statement {
  if (acceptBeforeName(cursor, 'TABLE')) return { kind: 'refreshTable', position, name: parseObjectName(cursor) };
  if (acceptBeforeName(cursor, 'FUNCTION')) return { kind: 'refreshFunction', position, name: parseObjectName(cursor) };
  if (atString(cursor)) return { kind: 'refreshPath', position, path: parseString(cursor) };
  const path = parseRawText(cursor);
  if (!/^\S+$/.test(path)) throw cursor.invalid('REFRESH takes TABLE, FUNCTION or a path.', position);
  return { kind: 'refreshPath', position, path };
}

function acceptNoScan(cursor: Cursor): boolean {
  if (isName(cursor.peek()) && !cursor.at('NOSCAN')) {
    throw cursor.error(
      'INVALID_SQL_SYNTAX.ANALYZE_TABLE_UNEXPECTED_NOSCAN',
      'Only NOSCAN or FOR can follow STATISTICS.',
    );
  }
  return cursor.accept('NOSCAN');
}
