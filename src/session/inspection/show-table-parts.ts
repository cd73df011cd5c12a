import { databaseName, quoteName } from '../../catalog/names.ts';
import { partitionName } from '../../catalog/partitions.ts';
import { SqlError } from '../../errors/sql-error.ts';
import type * as ast from '../../parser/ast/index.ts';
import type { Row } from '../../types/value.ts';
import { requireRelation, requireTable } from '../commands/targets.ts';
import { type Action, listing } from '../statement/action.ts';
import type { StatementContext } from '../statement/statement-context.ts';
import { matches, readFilter } from '../tables/partition-spec.ts';
import { shownProperties } from './redaction.ts';
import { declaredColumns } from './relation-columns.ts';

export async function showColumns({ name, database }: ast.ShowColumns, context: StatementContext): Promise<Action> {
  const given = database && databaseName(await context.partsOf(database), context.env);
  const written = await context.partsOf(name);
  const parts = given !== undefined && written.length === 1 ? [given, ...written] : written;
  const relation = await requireRelation({ kind: 'name', position: name.position, parts }, context);
  if (given !== undefined && relation.name.at(-2) !== given) {
    throw new SqlError(
      'SHOW_COLUMNS_WITH_CONFLICT_NAMESPACE',
      `${quoteName(relation.name)} is not in the database ${given}.`,
    );
  }
  return listing(['col_name'], async () => (await declaredColumns(relation, context)).map((column) => [column.name]));
}

export async function showPartitions(
  { name, partition = [] }: ast.ShowPartitions,
  context: StatementContext,
): Promise<Action> {
  const table = await requireTable(name, 'SHOW PARTITIONS', context);
  const { entry } = table;
  if (entry.partitionColumnCount === 0) {
    throw new SqlError(
      'INVALID_PARTITION_OPERATION.PARTITION_SCHEMA_IS_EMPTY',
      `${quoteName(table.name)} has no partition columns.`,
    );
  }
  const filter = await readFilter(partition, table, context);
  const names = entry.partitions
    .filter((each) => matches(each, filter))
    .map(({ values }) => partitionName(entry, values));
  return listing(['partition'], () => names.sort().map((each) => [each]));
}

export async function showTableProperties(
  { name, key }: ast.ShowTableProperties,
  context: StatementContext,
): Promise<Action> {
  const { entry, scope, name: parts } = await requireRelation(name, context);
  const properties = shownProperties('properties' in entry ? entry.properties : {});
  return listing(['key', 'value'], () => (scope === 'persistent' ? propertyRows(properties, key, parts) : []));
}

/** All of them, or the one with that key. */
export function propertyRows(
  properties: readonly Row[],
  key: string | undefined,
  table: readonly string[],
): readonly Row[] {
  if (key === undefined) return properties;
  return [
    properties.find(([other]) => other === key) ?? [key, `Table ${table.join('.')} does not have property: ${key}`],
  ];
}
