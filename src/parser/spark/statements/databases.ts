import type { AlterDatabase, CreateDatabase } from '../../ast/index.ts';
import { parseString, parseStringAfter } from '../constants.ts';
import type { Cursor } from '../cursor.ts';
import { parseObjectName } from '../object-names.ts';
import { parseProperties, parsePropertyKey } from '../properties.ts';
import { acceptDefaultCollation, acceptIfNotExists, parseUnorderedClauses } from './phrases.ts';

type DatabaseClauses = Pick<CreateDatabase, 'comment' | 'location' | 'collation' | 'properties'>;

export function parseCreateDatabase(cursor: Cursor, position: number): CreateDatabase {
  const ifNotExists = acceptIfNotExists(cursor);
  const name = parseObjectName(cursor);
  const clauses = parseUnorderedClauses<DatabaseClauses>(cursor, {
    comment: () => parseStringAfter(cursor, 'COMMENT'),
    location: () => parseStringAfter(cursor, 'LOCATION'),
    collation: acceptDefaultCollation,
    properties: () => {
      if (!cursor.accept('WITH')) return undefined;
      cursor.expectAny('DBPROPERTIES', 'PROPERTIES');
      return parseProperties(cursor);
    },
  });
  return { kind: 'createDatabase', position, name, ifNotExists, properties: {}, ...clauses };
}

export function parseAlterDatabase(cursor: Cursor, position: number): AlterDatabase {
  return { kind: 'alterDatabase', position, name: parseObjectName(cursor), action: parseAction(cursor) };
}

function parseAction(cursor: Cursor): AlterDatabase['action'] {
  const collation = acceptDefaultCollation(cursor);
  if (collation) return { kind: 'setCollation', collation };
  if (cursor.accept('SET', 'LOCATION')) return { kind: 'setLocation', location: parseString(cursor) };
  const isSet = cursor.expectChoice({ SET: true, UNSET: false });
  cursor.expectAny('DBPROPERTIES', 'PROPERTIES');
  if (isSet) return { kind: 'setProperties', properties: parseProperties(cursor) };
  return { kind: 'unsetProperties', keys: cursor.parenthesizedList(parsePropertyKey) };
}
