import type { Statement } from '../../parser/ast/index.ts';

type Kind = Statement['kind'];

/** These change nothing, so the cluster may analyze them ahead, and be sent them again. */
export const READING: ReadonlySet<Kind> = new Set([
  ...(['query', 'explain', 'listSettings', 'set'] as const),
  ...(['showCatalogs', 'showDatabases', 'showCurrentDatabase', 'showTables', 'showViews', 'showColumns'] as const),
  ...(['showTableExtended', 'showTableProperties', 'showPartitions', 'showFunctions', 'showCreateTable'] as const),
  ...(['describeTable', 'describeQuery', 'describeDatabase', 'describeFunction'] as const),
  ...(['describeHistory', 'describeDetail'] as const),
]);

/** These are about the connection, and never reach the cluster as text. */
export const LOCAL: ReadonlySet<Kind> = new Set(['transaction', 'directive', 'showSetting', 'setTimeZone', 'reset']);

/** The commands that have no result set, with their tags. Any other may turn out to have one. */
export const COMMAND_TAGS: Readonly<Partial<Record<Kind, string>>> = {
  createDatabase: 'CREATE SCHEMA',
  alterDatabase: 'ALTER SCHEMA',
  dropDatabase: 'DROP SCHEMA',
  use: 'SET',
  createView: 'CREATE VIEW',
  createSourceView: 'CREATE VIEW',
  alterViewQuery: 'ALTER VIEW',
  alterViewSchema: 'ALTER VIEW',
  dropView: 'DROP VIEW',
  createFunction: 'CREATE FUNCTION',
  dropFunction: 'DROP FUNCTION',
  refreshFunction: 'REFRESH',
  createTable: 'CREATE TABLE',
  createTableLike: 'CREATE TABLE',
  alterTable: 'ALTER TABLE',
  dropTable: 'DROP TABLE',
  truncateTable: 'TRUNCATE TABLE',
  repairTable: 'REPAIR TABLE',
  refreshTable: 'REFRESH',
  refreshPath: 'REFRESH',
  analyzeTable: 'ANALYZE',
  analyzeTables: 'ANALYZE',
  insert: 'INSERT',
  insertDirectory: 'INSERT',
  multiInsert: 'INSERT',
  update: 'UPDATE',
  delete: 'DELETE',
  merge: 'MERGE',
  cacheTable: 'CACHE TABLE',
  uncacheTable: 'UNCACHE TABLE',
  clearCache: 'CLEAR CACHE',
  declareVariable: 'DECLARE',
  setVariable: 'SET',
  dropVariable: 'DROP VARIABLE',
};
