import { notImplemented } from '../../../errors/sql-error.ts';
import type { Cursor } from '../cursor.ts';

/** Statements that Spark runs and Firesteel does not. */
const NOT_IMPLEMENTED = `
  ADD ARCHIVE, ADD ARCHIVES, ADD FILE, ADD FILES, ADD JAR, ADD JARS, CALL, CREATE FLOW, CREATE INDEX,
  CREATE MATERIALIZED VIEW, CREATE STREAMING TABLE, DELETE FROM, DESC PROCEDURE, DESCRIBE PROCEDURE, DROP INDEX,
  LIST ARCHIVE, LIST ARCHIVES, LIST FILE, LIST FILES, LIST JAR, LIST JARS, LOAD DATA, MAP, MERGE, REDUCE,
  SET COLLATION, SHOW PROCEDURES, UPDATE`;

/** Hive's statements, which Spark recognizes only to refuse them. */
const HIVE_ONLY = `
  ALTER INDEX, CREATE ROLE, CREATE TEMPORARY MACRO, DFS, DROP ROLE, DROP TEMPORARY MACRO, EXPORT TABLE, GRANT,
  IMPORT TABLE, LOCK DATABASE, LOCK TABLE, REVOKE, SET ROLE, SHOW COMPACTIONS, SHOW CURRENT ROLES, SHOW GRANT,
  SHOW INDEXES, SHOW LOCKS, SHOW PRINCIPALS, SHOW ROLE, SHOW ROLES, SHOW TRANSACTIONS, UNLOCK DATABASE, UNLOCK TABLE`;

export function rejectUnsupported(cursor: Cursor): void {
  const missing = phraseAt(cursor, NOT_IMPLEMENTED);
  if (missing) throw notImplemented(missing, { position: cursor.position });
  const refused = phraseAt(cursor, HIVE_ONLY);
  if (refused) rejectHiveStatement(cursor, refused);
}

export function rejectHiveStatement(cursor: Cursor, name: string): never {
  throw cursor.error('INVALID_SQL_SYNTAX.UNSUPPORTED_SQL_STATEMENT', `${name} belongs to Hive, not to Spark SQL.`);
}

function phraseAt(cursor: Cursor, phrases: string): string | undefined {
  return phrases
    .split(',')
    .map((phrase) => phrase.trim())
    .find((phrase) => cursor.at(...phrase.split(' ')));
}
