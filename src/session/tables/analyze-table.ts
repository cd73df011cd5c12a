import { entriesIn, keyOf } from '../../catalog/catalog.ts';
import { deltaRootOf } from '../../catalog/delta-tables.ts';
import type { ColumnSummary, TableColumn } from '../../catalog/entries.ts';
import { fullName, quoteName } from '../../catalog/names.ts';
import { filesOf } from '../../catalog/table-files.ts';
import { SqlError } from '../../errors/sql-error.ts';
import type * as ast from '../../parser/ast/index.ts';
import { parseQuery } from '../../parser/index.ts';
import type { DataType } from '../../types/data-type.ts';
import { quoteIdentifier, typeSql } from '../../types/type-names.ts';
import {
  asTable,
  databaseNamed,
  type ResolvedTable,
  requireDatabase,
  requireRelation,
  updateEntry,
} from '../commands/targets.ts';
import { collectRows } from '../statement/run-plan.ts';
import type { StatementContext } from '../statement/statement-context.ts';
import { requireColumn } from './columns.ts';
import { readFilter } from './partition-spec.ts';

const BYTE_WIDTHS: Partial<Record<DataType['kind'], number>> = {
  boolean: 1,
  tinyint: 1,
  smallint: 2,
  int: 4,
  float: 4,
  date: 4,
  bigint: 8,
  double: 8,
  decimal: 8,
  timestamp: 8,
  timestamp_ntz: 8,
};

/** Records figures for DESCRIBE. Plans are chosen from the files' own statistics, with or without it. */
export async function analyzeTables(statement: ast.Analyze, context: StatementContext): Promise<void> {
  if (statement.kind === 'analyzeTables') {
    const database = requireDatabase(await databaseNamed(statement.database, context), context.catalog).name;
    for (const [name, entry] of entriesIn(context.catalog.relations, database)) {
      const place = {
        scope: 'persistent',
        name: fullName({ database, name }),
        key: keyOf({ database, name }),
      } as const;
      if (entry.kind === 'table' && deltaRootOf(entry) === undefined)
        await summarize({ ...place, entry }, statement.noScan, [], context);
    }
    return;
  }
  const relation = await requireRelation(statement.name, context);
  const isCachedView = relation.entry.kind !== 'table' && context.catalog.caches.has(relation.entry.id);
  // A Delta table's log has its statistics already.
  if (relation.entry.kind === 'served' || isCachedView || deltaRootOf(relation.entry) !== undefined) return;
  if (relation.scope !== 'persistent') {
    const errorClass = statement.columns
      ? 'UNSUPPORTED_FEATURE.ANALYZE_UNCACHED_TEMP_VIEW'
      : 'EXPECT_PERMANENT_VIEW_NOT_TEMP';
    throw new SqlError(errorClass, `The temporary view ${quoteName(relation.name)} has no files to analyze.`);
  }
  const table = asTable(relation, 'ANALYZE TABLE');
  const { columns = [], partition = [] } = statement;
  await readFilter(
    partition.filter(({ value }) => value !== undefined),
    table,
    context,
  );
  const chosen =
    columns === 'all'
      ? table.entry.columns
      : columns.map((name) => requireColumn(table.entry.columns, name, context.env, 'COLUMN_NOT_FOUND'));
  await summarize(table, statement.noScan, chosen, context);
}

async function summarize(
  table: ResolvedTable,
  noScan: boolean,
  chosen: readonly TableColumn[],
  context: StatementContext,
): Promise<void> {
  let bytes = 0;
  for (const partition of table.entry.partitions) {
    for (const { size } of await filesOf(table.entry, partition, context.storage)) bytes += size;
  }
  const rowCount = noScan ? undefined : Number((await measure(table, { rows: 'count(*)' }, context)).rows);
  const columns: ColumnSummary[] = [];
  for (const column of chosen)
    columns.push({ name: column.name, figures: await measure(table, figuresOf(column), context) });
  await updateEntry(table, context, (current) => {
    const earlier = current.summary?.columns.filter((old) => !columns.some(({ name }) => name === old.name)) ?? [];
    return {
      ...current,
      summary: { bytes, rowCount: rowCount ?? current.summary?.rowCount, columns: [...earlier, ...columns] },
    };
  });
}

/** The aggregate that gives each figure. */
function figuresOf({ name, type }: TableColumn): ast.Properties {
  const column = quoteIdentifier(name);
  const counts = { num_nulls: `count(*) - count(${column})`, distinct_count: `count(DISTINCT ${column})` };
  if (type.kind === 'string' || type.kind === 'binary') {
    return { ...counts, avg_col_len: `ceil(avg(length(${column})))`, max_col_len: `max(length(${column}))` };
  }
  const width = type.kind === 'decimal' && type.precision > 18 ? 16 : BYTE_WIDTHS[type.kind];
  if (width === undefined) {
    throw new SqlError(
      'UNSUPPORTED_FEATURE.ANALYZE_UNSUPPORTED_COLUMN_TYPE',
      `A column of type ${typeSql(type)} cannot be analyzed.`,
    );
  }
  return { ...counts, min: `min(${column})`, max: `max(${column})`, avg_col_len: `${width}`, max_col_len: `${width}` };
}

async function measure(
  table: ResolvedTable,
  figures: ast.Properties,
  context: StatementContext,
): Promise<ast.Properties> {
  const items = Object.values(figures).map((aggregate) => `CAST(${aggregate} AS STRING)`);
  const query = parseQuery(`SELECT ${items.join(', ')} FROM ${quoteName(table.name)}`, context.env);
  const [row] = await collectRows(await context.analyzeQuery(query), context);
  return Object.fromEntries(Object.keys(figures).map((figure, index) => [figure, String(row[index] ?? 'NULL')]));
}
