import { type Catalog, uncache } from '../../catalog/catalog.ts';
import { deltaRootOf } from '../../catalog/delta-tables.ts';
import type { TableEntry, ViewEntry } from '../../catalog/entries.ts';
import { quoteName } from '../../catalog/names.ts';
import { SqlError } from '../../errors/sql-error.ts';
import type * as ast from '../../parser/ast/index.ts';
import { filesOfFolder } from '../../sources/delta/write/folder-files.ts';
import type { Storage } from '../../sources/storage.ts';
import { asTable, currentEntry, findRelation, isView, relationNotFound, requireTable } from '../commands/targets.ts';
import { storeTemporaryView } from '../commands/temporary-view.ts';
import type { Commit } from '../messages.ts';
import type { StatementContext } from '../statement/statement-context.ts';
import { isSetAside } from '../warehouse/set-aside.ts';
import { isComplete, matches, partitionNotFound, readFilter } from './partition-spec.ts';
import { ownedFiles, TableEdit } from './table-edit.ts';

export function dropTable(statement: ast.DropTable, context: StatementContext): Promise<void> {
  return dropRelation(statement, 'table', context);
}

/** Either command drops a temporary view. */
export async function dropRelation(
  { name, ifExists }: ast.DropTable | ast.DropView,
  wanted: 'table' | 'view',
  context: StatementContext,
): Promise<void> {
  const relation = await findRelation(name, ifExists, context);
  if (relation === undefined) return;
  if (relation.scope !== 'persistent') return storeTemporaryView(relation, undefined, true, context);
  const actual = isView(relation) ? 'view' : 'table';
  if (actual !== wanted) {
    throw new SqlError(
      'WRONG_COMMAND_FOR_OBJECT_TYPE',
      `${quoteName(relation.name)} is a ${actual}, and not a ${wanted}.`,
      {
        hint: `Write DROP ${actual.toUpperCase()}.`,
      },
    );
  }
  if (relation.entry.kind === 'served') asTable(relation, 'DROP TABLE');
  await context.execution.commit((catalog) => {
    const entry = catalog.relations.get(relation.key);
    if (entry?.id === relation.entry.id) return relationRemoval(relation.key, entry, catalog, context.storage);
    if (ifExists) return undefined;
    throw relationNotFound(relation.name);
  });
}

export async function relationRemoval(
  key: string,
  entry: TableEntry | ViewEntry,
  catalog: Catalog,
  storage: Storage,
): Promise<Commit> {
  const retired = entry.kind === 'table' ? await filesToDrop(entry, storage) : [];
  return { changes: [{ collection: 'relations', key }, ...uncache(catalog, entry.id)], retired };
}

/** Only the files that the catalog lists go, or those in the folder of a managed Delta table. An external table loses none. */
async function filesToDrop(table: TableEntry, storage: Storage): Promise<string[]> {
  if (!table.managed || deltaRootOf(table) === undefined)
    return table.partitions.flatMap((partition) => ownedFiles(table, partition));
  return (await filesOfFolder(table.location, storage, (name) => !isSetAside(name))).map(({ path }) => path);
}

export async function truncateTable({ name, partition }: ast.TruncateTable, context: StatementContext): Promise<void> {
  const table = await requireTable(name, 'TRUNCATE TABLE', context);
  if (!table.entry.managed)
    throw new SqlError('INVALID_STATEMENT', `The external table ${quoteName(table.name)} cannot be truncated.`);
  const filter = await readFilter(partition ?? [], table, context);
  await context.execution.commit(async (catalog) => {
    const current = currentEntry(table, catalog);
    const matching = current.partitions.filter((candidate) => matches(candidate, filter));
    if (matching.length === 0 && isComplete(filter)) throw partitionNotFound(table, filter);
    const edit = new TableEdit(current, context.storage);
    for (const each of matching) await edit.empty(each);
    return edit.toCommit(table.key);
  });
}
