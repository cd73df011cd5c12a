import type { Partition } from '../../catalog/entries.ts';
import { quoteName } from '../../catalog/names.ts';
import { partitionFolder, partitionKey } from '../../catalog/partitions.ts';
import { discoverPartitions } from '../../catalog/table-files.ts';
import { SqlError } from '../../errors/sql-error.ts';
import type * as ast from '../../parser/ast/index.ts';
import { type ResolvedTable, requireRelation, requireTable, updateEntry } from '../commands/targets.ts';
import type { StatementContext } from '../statement/statement-context.ts';

/** Each statement lists its files anew and checks its caches against them, so there is nothing to forget. */
export async function refreshTable({ name }: ast.Refresh, context: StatementContext): Promise<void> {
  await requireRelation(name, context);
}

export function refreshPath(): void {}

export async function repairTable({ name, mode }: ast.RepairTable, context: StatementContext): Promise<void> {
  await syncPartitions(await requireTable(name, 'REPAIR TABLE', context), mode, context);
}

/** Adds the partitions whose folders the catalog does not know, and drops those whose folders are gone. */
export async function syncPartitions(
  table: ResolvedTable,
  mode: ast.RepairTable['mode'],
  context: StatementContext,
): Promise<void> {
  if (table.entry.partitionColumnCount === 0) {
    throw new SqlError('NOT_A_PARTITIONED_TABLE', `${quoteName(table.name)} has no partition columns.`);
  }
  const { storage } = context;
  await updateEntry(table, context, async (current) => {
    const kept: Partition[] = [];
    for (const partition of current.partitions) {
      const mayBeGone = mode !== 'add' && partition.files?.length !== 0;
      if (!mayBeGone || (await storage.status(partitionFolder(current, partition)))) kept.push(partition);
    }
    const known = new Set(kept.map(({ values }) => partitionKey(values)));
    const found = mode === 'drop' ? [] : await discoverPartitions(current, storage);
    return { ...current, partitions: [...kept, ...found.filter(({ values }) => !known.has(partitionKey(values)))] };
  });
}
