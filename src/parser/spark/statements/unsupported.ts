import type { Unsupported } from '../../ast/index.ts';
import type { Cursor } from '../cursor.ts';
import { parseRawText } from './settings.ts';

/** Statements that Spark runs and Firesteel does not. */
const NOT_IMPLEMENTED = phrases(`
  ADD ARCHIVE, ADD ARCHIVES, ADD FILE, ADD FILES, ADD JAR, ADD JARS, CALL, CREATE FLOW, CREATE INDEX,
  CREATE MATERIALIZED VIEW, CREATE STREAMING TABLE, DESC PROCEDURE, DESCRIBE PROCEDURE, DROP INDEX,
  LIST ARCHIVE, LIST ARCHIVES, LIST FILE, LIST FILES, LIST JAR, LIST JARS, LOAD DATA, MAP, REDUCE,
  SET COLLATION, SHOW PROCEDURES`);

/** Hive's statements, which Spark recognizes only to refuse them. */
const HIVE_ONLY = phrases(`
  ALTER INDEX, CREATE ROLE, CREATE TEMPORARY MACRO, DFS, DROP ROLE, DROP TEMPORARY MACRO, EXPORT TABLE, GRANT,
  IMPORT TABLE, LOCK DATABASE, LOCK TABLE, REVOKE, SET ROLE, SHOW COMPACTIONS, SHOW CURRENT ROLES, SHOW GRANT,
  SHOW INDEXES, SHOW LOCKS, SHOW PRINCIPALS, SHOW ROLE, SHOW ROLES, SHOW TRANSACTIONS, UNLOCK DATABASE, UNLOCK TABLE`);

/** Knows such a statement by its first words, and skips the rest of it. */
export function acceptUnsupported(cursor: Cursor): Unsupported | undefined {
  const { position } = cursor;
  const refused = HIVE_ONLY.find((words) => cursor.at(...words));
  if (refused) rejectHiveStatement(cursor, refused.join(' '));
  const missing = NOT_IMPLEMENTED.find((words) => cursor.at(...words));
  if (!missing) return undefined;
  parseRawText(cursor);
  return { kind: 'unsupported', position, name: missing.join(' ') };
}

export function rejectHiveStatement(cursor: Cursor, name: string): never {
  throw cursor.error('INVALID_SQL_SYNTAX.UNSUPPORTED_SQL_STATEMENT', `${name} belongs to Hive, not to Spark SQL.`);
}

function phrases(list: string): string[][] {
  return list.split(',').map((phrase) => phrase.trim().split(' '));
}
