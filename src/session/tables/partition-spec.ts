import { analyzeExpression } from '../../analyzer/index.ts';
import type { Partition, TableColumn } from '../../catalog/entries.ts';
import { findByName, quoteName } from '../../catalog/names.ts';
import { type PartitionValues, partitionColumns, partitionName } from '../../catalog/partitions.ts';
import { SqlError } from '../../errors/sql-error.ts';
import { withoutLengths } from '../../functions/coercion/cast-to.ts';
import { castTo, storeAssign } from '../../functions/coercion/index.ts';
import type * as ast from '../../parser/ast/index.ts';
import type { Expression } from '../../plan/expression.ts';
import { STRING } from '../../types/data-type.ts';
import { choiceSetting } from '../../types/environment.ts';
import type { ResolvedTable } from '../commands/targets.ts';
import type { StatementContext } from '../statement/statement-context.ts';

/** For each partition column, its value as text: `undefined` where the statement leaves it open. */
export type PartitionFilter = readonly (string | null | undefined)[];

/** For each partition column that the statement gives a value, that value in the column's type. */
export function staticValues(
  spec: ast.PartitionSpec,
  { entry, name }: ResolvedTable,
  context: StatementContext,
): Promise<Map<TableColumn, Expression>> {
  return partitionConstants(spec, partitionColumns(entry), name, context);
}

export async function partitionConstants(
  spec: ast.PartitionSpec,
  columns: readonly TableColumn[],
  name: readonly string[],
  context: StatementContext,
): Promise<Map<TableColumn, Expression>> {
  const values = new Map<TableColumn, Expression>();
  for (const { column: written, value, position } of spec) {
    const column = findByName(columns, written, context.env);
    if (column === undefined) {
      const sentence = `${quoteName([written])} is not a partition column of ${quoteName(name)}.`;
      throw new SqlError('PARTITIONS_NOT_FOUND', sentence, { position });
    }
    if (value === undefined) continue;
    values.set(
      column,
      converted(await context.analyze((analysis) => analyzeExpression(value, analysis)), column, context),
    );
  }
  return values;
}

export function filterOf(
  values: ReadonlyMap<TableColumn, Expression>,
  table: ResolvedTable,
  context: StatementContext,
): PartitionFilter {
  return partitionColumns(table.entry).map((column) => {
    const value = values.get(column);
    return value && ((context.evaluate(castTo(value, STRING, context.env)) as string | null) || null);
  });
}

export async function readFilter(
  spec: ast.PartitionSpec,
  table: ResolvedTable,
  context: StatementContext,
): Promise<PartitionFilter> {
  const open = spec.find(({ value }) => value === undefined);
  if (open !== undefined) {
    const sentence = `The partition column ${quoteName([open.column])} needs a value.`;
    throw new SqlError('INVALID_SQL_SYNTAX.EMPTY_PARTITION_VALUE', sentence, { position: open.position });
  }
  return filterOf(await staticValues(spec, table, context), table, context);
}

/** For statements that name exactly one partition. */
export async function readValues(
  spec: ast.PartitionSpec,
  table: ResolvedTable,
  context: StatementContext,
): Promise<PartitionValues> {
  const filter = await readFilter(spec, table, context);
  if (isComplete(filter)) return filter;
  const names = partitionColumns(table.entry).map(({ name }) => name);
  throw new SqlError('INVALID_STATEMENT', `The partition needs a value for each of ${names.join(', ')}.`);
}

export async function requirePartition(
  spec: ast.PartitionSpec,
  table: ResolvedTable,
  context: StatementContext,
): Promise<Partition> {
  const values = await readValues(spec, table, context);
  const partition = table.entry.partitions.find((candidate) => matches(candidate, values));
  if (partition === undefined) throw partitionNotFound(table, values);
  return partition;
}

export function isComplete(filter: PartitionFilter): filter is PartitionValues {
  return !filter.includes(undefined);
}

export function matches({ values }: Partition, filter: PartitionFilter): boolean {
  return filter.every((wanted, index) => wanted === undefined || wanted === values[index]);
}

export function partitionNotFound({ entry, name }: ResolvedTable, filter: PartitionFilter): SqlError {
  const which = isComplete(filter) ? `partition ${partitionName(entry, filter)}` : 'such partition';
  return new SqlError('PARTITIONS_NOT_FOUND', `${quoteName(name)} has no ${which}.`);
}

/** Spark keeps a partition's value as text, so any literal that reads as the column's type will do. */
function converted(value: Expression, { name, type }: TableColumn, { env }: StatementContext): Expression {
  const mode = choiceSetting(env, 'spark.sql.storeAssignmentPolicy', 'ANSI') === 'LEGACY' ? 'legacy' : 'ansi';
  return storeAssign(castTo(castTo(value, STRING, env), withoutLengths(type), env, mode), type, env, name);
}
