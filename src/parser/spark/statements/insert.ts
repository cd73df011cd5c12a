import type { Insert, InsertDirectory, Relation, Statement } from '../../ast/index.ts';
import { atString, parseString } from '../constants.ts';
import type { Cursor } from '../cursor.ts';
import { parseExpression } from '../expressions/expression.ts';
import { startsSubquery } from '../lookahead.ts';
import { parseIdentifierList } from '../names.ts';
import { parseObjectName } from '../object-names.ts';
import { acceptPartitionSpec, parseProperties, parsePropertiesAfter } from '../properties.ts';
import { parseFromClause } from '../queries/from.ts';
import {
  acceptWithClause,
  parseQuery,
  parseQueryFrom,
  parseQueryPrimary,
  parseSelectsAfterFrom,
  underWith,
} from '../queries/query.ts';
import { parseResultClauses } from '../queries/result-clauses.ts';
import { parseSelect } from '../queries/select.ts';
import { acceptProvider, acceptStoredAs } from './create-table.ts';
import { acceptBeforeName, acceptIfNotExists } from './phrases.ts';
import { acceptRowChange } from './row-changes.ts';
import { acceptUnsupported } from './unsupported.ts';

type InsertTarget = Omit<Insert, 'query'> | Omit<InsertDirectory, 'query'>;

/** Queries and inserts are read together, since both may start with WITH or with FROM. */
export function parseQueryOrInsert(cursor: Cursor): Statement {
  const { position } = cursor;
  const withClause = acceptWithClause(cursor);
  if (cursor.at('INSERT')) return { ...parseTarget(cursor), query: underWith(withClause, parseQuery(cursor)) };
  const change = withClause && acceptRowChange(cursor);
  if (change) return { ...change, commonTables: withClause };
  const unsupported = withClause && acceptUnsupported(cursor);
  if (unsupported) return unsupported;
  const from = cursor.at('FROM') ? parseFromClause(cursor) : undefined;
  if (from && cursor.at('INSERT')) {
    const inserts: (Insert | InsertDirectory)[] = [];
    while (cursor.at('INSERT')) {
      inserts.push({ ...parseTarget(cursor), query: underWith(withClause, parseSelectOver(cursor, from)) });
    }
    return { kind: 'multiInsert', position, inserts };
  }
  const first = from ? parseSelectsAfterFrom(cursor, from) : parseQueryPrimary(cursor);
  return { kind: 'query', position, query: underWith(withClause, parseQueryFrom(cursor, first)) };
}

function parseSelectOver(cursor: Cursor, from: Relation): Relation {
  if (!cursor.at('SELECT')) throw cursor.unexpected('SELECT');
  return parseResultClauses(cursor, parseSelect(cursor, from));
}

function parseTarget(cursor: Cursor): InsertTarget {
  const position = cursor.next().start;
  const overwrite = cursor.expectChoice({ INTO: false, OVERWRITE: true });
  if (overwrite && (cursor.accept('LOCAL', 'DIRECTORY') || cursor.accept('DIRECTORY'))) {
    const path = atString(cursor) ? parseString(cursor) : undefined;
    const provider = acceptProvider(cursor) ?? acceptStoredAs(cursor);
    return { kind: 'insertDirectory', position, path, provider, options: parsePropertiesAfter(cursor, 'OPTIONS') };
  }
  acceptBeforeName(cursor, 'TABLE');
  const table = parseObjectName(cursor);
  const options = cursor.at('WITH', '(') && cursor.accept('WITH') ? parseProperties(cursor) : undefined;
  const partition = acceptPartitionSpec(cursor);
  const ifPartitionNotExists = acceptIfNotExists(cursor);
  if (ifPartitionNotExists && !(overwrite && partition?.every(({ value }) => value))) {
    throw cursor.invalid('IF NOT EXISTS needs INSERT OVERWRITE and a value for each partition column.', position);
  }
  const byName = cursor.accept('BY', 'NAME');
  const columns = !byName && cursor.at('(') && !startsSubquery(cursor) ? parseIdentifierList(cursor) : undefined;
  const replaces = !overwrite && partition === undefined && cursor.accept('REPLACE', 'WHERE');
  const replaceWhere = replaces ? cursor.sourced(parseExpression) : undefined;
  return {
    kind: 'insert',
    position,
    table,
    overwrite,
    options,
    partition,
    ifPartitionNotExists,
    columns,
    byName,
    replaceWhere,
  };
}
