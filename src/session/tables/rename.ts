import { keyOf } from '../../catalog/catalog.ts';
import { deltaRootOf } from '../../catalog/delta-tables.ts';
import type { TableEntry, TemporaryView, ViewEntry } from '../../catalog/entries.ts';
import { checkStorableName, foldName, qualifyName, quoteName } from '../../catalog/names.ts';
import { partitionFolder } from '../../catalog/partitions.ts';
import { withEntry } from '../../catalog/session-state.ts';
import type { ResolvedRelation } from '../../catalog/usage.ts';
import { SqlError } from '../../errors/sql-error.ts';
import type * as ast from '../../parser/ast/index.ts';
import { join } from '../../sources/locations.ts';
import { asTable, currentEntry, isNameTaken, relationExists, requireDatabase } from '../commands/targets.ts';
import type { Commit } from '../messages.ts';
import type { StatementContext } from '../statement/statement-context.ts';
import { TableEdit } from './table-edit.ts';

export async function renameRelation(
  relation: ResolvedRelation,
  to: ast.ObjectName,
  context: StatementContext,
): Promise<void> {
  const parts = await context.partsOf(to);
  if (relation.scope === 'temporary') return renameTemporaryView(relation, parts, context);
  const database = relation.name[relation.name.length - 2];
  const name = qualifyName(parts, database, context.env);
  if (name.database !== database)
    throw new SqlError('INVALID_STATEMENT', `${quoteName(relation.name)} cannot move to another database.`);
  if (relation.entry.kind === 'served') asTable(relation, 'ALTER TABLE');
  await context.execution.commit(async (catalog): Promise<Commit> => {
    if (relation.scope === 'global') {
      if (catalog.globalViews.has(name.name)) throw relationExists(name);
      const entry = catalog.globalViews.get(relation.key);
      return {
        changes: [
          { collection: 'globalViews', key: relation.key },
          { collection: 'globalViews', key: name.name, entry },
        ],
      };
    }
    checkStorableName(name.name);
    if (await isNameTaken(name, catalog, context)) throw relationExists(name);
    const entry = currentEntry(relation as ResolvedRelation<TableEntry | ViewEntry>, catalog);
    const location = join(requireDatabase(database, catalog).location, name.name);
    const renamed = stored(entry, keyOf(name), location, context);
    return { ...renamed, changes: [{ collection: 'relations', key: relation.key }, ...renamed.changes] };
  });
}

/** A managed table's folder is named after it, so its files move. */
function stored(entry: TableEntry | ViewEntry, key: string, location: string, { storage }: StatementContext): Commit {
  if (entry.kind === 'view' || !entry.managed) return { changes: [{ collection: 'relations', key, entry }] };
  if (deltaRootOf(entry) !== undefined) {
    const moves = [{ from: entry.location, to: location }];
    return { changes: [{ collection: 'relations', key, entry: { ...entry, location } }], moves, vacant: [location] };
  }
  const edit = new TableEdit(entry, storage);
  for (const partition of entry.partitions) {
    if (partition.files === undefined) edit.put({ ...partition, location: partitionFolder(entry, partition) });
    else edit.moveFiles(partition, partitionFolder({ ...entry, location }, partition));
  }
  return { ...edit.toCommit(key, { location, summary: entry.summary }), vacant: [location] };
}

function renameTemporaryView(
  { key, entry }: ResolvedRelation,
  parts: readonly string[],
  context: StatementContext,
): void {
  if (parts.length > 1)
    throw new SqlError(
      'INVALID_STATEMENT',
      `A temporary view is in no database, so it cannot be named ${quoteName(parts)}.`,
    );
  const { views } = context.session;
  const name = foldName(parts[0], context.env);
  if (views.has(name))
    throw new SqlError('TABLE_OR_VIEW_ALREADY_EXISTS', `A temporary view named ${quoteName(parts)} exists.`);
  context.execution.updateSession({ views: withEntry(withEntry(views, key), name, entry as TemporaryView) });
}
