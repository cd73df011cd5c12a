import type { ObjectName, Statement } from '../../ast/index.ts';
import type { Cursor } from '../cursor.ts';
import { parseObjectName } from '../object-names.ts';
import { parseCreateTable } from './create-table.ts';
import { parseCreateDatabase } from './databases.ts';
import { parseCreateFunction } from './functions.ts';
import { acceptDatabaseKeyword, acceptIfExists, acceptTemporary } from './phrases.ts';
import { parseCreateView, temporaryTableAsView } from './views.ts';

export function parseCreate(cursor: Cursor, position: number): Statement {
  if (acceptDatabaseKeyword(cursor)) return parseCreateDatabase(cursor, position);
  const replace = cursor.accept('OR', 'REPLACE');
  if (cursor.accept('GLOBAL')) {
    cursor.expectAny('TEMPORARY', 'TEMP');
    cursor.expect('VIEW');
    return parseCreateView(cursor, { position, replace, scope: 'global' });
  }
  const temporary = acceptTemporary(cursor);
  if (cursor.accept('VIEW')) {
    return parseCreateView(cursor, { position, replace, scope: temporary ? 'temporary' : 'persistent' });
  }
  if (cursor.accept('FUNCTION')) return parseCreateFunction(cursor, { position, replace, temporary });
  const external = !replace && cursor.accept('EXTERNAL');
  if (!cursor.accept('TABLE')) throw cursor.unexpected('TABLE, VIEW, FUNCTION or DATABASE');
  const table = parseCreateTable(cursor, { position, external, mode: replace ? 'createOrReplace' : 'create' });
  return temporary ? temporaryTableAsView(cursor, table) : table;
}

export function parseReplaceTable(cursor: Cursor, position: number): Statement {
  cursor.expect('TABLE');
  return parseCreateTable(cursor, { position, external: false, mode: 'replace' });
}

export function parseDrop(cursor: Cursor, position: number): Statement {
  if (acceptDatabaseKeyword(cursor)) {
    const target = parseDropTarget(cursor, position);
    return {
      kind: 'dropDatabase',
      ...target,
      cascade: cursor.acceptChoice({ CASCADE: true, RESTRICT: false }) ?? false,
    };
  }
  if (cursor.accept('VIEW')) return { kind: 'dropView', ...parseDropTarget(cursor, position) };
  if (cursor.accept('TABLE')) {
    const target = parseDropTarget(cursor, position);
    cursor.accept('PURGE');
    return { kind: 'dropTable', ...target };
  }
  const temporary = acceptTemporary(cursor);
  if (temporary && cursor.acceptAny('VARIABLE', 'VAR'))
    return { kind: 'dropVariable', ...parseDropTarget(cursor, position) };
  if (!cursor.accept('FUNCTION')) throw cursor.unexpected('TABLE, VIEW, FUNCTION, DATABASE or TEMPORARY VARIABLE');
  const target = parseDropTarget(cursor, position);
  if (temporary && target.name.kind === 'name' && target.name.parts.length > 1) {
    throw cursor.error(
      'INVALID_SQL_SYNTAX.MULTI_PART_NAME',
      "A temporary function's name has one part.",
      target.name.position,
    );
  }
  return { kind: 'dropFunction', ...target, temporary };
}

function parseDropTarget(cursor: Cursor, position: number): { position: number; ifExists: boolean; name: ObjectName } {
  return { position, ifExists: acceptIfExists(cursor), name: parseObjectName(cursor) };
}
