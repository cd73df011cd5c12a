import type { AlterAction, PartitionSpec, Statement } from '../../ast/index.ts';
import { parseString, parseStringAfter } from '../constants.ts';
import type { Cursor } from '../cursor.ts';
import { startsQuery } from '../lookahead.ts';
import { parseDottedName } from '../names.ts';
import { parseObjectName } from '../object-names.ts';
import { acceptFullSpec, parseFullSpec, parseProperties, parsePropertyKey } from '../properties.ts';
import { parseQuery } from '../queries/query.ts';
import { acceptColumnAction } from './alter-columns.ts';
import { parseAlterDatabase } from './databases.ts';
import { acceptDatabaseKeyword, acceptDefaultCollation, acceptIfExists, acceptIfNotExists } from './phrases.ts';
import { rejectHiveStatement } from './unsupported.ts';
import { acceptSchemaBinding } from './views.ts';

const HIVE_ACTIONS = [
  'ARCHIVE',
  'CLUSTERED',
  'COMPACT',
  'CONCATENATE',
  'EXCHANGE',
  'NOT',
  'SKEWED',
  'TOUCH',
  'UNARCHIVE',
];

export function parseAlter(cursor: Cursor, position: number): Statement {
  if (acceptDatabaseKeyword(cursor)) return parseAlterDatabase(cursor, position);
  const target = cursor.expectChoice({ TABLE: 'table', VIEW: 'view' });
  const name = parseObjectName(cursor);
  if (target === 'view') {
    const schemaBinding = acceptSchemaBinding(cursor);
    if (schemaBinding) return { kind: 'alterViewSchema', position, name, schemaBinding };
    if (cursor.accept('AS') || startsQuery(cursor)) {
      return { kind: 'alterViewQuery', position, name, query: cursor.sourced(parseQuery) };
    }
  }
  const action = acceptSharedAction(cursor) ?? (target === 'table' ? acceptTableAction(cursor) : undefined);
  if (!action) throw cursor.unexpected(`a change to the ${target}`);
  return { kind: 'alterTable', position, target, name, action };
}

function acceptSharedAction(cursor: Cursor): AlterAction | undefined {
  if (cursor.accept('RENAME', 'TO')) return { kind: 'rename', to: parseObjectName(cursor) };
  if (cursor.accept('SET', 'TBLPROPERTIES')) return { kind: 'setProperties', properties: parseProperties(cursor) };
  if (cursor.accept('UNSET', 'TBLPROPERTIES')) {
    return {
      kind: 'unsetProperties',
      ifExists: acceptIfExists(cursor),
      keys: cursor.parenthesizedList(parsePropertyKey),
    };
  }
  if (!['IF', 'PARTITION'].includes(cursor.peek(1).key)) return undefined;
  if (cursor.accept('ADD')) return parseAddPartitions(cursor);
  if (!cursor.accept('DROP')) return undefined;
  const action: AlterAction = {
    kind: 'dropPartitions',
    ifExists: acceptIfExists(cursor),
    partitions: cursor.list(parseFullSpec),
  };
  cursor.accept('PURGE');
  return action;
}

function acceptTableAction(cursor: Cursor): AlterAction | undefined {
  if (cursor.accept('RECOVER', 'PARTITIONS')) return { kind: 'recoverPartitions' };
  if (cursor.accept('CLUSTER', 'BY')) {
    return { kind: 'clusterBy', columns: cursor.accept('NONE') ? [] : cursor.parenthesizedList(parseDottedName) };
  }
  const collation = acceptDefaultCollation(cursor);
  if (collation) return { kind: 'setCollation', collation };
  const spec = acceptFullSpec(cursor);
  if (cursor.atAny(...HIVE_ACTIONS) || cursor.at('SET', 'FILEFORMAT') || cursor.at('SET', 'SKEWED')) {
    rejectHiveStatement(cursor, 'This form of ALTER TABLE');
  }
  if (spec && cursor.atAny('CHANGE', 'REPLACE'))
    throw cursor.invalid('The columns of one partition cannot be changed.');
  return acceptStorageAction(cursor, spec) ?? (spec ? undefined : acceptColumnAction(cursor));
}

function acceptStorageAction(cursor: Cursor, partition: PartitionSpec | undefined): AlterAction | undefined {
  if (partition && cursor.accept('RENAME', 'TO'))
    return { kind: 'renamePartition', from: partition, to: parseFullSpec(cursor) };
  if (cursor.accept('SET', 'LOCATION')) return { kind: 'setLocation', location: parseString(cursor), partition };
  if (cursor.accept('SET', 'SERDEPROPERTIES'))
    return { kind: 'setSerde', properties: parseProperties(cursor), partition };
  if (!cursor.accept('SET', 'SERDE')) return undefined;
  const serde = parseString(cursor);
  const properties = cursor.accept('WITH', 'SERDEPROPERTIES') ? parseProperties(cursor) : {};
  return { kind: 'setSerde', serde, properties, partition };
}

function parseAddPartitions(cursor: Cursor): AlterAction {
  const ifNotExists = acceptIfNotExists(cursor);
  const partitions: { spec: PartitionSpec; location?: string }[] = [];
  do {
    partitions.push({ spec: parseFullSpec(cursor), location: parseStringAfter(cursor, 'LOCATION') });
  } while (cursor.at('PARTITION'));
  return { kind: 'addPartitions', ifNotExists, partitions };
}
