import { checkDistinctColumns } from '../../../catalog/names.ts';
import { notImplemented, SqlError } from '../../../errors/sql-error.ts';
import type * as ast from '../../../parser/ast/index.ts';
import type { LogicalPlan } from '../../../plan/logical-plan.ts';
import { redefine } from '../../../sources/delta/define/define-table.ts';
import { readGivenProperties } from '../../../sources/delta/define/given-properties.ts';
import { newField, nullableField } from '../../../sources/delta/define/new-fields.ts';
import type { TextMap } from '../../../sources/delta/log/actions.ts';
import type { TableState } from '../../../sources/delta/log/snapshot.ts';
import { layoutOf } from '../../../sources/delta/table/layout.ts';
import { logicalField, type SchemaField } from '../../../sources/delta/table/schema.ts';
import { type Field, structType } from '../../../types/data-type.ts';
import { sameType } from '../../../types/type-names.ts';
import { checkedProperties } from '../../commands/properties.ts';
import { declaredFieldsOf } from '../../statement/action.ts';
import type { StatementContext } from '../../statement/statement-context.ts';
import { checkDefault, requireColumn } from '../../tables/columns.ts';
import { checkConstraints } from './check-constraints.ts';

/** The table that CREATE TABLE describes, as the successor of `before`. */
export async function definedTable(
  statement: ast.CreateTable,
  before: TableState,
  plan: LogicalPlan | undefined,
  context: StatementContext,
): Promise<TableState> {
  if (statement.collation !== undefined) throw notImplemented('collations in Delta tables');
  const fields =
    plan === undefined ? await declaredFields(statement, context) : declaredFieldsOf(plan).map(nullableField);
  if (fields.length === 0) {
    throw new SqlError(
      'UNABLE_TO_INFER_SCHEMA',
      'A Delta table needs columns, a query, or the LOCATION of one that exists.',
    );
  }
  const { comment = statement.comment, ...properties } = givenProperties(statement);
  const partitionColumns = partitionNames(statement, fields.map(logicalField), context);
  const table = redefine(before, {
    ...readGivenProperties(properties, before.protocol),
    fields,
    partitionColumns,
    description: comment,
  });
  await checkConstraints(table, context);
  return table;
}

/** Whatever a statement says of a table that exists must be true of it. */
export async function checkSameDefinition(
  statement: ast.CreateTable,
  table: TableState,
  context: StatementContext,
): Promise<void> {
  const { columns, partitionColumns } = layoutOf(table);
  const fields = (await declaredFields(statement, context)).map(logicalField);
  if (fields.length > 0 && !sameType(structType(fields), structType(columns))) {
    throw new SqlError('DELTA_CREATE_TABLE_SCHEME_MISMATCH', `The Delta table at ${table.root} has other columns.`);
  }
  const names = partitionNames(statement, columns, context);
  if (names.length > 0 && JSON.stringify(names) !== JSON.stringify(partitionColumns.map(({ name }) => name))) {
    throw new SqlError(
      'DELTA_CREATE_TABLE_WITH_DIFFERENT_PARTITIONING',
      `The Delta table at ${table.root} has other partition columns.`,
    );
  }
  const { configuration } = readGivenProperties(givenProperties(statement), table.protocol);
  const differing = Object.keys(configuration).find((key) => configuration[key] !== table.metadata.configuration[key]);
  if (differing === undefined) return;
  throw new SqlError(
    'DELTA_CREATE_TABLE_WITH_DIFFERENT_PROPERTY',
    `The Delta table at ${table.root} differs in its property ${differing}.`,
  );
}

export async function declaredField(column: ast.ColumnDefinition, context: StatementContext): Promise<SchemaField> {
  if (column.default !== undefined) await checkDefault(column, column.default.tree, context);
  return newField(column, column.default?.text);
}

async function declaredFields(
  { columns, partitionedBy }: ast.CreateTable,
  context: StatementContext,
): Promise<SchemaField[]> {
  const fields: SchemaField[] = [];
  for (const column of columns) fields.push(await declaredField(column, context));
  return [
    ...fields,
    ...partitionedBy.flatMap(({ name, type, comment }) => (type ? newField({ name, type, comment }) : [])),
  ];
}

function partitionNames(
  { partitionedBy }: ast.CreateTable,
  columns: readonly Field[],
  { env }: StatementContext,
): string[] {
  const names = partitionedBy.map(({ name }) => requireColumn(columns, name, env, 'COLUMN_NOT_DEFINED_IN_TABLE').name);
  checkDistinctColumns(names, env);
  return names;
}

/** Delta's own properties may also be given as options. */
function givenProperties({ options, properties }: ast.CreateTable): TextMap {
  const ofDelta = Object.entries(options).filter(([key]) => key.toLowerCase().startsWith('delta.'));
  return { ...Object.fromEntries(ofDelta), ...checkedProperties(properties) };
}
