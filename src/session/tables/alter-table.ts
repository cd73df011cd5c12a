import type { TableEntry, ViewEntry } from '../../catalog/entries.ts';
import { quoteName } from '../../catalog/names.ts';
import { partitionFolder } from '../../catalog/partitions.ts';
import { resolvePath } from '../../catalog/paths.ts';
import type { ResolvedRelation } from '../../catalog/usage.ts';
import { SqlError } from '../../errors/sql-error.ts';
import type * as ast from '../../parser/ast/index.ts';
import { checkedProperties, withoutKeys } from '../commands/properties.ts';
import {
  asTable,
  isView,
  type ResolvedTable,
  requireRelation,
  updateEntry,
  viewExpected,
} from '../commands/targets.ts';
import { asPersistentView } from '../commands/view.ts';
import type { StatementContext } from '../statement/statement-context.ts';
import { addColumns, alterColumns, unsupported } from './alter-columns.ts';
import { addPartitions, dropPartitions, renamePartition, setPartitionLocation } from './alter-partitions.ts';
import { requireColumn } from './columns.ts';
import { syncPartitions } from './refresh-table.ts';
import { renameRelation } from './rename.ts';
import { clusteringName } from './table-definition.ts';

type PropertyAction = Extract<ast.AlterAction, { kind: 'setProperties' | 'unsetProperties' }>;

export async function alterTable({ target, name, action }: ast.AlterTable, context: StatementContext): Promise<void> {
  const relation = await requireRelation(name, context);
  if (target === 'view' && !isView(relation)) throw viewExpected(relation.name, 'ALTER VIEW', 'USE_ALTER_TABLE');
  if (action.kind === 'rename') return renameRelation(relation, action.to, context);
  if (action.kind !== 'setProperties' && action.kind !== 'unsetProperties') {
    return alterStoredTable(asTable(relation, 'ALTER TABLE'), action, context);
  }
  if (target === 'table' && isView(relation)) {
    throw new SqlError(
      'EXPECT_TABLE_NOT_VIEW.USE_ALTER_VIEW',
      `${quoteName(relation.name)} is a view, so write ALTER VIEW.`,
    );
  }
  const stored: ResolvedRelation<TableEntry | ViewEntry> =
    target === 'view' ? asPersistentView(relation, 'ALTER VIEW') : asTable(relation, 'ALTER TABLE');
  await updateEntry(stored, context, (entry) => ({ ...entry, ...changedProperties(entry, action) }));
}

async function alterStoredTable(
  table: ResolvedTable,
  action: Exclude<ast.AlterAction, PropertyAction | { kind: 'rename' }>,
  context: StatementContext,
): Promise<void> {
  switch (action.kind) {
    case 'setComment':
      return updateEntry(table, context, (entry) => ({ ...entry, comment: action.comment ?? undefined }));
    case 'setCollation':
      return updateEntry(table, context, (entry) => ({ ...entry, collation: action.collation }));
    case 'setLocation':
      if (action.partition !== undefined)
        return setPartitionLocation(table, action.partition, action.location, context);
      return updateEntry(table, context, (entry) =>
        relocated(entry, resolvePath(action.location, context.host.options.warehouse)),
      );
    case 'setSerde':
      if (action.serde !== undefined || action.partition !== undefined) throw unsupported('set a serde', table);
      return updateEntry(table, context, (entry) => ({
        ...entry,
        options: { ...entry.options, ...action.properties },
      }));
    case 'clusterBy': {
      const clusterBy = action.columns.map(
        (path) => requireColumn(table.entry.columns, clusteringName(path), context.env).name,
      );
      return updateEntry(table, context, (entry) => ({ ...entry, clusterBy }));
    }
    case 'addColumns':
      return addColumns(table, action.columns, context);
    case 'alterColumns':
      return alterColumns(table, action.changes, context);
    case 'renameColumn':
      requireColumn(table.entry.columns, action.path[0], context.env);
      throw unsupported('rename a column', table);
    case 'replaceColumns':
      throw unsupported('replace its columns', table);
    case 'dropColumns':
      if (!action.ifExists) requireColumn(table.entry.columns, action.paths[0][0], context.env);
      throw unsupported('drop columns', table);
    case 'addConstraint':
    case 'dropConstraint':
      throw unsupported('have constraints', table);
    case 'addPartitions':
      return addPartitions(table, action, context);
    case 'dropPartitions':
      return dropPartitions(table, action, context);
    case 'renamePartition':
      return renamePartition(table, action, context);
    case 'recoverPartitions':
      return syncPartitions(table, 'add', context);
  }
}

/** The comment is also the property `comment`. */
function changedProperties(
  entry: TableEntry | ViewEntry,
  action: PropertyAction,
): Pick<TableEntry, 'comment' | 'properties'> {
  if (action.kind === 'unsetProperties') {
    const comment = action.keys.includes('comment') ? undefined : entry.comment;
    return { comment, properties: withoutKeys(entry.properties, action.keys) };
  }
  const { comment = entry.comment, ...others } = checkedProperties(action.properties);
  return { comment, properties: { ...entry.properties, ...others } };
}

/** The old files stay where they are. The new folder may hold anybody's, so the table no longer owns its files. */
function relocated(table: TableEntry, location: string): TableEntry {
  const partitions = table.partitions.map((partition) =>
    table.partitionColumnCount === 0 ? { values: [] } : { ...partition, location: partitionFolder(table, partition) },
  );
  return { ...table, location, managed: false, partitions, summary: undefined };
}
