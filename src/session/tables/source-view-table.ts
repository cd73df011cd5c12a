import type { SourceView, TableEntry } from '../../catalog/entries.ts';
import { quoteName } from '../../catalog/names.ts';
import { discoverPartitions } from '../../catalog/table-files.ts';
import type { ResolvedRelation } from '../../catalog/usage.ts';
import { SqlError } from '../../errors/sql-error.ts';
import type { ResolvedTable } from '../commands/targets.ts';
import type { StatementContext } from '../statement/statement-context.ts';

/** A temporary view of a folder is written to as an external table on that folder would be. No catalog holds the table. */
export async function sourceViewTable(
  relation: ResolvedRelation,
  view: SourceView,
  context: StatementContext,
): Promise<ResolvedTable> {
  const [location] = view.paths;
  if (view.paths.length !== 1 || (await context.storage.status(location))?.isDirectory !== true) {
    throw new SqlError(
      'UNSUPPORTED_INSERT.NOT_ALLOWED',
      `${quoteName(relation.name)} is not a view of one folder, so there is no place for new files.`,
    );
  }
  const { schema, partitionColumnCount } = await context.openFiles(view);
  const entry: TableEntry = {
    kind: 'table',
    id: view.id,
    managed: false,
    provider: view.format,
    options: view.options,
    location,
    columns: schema,
    partitionColumnCount,
    partitions: [],
    properties: {},
    createdAt: Date.now(),
  };
  return { ...relation, entry: await withPresentPartitions(entry, context) };
}

/** The table with the partitions that its folder has now. */
export async function withPresentPartitions(table: TableEntry, { storage }: StatementContext): Promise<TableEntry> {
  return { ...table, partitions: await discoverPartitions(table, storage) };
}
