import { type Catalog, keyOf } from '../../../catalog/catalog.ts';
import { DELTA } from '../../../catalog/delta-tables.ts';
import type { QualifiedName, TableEntry } from '../../../catalog/entries.ts';
import { fullName, quoteName } from '../../../catalog/names.ts';
import { notImplemented, SqlError } from '../../../errors/sql-error.ts';
import type * as ast from '../../../parser/ast/index.ts';
import type { LogicalPlan } from '../../../plan/logical-plan.ts';
import { blankTable, checkWritable } from '../../../sources/delta/define/define-table.ts';
import { findSnapshot } from '../../../sources/delta/log/load-snapshot.ts';
import { LOG_FOLDER } from '../../../sources/delta/log/locations.ts';
import type { Snapshot, TableState } from '../../../sources/delta/log/snapshot.ts';
import { layoutOf } from '../../../sources/delta/table/layout.ts';
import { filesOfFolder } from '../../../sources/delta/write/folder-files.ts';
import { RowKind } from '../../../sources/delta/write/table-writer.ts';
import { readingAll } from '../../../sources/delta/write/transaction.ts';
import { isHidden } from '../../../sources/listing/list-files.ts';
import {
  isNameTaken,
  newRelationName,
  relationExists,
  relationNotFound,
  requireDatabase,
} from '../../commands/targets.ts';
import { type Effect, effect } from '../../statement/action.ts';
import { checkMayWrite } from '../../statement/role-check.ts';
import type { StatementContext } from '../../statement/statement-context.ts';
import { type TableShell, tableShell } from '../../tables/table-definition.ts';
import { type DeltaTable, findDeltaTable } from '../routing.ts';
import { checkMayWriteTo } from '../target.ts';
import { rowsOfKind, type Write, writeAndCommit, writeMetrics } from '../writing.ts';
import { checkSameDefinition, definedTable } from './declaration.ts';

interface KnownTable extends DeltaTable {
  /** Absent where its folder has no log. */
  readonly base: Snapshot | undefined;
}

export async function createTable(statement: ast.CreateTable, context: StatementContext): Promise<Effect> {
  checkMayWrite(context.session);
  if (statement.bucketing !== undefined)
    throw new SqlError('DELTA_OPERATION_NOT_ALLOWED', 'A Delta table cannot have buckets.');
  if (statement.clusterBy !== undefined) throw notImplemented('CLUSTER BY in a Delta table');
  const known = await findDeltaTable(statement.name, context);
  // Read before the query pins its own version of the table, so that no commit can slip in unseen between the two.
  const base = known && (await findSnapshot(known.root, context.storage));
  const plan = statement.query && (await context.analyzeQuery(statement.query));
  const create = async (): Promise<void> => {
    if (known?.scope === 'path') return createAtPath(statement, { ...known, base }, plan, context);
    return createInCatalog(statement, known?.scope === 'persistent' ? { ...known, base } : undefined, plan, context);
  };
  return { ...effect('CREATE TABLE', create), plan };
}

function replaces({ mode }: ast.CreateTable): boolean {
  return mode === 'replace' || mode === 'createOrReplace';
}

async function createAtPath(
  statement: ast.CreateTable,
  { root, name, base }: KnownTable,
  plan: LogicalPlan | undefined,
  context: StatementContext,
): Promise<void> {
  if (statement.location !== undefined)
    throw new SqlError('DELTA_AMBIGUOUS_PATHS_IN_CREATE_TABLE', 'A table that is named by its path takes no LOCATION.');
  if (base === undefined && statement.mode === 'replace') throw relationNotFound(name);
  if (base === undefined || replaces(statement)) await writeTable(statement, root, base, plan, context);
  else if (statement.mode === 'create')
    throw new SqlError('TABLE_OR_VIEW_ALREADY_EXISTS', `There is a Delta table at ${root}.`);
}

async function createInCatalog(
  statement: ast.CreateTable,
  known: KnownTable | undefined,
  plan: LogicalPlan | undefined,
  context: StatementContext,
): Promise<void> {
  const { storage, catalog } = context;
  const name = await newRelationName(statement.name, context);
  const shell = tableShell(statement, name.name, requireDatabase(name.database, catalog), context.env);
  if (known !== undefined && replaces(statement)) {
    if (!shell.managed && shell.location !== known.root) {
      throw new SqlError(
        'DELTA_TABLE_LOCATION_MISMATCH',
        `${quoteName(known.name)} is at ${known.root}, and cannot move.`,
      );
    }
    await writeTable(statement, known.root, known.base, plan, context);
    return;
  }
  if (!(await isFree(statement, name, catalog, context))) return;
  if (statement.mode === 'replace') throw relationNotFound(fullName(name));
  if (statement.external && shell.managed)
    throw new SqlError('INVALID_STATEMENT', 'An external table needs a LOCATION.');
  await context.host.takeLock();
  const base = shell.managed ? undefined : await findSnapshot(shell.location, storage);
  const adopts = base !== undefined && plan === undefined && (!replaces(statement) || statement.columns.length === 0);
  if (adopts) await checkSameDefinition(statement, base, context);
  const table = adopts
    ? base
    : await writeTable(statement, shell.location, replaces(statement) ? base : undefined, plan, context);
  try {
    await context.execution.commit(async (newest) => {
      if (!(await isFree(statement, name, newest, context))) return undefined;
      return { changes: [{ collection: 'relations', key: keyOf(name), entry: deltaEntry(shell, table) }] };
    });
  } catch (thrown) {
    // The folder would otherwise keep the name from being used.
    if (shell.managed) await storage.remove(shell.location);
    throw thrown;
  }
}

/** The catalog keeps the columns as they were at first, and no reader relies on them. */
export function deltaEntry(shell: TableShell, table: TableState): TableEntry {
  const columns = layoutOf(table).columns.map(({ name, type, comment }) => ({ name, type, comment }));
  return {
    ...shell,
    provider: DELTA,
    properties: {},
    columns,
    partitionColumnCount: 0,
    partitions: [],
    summary: undefined,
  };
}

async function isFree(
  statement: ast.CreateTable,
  name: QualifiedName,
  catalog: Catalog,
  context: StatementContext,
): Promise<boolean> {
  requireDatabase(name.database, catalog);
  if (!(await isNameTaken(name, catalog, context))) return true;
  if (statement.mode === 'ifNotExists') return false;
  if (!replaces(statement)) throw relationExists(name);
  throw new SqlError(
    'UNSUPPORTED_FEATURE.TABLE_OPERATION',
    `${quoteName(fullName(name))} is no Delta table, so it cannot be replaced.`,
  );
}

/** Makes the first version of a table, or one that keeps nothing of `base` but its history. */
async function writeTable(
  statement: ast.CreateTable,
  root: string,
  base: Snapshot | undefined,
  plan: LogicalPlan | undefined,
  context: StatementContext,
): Promise<TableState> {
  await checkMayWriteTo(root, context);
  if (base === undefined) await checkVacant(root, context);
  else checkReplaceable(base);
  const table = await definedTable(statement, base ?? blankTable(root), plan, context);
  const verb = { create: 'CREATE', ifNotExists: 'CREATE', replace: 'REPLACE', createOrReplace: 'CREATE OR REPLACE' }[
    statement.mode
  ];
  const describe: Write['describe'] = (written) => ({
    base,
    operation: `${verb} TABLE${plan === undefined ? '' : ' AS SELECT'}`,
    parameters: {
      partitionBy: JSON.stringify(table.metadata.partitionColumns),
      properties: JSON.stringify(table.metadata.configuration),
    },
    metrics: plan && writeMetrics(written),
    removed: base && [...base.files.values()],
    reading: base && readingAll(base),
  });
  await writeAndCommit({ table, plans: plan ? [rowsOfKind(plan, RowKind.inserted, context)] : [], describe }, context);
  if (base === undefined) await syncNewFolder(root, context);
  return table;
}

function checkReplaceable(base: Snapshot): void {
  checkWritable(base);
  const [domain] = base.domains.keys();
  if (domain !== undefined)
    throw notImplemented(`replacing the Delta table ${base.root}, which has the metadata of ${domain}`);
}

/** Other files would go with the table's own, at a VACUUM or a DROP. */
async function checkVacant(root: string, { storage }: StatementContext): Promise<void> {
  const files = await filesOfFolder(root, storage, (name) => name === LOG_FOLDER || !isHidden(name));
  if (files.length === 0 && (await storage.status(root))?.isDirectory !== false) return;
  throw new SqlError('DELTA_CREATE_TABLE_WITH_NON_EMPTY_LOCATION', `${root} already holds files.`, {
    hint: 'Remove them, read a Delta table there with CREATE TABLE … LOCATION alone, or write CONVERT TO DELTA.',
  });
}

async function syncNewFolder(root: string, { host }: StatementContext): Promise<void> {
  for (const folder of [root, root.slice(0, root.lastIndexOf('/')) || '/'])
    await host.unconfinedStorage.syncFolder(folder);
}
