import type { Partition, TableEntry } from '../../catalog/entries.ts';
import { quoteName } from '../../catalog/names.ts';
import { newPartition, type PartitionValues, partitionFolder, partitionName } from '../../catalog/partitions.ts';
import { resolvePath } from '../../catalog/paths.ts';
import { filesOf } from '../../catalog/table-files.ts';
import { SqlError } from '../../errors/sql-error.ts';
import type * as ast from '../../parser/ast/index.ts';
import { currentEntry, type ResolvedTable } from '../commands/targets.ts';
import type { StatementContext } from '../statement/statement-context.ts';
import { matches, partitionNotFound, readFilter, readValues } from './partition-spec.ts';
import { TableEdit } from './table-edit.ts';

type ActionOf<Kind> = Extract<ast.AlterAction, { kind: Kind }>;

export async function addPartitions(
  table: ResolvedTable,
  action: ActionOf<'addPartitions'>,
  context: StatementContext,
): Promise<void> {
  const added = await Promise.all(action.partitions.map((each) => partitionToAdd(table, each, context)));
  await editPartitions(table, context, (edit) => {
    for (const partition of added) {
      if (edit.find(partition.values) === undefined) edit.put(partition);
      else if (!action.ifNotExists) throw partitionExists(table, partition.values);
    }
  });
}

/** Files that another program has put into the partition's folder are read, and stay that program's. */
async function partitionToAdd(
  table: ResolvedTable,
  { spec, location }: ActionOf<'addPartitions'>['partitions'][number],
  context: StatementContext,
): Promise<Partition> {
  const values = await readValues(spec, table, context);
  if (location !== undefined) return { values, location: resolvePath(location, table.entry.location) };
  const present = await filesOf(table.entry, { values }, context.storage);
  return present.length > 0 ? { values } : newPartition(table.entry, values);
}

export async function dropPartitions(
  table: ResolvedTable,
  action: ActionOf<'dropPartitions'>,
  context: StatementContext,
): Promise<void> {
  const filters = await Promise.all(action.partitions.map((spec) => readFilter(spec, table, context)));
  await editPartitions(table, context, (edit, current) => {
    for (const filter of filters) {
      const matching = current.partitions.filter((partition) => matches(partition, filter));
      if (matching.length === 0 && !action.ifExists) throw partitionNotFound(table, filter);
      for (const partition of matching) edit.drop(partition);
    }
  });
}

export async function renamePartition(
  table: ResolvedTable,
  action: ActionOf<'renamePartition'>,
  context: StatementContext,
): Promise<void> {
  const from = await readValues(action.from, table, context);
  const values = await readValues(action.to, table, context);
  await editPartitions(table, context, (edit, current) => {
    const partition = existing(edit, table, from);
    if (edit.find(values) !== undefined) throw partitionExists(table, values);
    edit.forget(partition);
    // Files that the table does not own stay in their folder.
    if (partition.files === undefined) edit.put({ values, location: partitionFolder(current, partition) });
    else edit.moveFiles(partition, partitionFolder(current, edit.put({ values, files: partition.files })));
  });
}

export async function setPartitionLocation(
  table: ResolvedTable,
  spec: ast.PartitionSpec,
  location: string,
  context: StatementContext,
): Promise<void> {
  const values = await readValues(spec, table, context);
  await editPartitions(table, context, (edit, current) => {
    existing(edit, table, values);
    edit.put({ values, location: resolvePath(location, current.location) });
  });
}

function editPartitions(
  table: ResolvedTable,
  context: StatementContext,
  change: (edit: TableEdit, current: TableEntry) => void,
): Promise<void> {
  return context.execution.commit((catalog) => {
    const current = currentEntry(table, catalog);
    const edit = new TableEdit(current, context.storage);
    change(edit, current);
    return edit.toCommit(table.key);
  });
}

function existing(edit: TableEdit, table: ResolvedTable, values: PartitionValues): Partition {
  const partition = edit.find(values);
  if (partition === undefined) throw partitionNotFound(table, values);
  return partition;
}

function partitionExists({ entry, name }: ResolvedTable, values: PartitionValues): SqlError {
  return new SqlError(
    'PARTITIONS_ALREADY_EXIST',
    `${quoteName(name)} has the partition ${partitionName(entry, values)} already.`,
  );
}
