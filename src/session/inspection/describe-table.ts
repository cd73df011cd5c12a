import type { TableColumn } from '../../catalog/entries.ts';
import { quoteName } from '../../catalog/names.ts';
import { partitionColumns } from '../../catalog/partitions.ts';
import type { ResolvedRelation } from '../../catalog/usage.ts';
import { SqlError } from '../../errors/sql-error.ts';
import type * as ast from '../../parser/ast/index.ts';
import type { Field } from '../../types/data-type.ts';
import { typeName } from '../../types/type-names.ts';
import type { Row } from '../../types/value.ts';
import { asTable, isView, requireRelation } from '../commands/targets.ts';
import { type Action, listing } from '../statement/action.ts';
import type { StatementContext } from '../statement/statement-context.ts';
import { requireColumn } from '../tables/columns.ts';
import { requirePartition } from '../tables/partition-spec.ts';
import { describeAsJson } from './describe-json.ts';
import { declaredColumns } from './relation-columns.ts';
import { type Detail, detailText, partitionDetails, relationDetails } from './relation-details.ts';

export const DESCRIBE_COLUMNS = ['col_name', 'data_type', 'comment'];
export const INFO_COLUMNS = ['info_name', 'info_value'];

const FIGURES = ['min', 'max', 'num_nulls', 'distinct_count', 'avg_col_len', 'max_col_len', 'histogram'];

export async function describeTable(statement: ast.DescribeTable, context: StatementContext): Promise<Action> {
  const { column, partition, extended } = statement;
  const relation = await requireRelation(statement.name, context);
  const columns = await declaredColumns(relation, context);
  if (column !== undefined)
    return listing(INFO_COLUMNS, () => describeColumn(relation, columns, column, extended, context));
  const ofPartition = partition && (await describedPartition(relation, partition, context));
  if (statement.asJson) {
    const details = [...(await relationDetails(relation, context)), ...(ofPartition ?? [])];
    return listing(['json_metadata'], () => [[describeAsJson(relation, columns, details)]]);
  }
  return listing(DESCRIBE_COLUMNS, async () => [
    ...columns.map(columnRow),
    ...layoutRows(relation),
    ...(extended && relation.scope === 'persistent' ? await detailRows(relation, ofPartition, context) : []),
    ...section('Column Default Values', columns.flatMap(defaultRow)),
  ]);
}

export function columnRow({ name, type, comment }: Field): Row {
  return [name, typeName(type), comment ?? null];
}

async function describedPartition(
  relation: ResolvedRelation,
  spec: ast.PartitionSpec,
  context: StatementContext,
): Promise<Detail[]> {
  if (isView(relation))
    throw new SqlError('FORBIDDEN_OPERATION', `${quoteName(relation.name)} is a view, and has no partitions.`);
  const table = asTable(relation, 'DESCRIBE PARTITION');
  return partitionDetails(table.entry, await requirePartition(spec, table, context));
}

function layoutRows({ entry }: ResolvedRelation): Row[] {
  if (entry.kind !== 'table') return [];
  const clustering = (entry.clusterBy ?? []).flatMap((name) => entry.columns.filter((column) => column.name === name));
  return [...columnSection('Partition', partitionColumns(entry)), ...columnSection('Clustering', clustering)];
}

export function columnSection(kind: string, columns: readonly Field[]): Row[] {
  if (columns.length === 0) return [];
  return [[`# ${kind} Information`, '', ''], ['# col_name', 'data_type', 'comment'], ...columns.map(columnRow)];
}

async function detailRows(
  relation: ResolvedRelation,
  ofPartition: Detail[] | undefined,
  context: StatementContext,
): Promise<Row[]> {
  const rows = (ofPartition ?? (await relationDetails(relation, context))).map(([label, value]) => [
    label,
    detailText(value),
    '',
  ]);
  return section(`Detailed ${ofPartition === undefined ? 'Table' : 'Partition'} Information`, rows);
}

function defaultRow({ name, type, defaultText }: TableColumn): Row[] {
  return defaultText === undefined ? [] : [[name, typeName(type), defaultText]];
}

export function section(title: string, rows: readonly Row[]): Row[] {
  return rows.length === 0 ? [] : [['', '', ''], [`# ${title}`, '', ''], ...rows];
}

export function describeColumn(
  { entry, name: relationName }: ResolvedRelation,
  columns: readonly TableColumn[],
  path: readonly string[],
  extended: boolean,
  { env }: StatementContext,
): Row[] {
  const qualifier = path.slice(0, -1).map((part) => part.toLowerCase());
  const isQualified = qualifier.length > 0 && quoteName(relationName.slice(-qualifier.length)) === quoteName(qualifier);
  const written = path[isQualified ? qualifier.length : 0];
  const { name, type, comment, defaultText } = requireColumn(columns, written, env, 'COLUMN_NOT_FOUND');
  if (path.length > 1 && !isQualified)
    throw new SqlError('INVALID_STATEMENT', 'DESCRIBE takes a column, and not a field inside one.');
  const rows = [
    ['col_name', written],
    ['data_type', typeName(type)],
    ['comment', comment ?? 'NULL'],
  ];
  if (!extended) return rows;
  const figures =
    entry.kind === 'table' ? entry.summary?.columns.find((summary) => summary.name === name)?.figures : undefined;
  rows.push(...FIGURES.map((figure) => [figure, figures?.[figure] ?? 'NULL']));
  return defaultText === undefined ? rows : [...rows, ['default', defaultText]];
}
