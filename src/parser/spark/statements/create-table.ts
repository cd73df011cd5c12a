import { notImplemented } from '../../../errors/sql-error.ts';
import type { Bucketing, ColumnDefinition, CreateTable, CreateTableLike, TableClauses } from '../../ast/index.ts';
import { parseInteger, parseStringAfter } from '../constants.ts';
import type { Cursor } from '../cursor.ts';
import { parseField, startsType } from '../data-types.ts';
import { startsQuery, startsSubquery } from '../lookahead.ts';
import { parseDottedName, parseIdentifier, parseIdentifierList } from '../names.ts';
import { parseObjectName } from '../object-names.ts';
import { parseProperties } from '../properties.ts';
import { parseQuery } from '../queries/query.ts';
import { atColumnConstraint, atConstraint, parseColumnDefinition, unsupportedConstraint } from './columns.ts';
import { acceptDefaultCollation, acceptIfNotExists, type ClauseReaders, parseUnorderedClauses } from './phrases.ts';

const TABLE_CLAUSES: ClauseReaders<TableClauses> = {
  provider: acceptProvider,
  storedAs: acceptStoredAs,
  options: (cursor) => (cursor.accept('OPTIONS') ? parseProperties(cursor) : undefined),
  properties: (cursor) => (cursor.accept('TBLPROPERTIES') ? parseProperties(cursor) : undefined),
  partitionedBy: (cursor) =>
    cursor.accept('PARTITIONED', 'BY') ? cursor.parenthesizedList(parsePartitionColumn) : undefined,
  bucketing: acceptBucketing,
  clusterBy: (cursor) => (cursor.accept('CLUSTER', 'BY') ? cursor.parenthesizedList(parseDottedName) : undefined),
  location: (cursor) => parseStringAfter(cursor, 'LOCATION'),
  comment: (cursor) => parseStringAfter(cursor, 'COMMENT'),
  collation: acceptDefaultCollation,
};

/** What follows the word TABLE. */
export function parseCreateTable(
  cursor: Cursor,
  head: Pick<CreateTable, 'position' | 'external' | 'mode'>,
): CreateTable | CreateTableLike {
  const { position } = head;
  const ifNotExists = head.mode === 'create' && acceptIfNotExists(cursor);
  const name = parseObjectName(cursor);
  if (head.mode === 'create' && cursor.accept('LIKE')) {
    const source = parseObjectName(cursor);
    return { kind: 'createTableLike', position, name, ifNotExists, source, ...parseTableClauses(cursor) };
  }
  const columns = atColumnList(cursor) ? cursor.parenthesizedList(parseTableElement) : [];
  const clauses = parseTableClauses(cursor);
  const query = cursor.accept('AS') || startsQuery(cursor) ? parseQuery(cursor) : undefined;
  if (query && (columns.length > 0 || clauses.partitionedBy.some((column) => column.type))) {
    throw cursor.invalid('A table made from a query takes its column types from that query.', position);
  }
  return {
    kind: 'createTable',
    ...head,
    mode: ifNotExists ? 'ifNotExists' : head.mode,
    name,
    columns,
    ...clauses,
    query,
  };
}

export function acceptProvider(cursor: Cursor): string | undefined {
  return cursor.accept('USING') ? parseDottedName(cursor).join('.') : undefined;
}

export function acceptStoredAs(cursor: Cursor): string | undefined {
  const { position } = cursor;
  if (cursor.at('ROW', 'FORMAT')) throw notImplemented("Hive's ROW FORMAT", { position });
  if (cursor.at('STORED', 'AS', 'INPUTFORMAT')) throw notImplemented("Hive's INPUTFORMAT", { position });
  if (cursor.at('STORED', 'BY') || cursor.at('SKEWED', 'BY')) {
    throw cursor.invalid(`${cursor.peek().key} BY belongs to Hive, not to Spark SQL.`);
  }
  return cursor.accept('STORED', 'AS') ? parseIdentifier(cursor) : undefined;
}

/** The first column may be called `from` or `values`, which would also start a query. */
function atColumnList(cursor: Cursor): boolean {
  if (!cursor.at('(') || cursor.at('(', 'SELECT')) return false;
  return !startsSubquery(cursor) || startsType(cursor, 2);
}

function parseTableElement(cursor: Cursor): ColumnDefinition {
  const column = atConstraint(cursor) ? undefined : parseColumnDefinition(cursor);
  if (!column || atColumnConstraint(cursor)) throw unsupportedConstraint(cursor);
  if (cursor.at('GENERATED')) {
    throw cursor.error('UNSUPPORTED_FEATURE.TABLE_OPERATION', 'Tables of files cannot have generated columns.');
  }
  return column;
}

function parseTableClauses(cursor: Cursor): TableClauses {
  const { position } = cursor;
  const clauses = parseUnorderedClauses(cursor, TABLE_CLAUSES);
  if (clauses.provider && clauses.storedAs) throw cursor.invalid('A table has USING or STORED AS, not both.', position);
  if (clauses.clusterBy && (clauses.partitionedBy || clauses.bucketing)) {
    const other = clauses.partitionedBy ? 'PARTITIONED_BY' : 'BUCKETING';
    const sentence = 'A table with CLUSTER BY can have neither partitions nor buckets.';
    throw cursor.error(`SPECIFY_CLUSTER_BY_WITH_${other}_IS_NOT_ALLOWED`, sentence, position);
  }
  return { options: {}, properties: {}, partitionedBy: [], ...clauses };
}

function parsePartitionColumn(cursor: Cursor): TableClauses['partitionedBy'][number] {
  const following = cursor.peek(1).key;
  if (following === '(') throw notImplemented('partitioning by a transform', { position: cursor.position });
  return [',', ')', '.'].includes(following) ? { name: parseDottedName(cursor).join('.') } : parseField(cursor);
}

function acceptBucketing(cursor: Cursor): Bucketing | undefined {
  if (!cursor.accept('CLUSTERED', 'BY')) return undefined;
  const columns = parseIdentifierList(cursor);
  const sortColumns = cursor.accept('SORTED', 'BY') ? cursor.parenthesizedList(parseSortColumn) : [];
  cursor.expect('INTO');
  const count = parseInteger(cursor);
  cursor.expect('BUCKETS');
  return { count, columns, sortColumns };
}

function parseSortColumn(cursor: Cursor): string {
  const name = parseIdentifier(cursor);
  if (cursor.at('DESC')) throw cursor.invalid('Buckets can only be sorted in ascending order.');
  cursor.accept('ASC');
  return name;
}
