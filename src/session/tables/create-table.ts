import { type Catalog, keyOf } from '../../catalog/catalog.ts';
import type { QualifiedName, TableColumn, TableEntry } from '../../catalog/entries.ts';
import { dataColumns, partitionColumns } from '../../catalog/partitions.ts';
import { formatOf } from '../../catalog/providers.ts';
import { discoverPartitions } from '../../catalog/table-files.ts';
import { notImplemented, SqlError } from '../../errors/sql-error.ts';
import { checkColumnsForTime } from '../../functions/datetime/settings.ts';
import type * as ast from '../../parser/ast/index.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { openFileSet } from '../../sources/open-file-set.ts';
import { isNameTaken, newRelationName, relationExists, requireDatabase, requireRelation } from '../commands/targets.ts';
import { isDeltaProvider, loadDeltaCommands } from '../delta/routing.ts';
import { declaredColumns } from '../inspection/relation-columns.ts';
import { declaredFieldsOf, type Effect, effect } from '../statement/action.ts';
import { projectColumns } from '../statement/run-plan.ts';
import type { StatementContext } from '../statement/statement-context.ts';
import { defineColumn } from './columns.ts';
import type { StagedFile } from './staged-file.ts';
import { withStaging } from './staging.ts';
import { type TableShell, tableShell, withColumns } from './table-definition.ts';
import { TableEdit } from './table-edit.ts';
import { createTemporaryTable } from './temporary-table.ts';
import { stageFiles } from './write-files.ts';

interface Target {
  readonly name: QualifiedName;
  readonly ifNotExists: boolean;
  readonly shell: TableShell;
}

export async function createTable(statement: ast.CreateTable, context: StatementContext): Promise<Effect> {
  if (statement.temporary) return createTemporaryTable(statement, context);
  if (isDeltaProvider(statement.provider ?? statement.storedAs, context))
    return (await loadDeltaCommands()).createTable(statement, context);
  const { mode, query } = statement;
  const plan = query && (await context.analyzeQuery(query));
  const create = async (): Promise<void> => {
    if (mode === 'replace' || mode === 'createOrReplace') {
      throw new SqlError('UNSUPPORTED_FEATURE.TABLE_OPERATION', 'A table of files cannot be replaced.', {
        hint: 'Drop it and create it again, or use a Delta table.',
      });
    }
    const target = await findTarget(statement, mode === 'ifNotExists', context);
    if (target === undefined) return;
    if (statement.external && target.shell.managed)
      throw new SqlError('INVALID_STATEMENT', 'An external table needs a LOCATION.');
    const partitionNames = statement.partitionedBy.map(({ name }) => name);
    if (plan !== undefined) return createFromQuery(target, plan, partitionNames, context);
    await register(target, await declaredTable(statement, target.shell, partitionNames, context), undefined, context);
  };
  return { ...effect('CREATE TABLE', create), plan };
}

/** An index changes no answer, so none is kept. */
export async function createIndex({ table }: ast.CreateIndex, context: StatementContext): Promise<void> {
  await requireRelation(table, context);
  context.execution.reports.send({ kind: 'notice', message: 'Firesteel keeps no indexes, so none was created.' });
}

export async function createTableLike(statement: ast.CreateTableLike, context: StatementContext): Promise<void> {
  const source = await requireRelation(statement.source, context);
  const model = source.entry.kind === 'table' ? source.entry : undefined;
  const provider = statement.provider ?? statement.storedAs ?? model?.provider;
  if (isDeltaProvider(provider, context)) throw notImplemented('CREATE TABLE … LIKE for a Delta table');
  const inherited = {
    provider,
    bucketing: model?.bucketing,
    collation: model?.collation,
    options: { ...model?.options, ...statement.options },
  };
  const target = await findTarget({ ...statement, ...inherited }, statement.ifNotExists, context);
  if (target === undefined) return;
  const partitionNames = model === undefined ? [] : partitionColumns(model).map(({ name }) => name);
  const table = withColumns(target.shell, await declaredColumns(source, context), partitionNames, context.env);
  await register(target, table, undefined, context);
}

/** `undefined` where the table exists and that is no error. */
async function findTarget(
  statement: ast.CreateTable | ast.CreateTableLike,
  ifNotExists: boolean,
  context: StatementContext,
): Promise<Target | undefined> {
  const name = await newRelationName(statement.name, context);
  const shell = tableShell(statement, name.name, requireDatabase(name.database, context.catalog), context.env);
  const target = { name, ifNotExists, shell };
  return (await isFree(target, context.catalog, context)) ? target : undefined;
}

async function isFree({ name, ifNotExists }: Target, catalog: Catalog, context: StatementContext): Promise<boolean> {
  requireDatabase(name.database, catalog);
  if (!(await isNameTaken(name, catalog, context))) return true;
  if (ifNotExists) return false;
  throw relationExists(name);
}

async function declaredTable(
  statement: ast.CreateTable,
  shell: TableShell,
  partitionNames: readonly string[],
  context: StatementContext,
): Promise<TableEntry> {
  if (statement.columns.length === 0) return inferredTable(shell, context);
  const columns: TableColumn[] = [];
  for (const column of statement.columns) columns.push(await defineColumn(column, shell.collation, context));
  for (const { name, type, comment } of statement.partitionedBy)
    if (type !== undefined) columns.push({ name, type, comment });
  return withColumns(shell, columns, partitionNames, context.env);
}

async function inferredTable(shell: TableShell, { storage, env }: StatementContext): Promise<TableEntry> {
  if (shell.managed)
    throw new SqlError('UNABLE_TO_INFER_SCHEMA', 'A table needs columns, a query, or the LOCATION of its files.');
  const request = { format: formatOf(shell.provider), paths: [shell.location], options: shell.options };
  const { schema, partitionColumnCount } = await openFileSet(request, storage, env);
  const partitionNames = schema.slice(schema.length - partitionColumnCount).map(({ name }) => name);
  const table = withColumns(shell, schema, partitionNames, env);
  return partitionColumnCount === 0 ? table : { ...table, partitions: await discoverPartitions(table, storage) };
}

function createFromQuery(
  target: Target,
  query: LogicalPlan,
  partitionNames: readonly string[],
  context: StatementContext,
): Promise<void> {
  const fields = declaredFieldsOf(query);
  const table = withColumns(target.shell, fields, partitionNames, context.env);
  const plan = projectColumns(query, context, (columns) =>
    table.columns.map((column) => columns[fields.indexOf(column)]),
  );
  return withStaging(table.location, context, async (staging) => {
    const { provider, options, bucketing } = table;
    await register(
      target,
      table,
      await stageFiles({ plan, columns: dataColumns(table), provider, options, bucketing, staging }, context),
      context,
    );
  });
}

function register(
  target: Target,
  table: TableEntry,
  staged: readonly StagedFile[] | undefined,
  context: StatementContext,
): Promise<void> {
  checkColumnsForTime(table.columns, context.env);
  return context.execution.commit(async (catalog) => {
    if (!(await isFree(target, catalog, context))) return undefined;
    const edit = new TableEdit(table, context.storage);
    edit.add(staged ?? []);
    return {
      ...edit.toCommit(keyOf(target.name)),
      vacant: table.managed || staged !== undefined ? [table.location] : [],
    };
  });
}
