import { type Catalog, uncache } from '../../catalog/catalog.ts';
import type { TableEntry, ViewEntry } from '../../catalog/entries.ts';
import { quoteName } from '../../catalog/names.ts';
import { SqlError } from '../../errors/sql-error.ts';
import type * as ast from '../../parser/ast/index.ts';
import { asTable, currentEntry, findRelation, isView, relationNotFound, requireTable } from '../commands/targets.ts';
import { storeTemporaryView } from '../commands/temporary-view.ts';
import type { Commit } from '../messages.ts';
import type { StatementContext } from '../statement/statement-context.ts';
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
  if (actual === 'table') asTable(relation, 'DROP TABLE');
  await context.execution.commit((catalog) => {
    const entry = catalog.relations.get(relation.key);
    if (entry?.id === relation.entry.id) return relationRemoval(relation.key, entry, catalog);
    if (ifExists) return undefined;
    throw relationNotFound(relation.name);
  });
}

/** Only the files that the catalog lists go, so an external table loses none. */
export function relationRemoval(key: string, entry: TableEntry | ViewEntry, catalog: Catalog): Commit {
  const retired = entry.kind === 'table' ? entry.partitions.flatMap((partition) => ownedFiles(entry, partition)) : [];
  return { changes: [{ collection: 'relations', key }, ...uncache(catalog, entry.id)], retired };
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
