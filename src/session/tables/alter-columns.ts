import type { TableColumn, TableEntry } from '../../catalog/entries.ts';
import { checkDistinctColumns, quoteName, sameName } from '../../catalog/names.ts';
import { dataColumns, partitionColumns } from '../../catalog/partitions.ts';
import { checkStorableColumns, formatOf } from '../../catalog/providers.ts';
import { notImplemented, SqlError } from '../../errors/sql-error.ts';
import { storeAssign } from '../../functions/coercion/index.ts';
import type * as ast from '../../parser/ast/index.ts';
import type { Expression } from '../../plan/expression.ts';
import { type DataType, mapLeafTypes } from '../../types/data-type.ts';
import type { Environment } from '../../types/environment.ts';
import { sameType, typeSql } from '../../types/type-names.ts';
import { analyzeDefault } from '../commands/default-values.ts';
import { currentEntry, type ResolvedTable, updateEntry } from '../commands/targets.ts';
import { projectColumns } from '../statement/run-plan.ts';
import type { StatementContext } from '../statement/statement-context.ts';
import { tableNamed } from '../statement/syntax-tree.ts';
import { checkDefault, defineColumn, requireColumn } from './columns.ts';
import { withStaging } from './staging.ts';
import { TableEdit } from './table-edit.ts';
import { stageFiles } from './write-files.ts';

export function unsupported(operation: string, { name }: ResolvedTable): SqlError {
  return new SqlError(
    'UNSUPPORTED_FEATURE.TABLE_OPERATION',
    `${quoteName(name)} is a table of files, which cannot ${operation}.`,
  );
}

export async function addColumns(
  table: ResolvedTable,
  definitions: readonly ast.AddedColumn[],
  context: StatementContext,
): Promise<void> {
  const added: TableColumn[] = [];
  for (const definition of definitions) {
    if (definition.parent.length > 0 || definition.placement !== undefined || definition.notNull) {
      throw unsupported('gain a nested, placed or NOT NULL column', table);
    }
    added.push(await defineColumn(definition, table.entry.collation, context));
  }
  checkStorableColumns(formatOf(table.entry.provider), added);
  if (added.some(({ defaultText }) => defaultText !== undefined)) return rewriteWithColumns(table, added, context);
  await updateEntry(table, context, (entry) => ({ ...entry, columns: widened(entry, added, context.env) }));
}

export function alterColumns(
  table: ResolvedTable,
  changes: readonly ast.ColumnChange[],
  context: StatementContext,
): Promise<void> {
  return updateEntry(table, context, async (entry) => {
    const columns = [...entry.columns];
    for (const change of changes) {
      const column = requireColumn(columns, change.path[0], context.env);
      if (change.path.length > 1 || change.placement !== undefined || change.notNull !== undefined) {
        throw unsupported('change a nested column, move a column or enforce NOT NULL', table);
      }
      if (partitionColumns(entry).includes(column)) {
        throw new SqlError(
          'CANNOT_ALTER_PARTITION_COLUMN',
          `The partition column ${quoteName([column.name])} cannot change.`,
        );
      }
      columns[columns.indexOf(column)] = await changedColumn(column, change, context);
    }
    return { ...entry, columns };
  });
}

async function changedColumn(
  column: TableColumn,
  change: ast.ColumnChange,
  context: StatementContext,
): Promise<TableColumn> {
  const { type = column.type, comment = column.comment, newName = column.name } = change;
  if (
    !sameName(newName, column.name, context.env) ||
    !sameType(withoutCollations(type), withoutCollations(column.type))
  ) {
    const sentence = `The column ${quoteName([column.name])} must keep its name and its type, ${typeSql(column.type)}.`;
    throw new SqlError('NOT_SUPPORTED_CHANGE_COLUMN', sentence, { position: change.position });
  }
  if (change.default) await checkDefault({ name: column.name, type }, change.default.tree, context);
  return {
    ...column,
    type,
    comment,
    defaultText: change.default === undefined ? column.defaultText : change.default?.text,
  };
}

function withoutCollations(type: DataType): DataType {
  return mapLeafTypes(type, (leaf) => (leaf.kind === 'string' ? { ...leaf, collation: undefined } : leaf));
}

function widened(table: TableEntry, added: readonly TableColumn[], env: Environment): TableColumn[] {
  const columns = [...dataColumns(table), ...added, ...partitionColumns(table)];
  checkDistinctColumns(
    columns.map(({ name }) => name),
    env,
  );
  return columns;
}

/** The rows that exist take the defaults too. Written into the files, they are also there for other readers. */
async function rewriteWithColumns(
  table: ResolvedTable,
  added: readonly TableColumn[],
  context: StatementContext,
): Promise<void> {
  const { entry } = table;
  const columns = widened(entry, added, context.env);
  if (entry.partitions.some(({ files }) => files === undefined)) {
    throw notImplemented('adding a column with a default to a table with external files');
  }
  const defaults: Expression[] = [];
  for (const column of added)
    defaults.push(storeAssign(await analyzeDefault(column, context), column.type, context.env, column.name));
  const rows = await context.analyzeQuery(tableNamed(table.name));
  const plan = projectColumns(rows, context, (old) => old.toSpliced(dataColumns(entry).length, 0, ...defaults));
  await withStaging(entry.location, context, async (staging) => {
    const { provider, options, bucketing } = entry;
    const staged = await stageFiles(
      { plan, columns: [...dataColumns(entry), ...added], provider, options, bucketing, staging },
      context,
    );
    await context.execution.commit(async (catalog) => {
      if (currentEntry(table, catalog) !== entry) {
        throw new SqlError(
          'INVALID_STATEMENT',
          `${quoteName(table.name)} changed while it was rewritten, so try again.`,
        );
      }
      const edit = new TableEdit(entry, context.storage);
      for (const partition of entry.partitions) await edit.empty(partition);
      edit.add(staged);
      return edit.toCommit(table.key, { columns });
    });
  });
}
