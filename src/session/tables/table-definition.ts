import { randomUUID } from 'node:crypto';
import type { DatabaseEntry, TableColumn, TableEntry } from '../../catalog/entries.ts';
import { checkDistinctColumns, findByName, quoteName } from '../../catalog/names.ts';
import { dataColumns, newPartition } from '../../catalog/partitions.ts';
import { resolvePath } from '../../catalog/paths.ts';
import { checkStorableColumns, formatOf, takePathOption } from '../../catalog/providers.ts';
import { notImplemented, SqlError } from '../../errors/sql-error.ts';
import type * as ast from '../../parser/ast/index.ts';
import { join } from '../../sources/locations.ts';
import type { Environment } from '../../types/environment.ts';
import { typeSql } from '../../types/type-names.ts';
import { checkedProperties, withoutKeys } from '../commands/properties.ts';
import { checkBucketing } from './buckets.ts';

const UNPARTITIONABLE = ['array', 'map', 'struct', 'variant', 'void', 'calendarInterval'];

/** All of a new table but its columns. */
export type TableShell = Omit<TableEntry, 'columns' | 'partitionColumnCount' | 'partitions'>;

export function defaultProvider(env: Environment): string {
  return env.settings['spark.sql.sources.default'] ?? 'parquet';
}

export function tableShell(
  clauses: ast.TableClauses,
  name: string,
  database: DatabaseEntry,
  env: Environment,
): TableShell {
  const provider = clauses.provider ?? clauses.storedAs ?? defaultProvider(env);
  formatOf(provider);
  const { path, others: options } = takePathOption(clauses.options);
  if (path !== undefined && clauses.location !== undefined) {
    throw new SqlError('INVALID_STATEMENT', 'A table takes LOCATION or the option path, and not both.');
  }
  const given = clauses.location ?? path;
  return {
    kind: 'table',
    id: randomUUID(),
    managed: given === undefined,
    location: given === undefined ? join(database.location, name) : resolvePath(given, database.location),
    provider,
    options,
    bucketing: clauses.bucketing,
    clusterBy: clauses.clusterBy?.map(clusteringName),
    comment: clauses.comment ?? clauses.properties.comment,
    collation: clauses.collation ?? database.collation,
    properties: withoutKeys(checkedProperties(clauses.properties), ['comment']),
    createdAt: Date.now(),
  };
}

/** An empty table, whose partition columns have moved to the end. */
export function withColumns(
  shell: TableShell,
  columns: readonly TableColumn[],
  partitionNames: readonly string[],
  env: Environment,
): TableEntry {
  checkDistinctColumns(
    columns.map(({ name }) => name),
    env,
  );
  checkDistinctColumns(partitionNames, env);
  const partitioning = partitionNames.map((name) => definedColumn(columns, name, env));
  checkPartitioning(partitioning, columns.length);
  const { columns: bucketColumns = [], sortColumns = [] } = shell.bucketing ?? {};
  for (const name of [...bucketColumns, ...sortColumns]) definedColumn(columns, name, env);
  const table: TableEntry = {
    ...shell,
    columns: [...columns.filter((column) => !partitioning.includes(column)), ...partitioning],
    partitionColumnCount: partitioning.length,
    clusterBy: shell.clusterBy?.map((name) => definedColumn(columns, name, env).name),
    partitions: partitioning.length === 0 ? [newPartition(shell, [])] : [],
  };
  checkBucketing(table);
  checkStorableColumns(formatOf(shell.provider), dataColumns(table));
  return table;
}

export function clusteringName(path: readonly string[]): string {
  if (path.length > 1) throw notImplemented('clustering by a field of a struct');
  return path[0];
}

function definedColumn(columns: readonly TableColumn[], name: string, env: Environment): TableColumn {
  const column = findByName(columns, name, env);
  if (column === undefined)
    throw new SqlError('COLUMN_NOT_DEFINED_IN_TABLE', `The table has no column named ${quoteName([name])}.`);
  return column;
}

function checkPartitioning(partitioning: readonly TableColumn[], columnCount: number): void {
  if (partitioning.length > 0 && partitioning.length === columnCount) {
    throw new SqlError('ALL_PARTITION_COLUMNS_NOT_ALLOWED', 'A table needs a column that is not a partition column.');
  }
  const refused = partitioning.find(({ type }) => UNPARTITIONABLE.includes(type.kind));
  if (refused === undefined) return;
  throw new SqlError(
    'INVALID_PARTITION_COLUMN_DATA_TYPE',
    `A partition column cannot have the type ${typeSql(refused.type)}.`,
  );
}
