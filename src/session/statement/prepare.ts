import { notImplemented } from '../../errors/sql-error.ts';
import { checkColumnsForTime } from '../../functions/datetime/settings.ts';
import { loadAllFunctions } from '../../functions/registry.ts';
import type { Statement } from '../../parser/ast/index.ts';
import { outputOf } from '../../plan/plan-tree.ts';
import { cacheTable, clearCache, uncacheTable } from '../commands/cache.ts';
import { alterDatabase, createDatabase, dropDatabase, use } from '../commands/database.ts';
import { executeImmediate } from '../commands/execute-immediate.ts';
import { createFunction, dropFunction, refreshFunction } from '../commands/function.ts';
import { listSettings, resetSetting, setSetting, setTimeZone, showSetting } from '../commands/settings.ts';
import { transaction } from '../commands/transaction.ts';
import { declareVariable, dropVariable, setVariable } from '../commands/variable.ts';
import { alterViewQuery, alterViewSchema, createSourceView, createView, dropView } from '../commands/view.ts';
import { deltaOnly, deltaOr } from '../delta/routing.ts';
import { describeDatabase, describeFunction, describeQuery } from '../inspection/describe-objects.ts';
import { describeTable } from '../inspection/describe-table.ts';
import { explain } from '../inspection/explain.ts';
import { showCreateTable } from '../inspection/show-create-table.ts';
import { showCatalogs, showCurrentDatabase, showDatabases, showFunctions } from '../inspection/show-objects.ts';
import { showColumns, showPartitions, showTableProperties } from '../inspection/show-table-parts.ts';
import { showTableExtended, showTables } from '../inspection/show-tables.ts';
import { runScript } from '../script/interpreter.ts';
import { alterTable } from '../tables/alter-table.ts';
import { analyzeTables } from '../tables/analyze-table.ts';
import { createIndex, createTable, createTableLike } from '../tables/create-table.ts';
import { dropTable, truncateTable } from '../tables/drop-table.ts';
import { insert, multiInsert } from '../tables/insert.ts';
import { insertDirectory } from '../tables/insert-directory.ts';
import { refreshPath, refreshTable, repairTable } from '../tables/refresh-table.ts';
import { type Action, effect, type Preparer } from './action.ts';
import { withReferenceNames } from './reference-names.ts';
import { checkMayRun } from './role-check.ts';
import type { StatementContext } from './statement-context.ts';

type StatementOf<Kind, Candidate = Statement> = Candidate extends { kind: infer Kinds }
  ? Kind extends Kinds
    ? Candidate
    : never
  : never;

/** A command that has no result, and nothing to work out before it runs. */
function tagged<S>(tag: string, perform: (statement: S, context: StatementContext) => unknown): Preparer<S> {
  return (statement, context) => effect(tag, () => perform(statement, context));
}

const PREPARERS: { readonly [Kind in Statement['kind']]: Preparer<StatementOf<Kind>> } = {
  query: async ({ query }, context) => {
    const plan = await context.analyzeQuery(query);
    checkColumnsForTime(outputOf(plan), context.env);
    return { kind: 'query', plan: await context.analyze((analysis) => withReferenceNames(plan, analysis)) };
  },
  compound: (script, context) => ({ kind: 'script', run: () => runScript(script, context, prepareStatement) }),
  executeImmediate: (statement, context) => executeImmediate(statement, context, prepareStatement),
  explain: (statement, context) => explain(statement, context, prepareStatement),
  unsupported: ({ name, position }) => {
    throw notImplemented(name, { position });
  },

  createDatabase: tagged('CREATE SCHEMA', createDatabase),
  alterDatabase: tagged('ALTER SCHEMA', alterDatabase),
  dropDatabase: tagged('DROP SCHEMA', dropDatabase),
  use: tagged('SET', use),
  createView: tagged('CREATE VIEW', createView),
  createSourceView: tagged('CREATE VIEW', createSourceView),
  alterViewQuery: tagged('ALTER VIEW', alterViewQuery),
  alterViewSchema: tagged('ALTER VIEW', alterViewSchema),
  dropView: tagged('DROP VIEW', dropView),
  createFunction: tagged('CREATE FUNCTION', createFunction),
  dropFunction: tagged('DROP FUNCTION', dropFunction),
  refreshFunction: tagged('REFRESH', refreshFunction),

  createTable,
  createTableLike: tagged('CREATE TABLE', createTableLike),
  createIndex: tagged('CREATE INDEX', createIndex),
  alterTable: deltaOr((delta) => delta.alterTable, tagged('ALTER TABLE', alterTable)),
  dropTable: tagged('DROP TABLE', dropTable),
  truncateTable: deltaOr((delta) => delta.truncateTable, tagged('TRUNCATE TABLE', truncateTable)),
  repairTable: tagged('REPAIR TABLE', repairTable),
  refreshTable: tagged('REFRESH', refreshTable),
  refreshPath: tagged('REFRESH', refreshPath),
  analyzeTable: tagged('ANALYZE', analyzeTables),
  analyzeTables: tagged('ANALYZE', analyzeTables),
  insert,
  insertDirectory,
  multiInsert,
  cacheTable: tagged('CACHE TABLE', cacheTable),
  uncacheTable: tagged('UNCACHE TABLE', uncacheTable),
  clearCache: tagged('CLEAR CACHE', clearCache),

  update: deltaOnly((delta) => delta.update),
  delete: deltaOnly((delta) => delta.deleteRows),
  merge: deltaOnly((delta) => delta.merge),
  optimize: deltaOnly((delta) => delta.optimize),
  vacuum: deltaOnly((delta) => delta.vacuum),
  restore: deltaOnly((delta) => delta.restore),
  convertToDelta: deltaOnly((delta) => delta.convertToDelta),
  describeHistory: deltaOnly((delta) => delta.describeHistory),
  describeDetail: deltaOnly((delta) => delta.describeDetail),

  set: setSetting,
  setTimeZone,
  showSetting,
  listSettings,
  reset: tagged('RESET', resetSetting),
  declareVariable: tagged('DECLARE', declareVariable),
  setVariable,
  dropVariable: tagged('DROP VARIABLE', dropVariable),
  transaction,
  directive: ({ directive }) => ({ kind: 'directive', directive }),

  showCatalogs,
  showDatabases,
  showCurrentDatabase,
  showTables,
  showViews: showTables,
  showTableExtended,
  showTableProperties: deltaOr((delta) => delta.showTableProperties, showTableProperties),
  showColumns,
  showPartitions,
  showFunctions,
  showCreateTable,
  describeTable: deltaOr((delta) => delta.describeTable, describeTable),
  describeQuery,
  describeDatabase,
  describeFunction,
};

/** These look functions up only where they can wait for them. They are what a new connection starts with. */
const NEEDS_NO_FUNCTIONS_AHEAD: ReadonlySet<Statement['kind']> = new Set(['query', 'set', 'transaction']);

export async function prepareStatement(statement: Statement, context: StatementContext): Promise<Action> {
  checkMayRun(statement, context.session);
  if (!NEEDS_NO_FUNCTIONS_AHEAD.has(statement.kind)) await loadAllFunctions();
  return (PREPARERS[statement.kind] as Preparer)(statement, context);
}
