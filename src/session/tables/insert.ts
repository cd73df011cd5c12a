import type { Partition, TableEntry } from '../../catalog/entries.ts';
import { quoteName } from '../../catalog/names.ts';
import { dataColumns, partitionKey } from '../../catalog/partitions.ts';
import { Usage } from '../../catalog/usage.ts';
import { SqlError } from '../../errors/sql-error.ts';
import { lowerCaseKeys } from '../../functions/options/format-options.ts';
import type * as ast from '../../parser/ast/index.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { choiceSetting } from '../../types/environment.ts';
import { asTable, currentEntry, type ResolvedTable, requireRelation } from '../commands/targets.ts';
import { findDeltaTable, loadDeltaCommands } from '../delta/routing.ts';
import type { Commit } from '../messages.ts';
import { type Effect, effect } from '../statement/action.ts';
import type { StatementContext } from '../statement/statement-context.ts';
import { compact } from './compaction.ts';
import { rowsToInsert } from './insert-columns.ts';
import { insertDirectory } from './insert-directory.ts';
import { filterOf, isComplete, matches, type PartitionFilter, staticValues } from './partition-spec.ts';
import { sourceViewTable, withPresentPartitions } from './source-view-table.ts';
import type { StagedFile } from './staged-file.ts';
import { withStaging } from './staging.ts';
import { TableEdit } from './table-edit.ts';
import { insertIntoTemporaryTable } from './temporary-table.ts';
import { rowCountOf, stageFiles } from './write-files.ts';

interface Write {
  readonly table: ResolvedTable;
  /** Their rows are committed together. */
  readonly plans: Iterable<LogicalPlan> | AsyncIterable<LogicalPlan>;
  readonly options: ast.Properties;
  readonly filter: PartitionFilter;
  /** Which partitions lose their rows: none, all that match the filter, or those that get new rows. */
  readonly replaces: 'none' | 'matching' | 'written';
}

export async function insert(statement: ast.Insert, context: StatementContext): Promise<Effect> {
  if (await findDeltaTable(statement.table, context)) return (await loadDeltaCommands()).insert(statement, context);
  const relation = await requireRelation(statement.table, context);
  if (statement.replaceWhere !== undefined) {
    throw new SqlError('UNSUPPORTED_FEATURE.TABLE_OPERATION', 'REPLACE WHERE needs a Delta table.');
  }
  const { entry } = relation;
  if (entry.kind === 'memory' && entry.isTable)
    return insertIntoTemporaryTable(statement, { ...relation, entry }, context);
  const table = entry.kind === 'source' ? await sourceViewTable(relation, entry, context) : asTable(relation, 'INSERT');
  const fixed = await staticValues(statement.partition ?? [], table, context);
  const usage = new Usage();
  const plan = await rowsToInsert(statement, table, fixed, usage, context);
  const options = lowerCaseKeys({ ...table.entry.options, ...statement.options });
  const filter = filterOf(fixed, table, context);
  const mode =
    options.partitionoverwritemode ?? choiceSetting(context.env, 'spark.sql.sources.partitionOverwriteMode', 'STATIC');
  const overwrites = mode.toUpperCase() === 'DYNAMIC' && !isComplete(filter) ? 'written' : 'matching';
  const replaces = statement.overwrite ? overwrites : 'none';
  if (replaces === 'matching' && usage.relations.has(table.entry.id)) {
    throw new SqlError(
      'UNSUPPORTED_OVERWRITE.TABLE',
      `The query reads ${quoteName(table.name)}, so it cannot overwrite it.`,
    );
  }
  const isSkipped =
    statement.ifPartitionNotExists && table.entry.partitions.some((partition) => matches(partition, filter));
  return {
    ...effect('INSERT', () =>
      isSkipped ? 0 : writeRows({ table, plans: [plan], options, filter, replaces }, context),
    ),
    plan,
  };
}

/** Each insert commits by itself, as in Spark, but all are analyzed before the first runs. */
export async function multiInsert({ inserts }: ast.MultiInsert, context: StatementContext): Promise<Effect> {
  const effects: Effect[] = [];
  for (const each of inserts)
    effects.push(await (each.kind === 'insert' ? insert(each, context) : insertDirectory(each, context)));
  return effect('INSERT', async () => {
    let rowCount = 0;
    for (const each of effects) rowCount += (await each.perform()) as number;
    return rowCount;
  });
}

export async function writeRows(write: Write, context: StatementContext): Promise<number> {
  const { table } = write;
  const isInCatalog = table.scope === 'persistent';
  const staged = await withStaging(table.entry.location, context, async (staging) => {
    const files = await stageAll(write, staging, context);
    await context.execution.commit(async (catalog) => {
      if (isInCatalog) return commitOf(write, currentEntry(table, catalog), files, context);
      return {
        ...(await commitOf(write, await withPresentPartitions(table.entry, context), files, context)),
        changes: [],
      };
    });
    return files;
  });
  if (isInCatalog) await compact(table, partitionKeysOf(staged), context);
  return rowCountOf(staged);
}

async function stageAll(
  { table, plans, options }: Write,
  staging: string,
  context: StatementContext,
): Promise<StagedFile[]> {
  const { provider, bucketing } = table.entry;
  const request = { columns: dataColumns(table.entry), provider, options, bucketing, staging };
  let staged: StagedFile[] = [];
  for await (const plan of plans) {
    staged = staged.concat(await stageFiles({ ...request, plan, firstFileNumber: staged.length }, context));
  }
  return staged;
}

async function commitOf(
  { table, filter, replaces }: Write,
  current: TableEntry,
  staged: readonly StagedFile[],
  { storage }: StatementContext,
): Promise<Commit> {
  const written = partitionKeysOf(staged);
  const isWritten = ({ values }: Partition): boolean => written.has(partitionKey(values));
  const isReplaced = (partition: Partition): boolean =>
    replaces === 'written' ? isWritten(partition) : replaces === 'matching' && matches(partition, filter);
  const edit = new TableEdit(current, storage);
  for (const partition of current.partitions.filter(isReplaced)) {
    await edit.empty(partition);
    if (!isComplete(filter) && !isWritten(partition)) edit.forget(partition);
  }
  if (isComplete(filter)) edit.findOrAdd(filter);
  edit.add(staged);
  return edit.toCommit(table.key);
}

function partitionKeysOf(staged: readonly StagedFile[]): Set<string> {
  return new Set(staged.map(({ values }) => partitionKey(values)));
}
