import type { TableColumn, TableEntry, ViewEntry } from '../../catalog/entries.ts';
import { partitionColumns } from '../../catalog/partitions.ts';
import { locationUri } from '../../catalog/paths.ts';
import { SqlError } from '../../errors/sql-error.ts';
import type * as ast from '../../parser/ast/index.ts';
import type { Environment } from '../../types/environment.ts';
import { quoteIfNeeded, typeSql } from '../../types/type-names.ts';
import { asTable, isView, requireRelation } from '../commands/targets.ts';
import { asPersistentView } from '../commands/view.ts';
import { type Action, listing } from '../statement/action.ts';
import type { StatementContext } from '../statement/statement-context.ts';
import { shownProperties } from './redaction.ts';
import { declaredColumns } from './relation-columns.ts';
import { bindingName } from './relation-details.ts';

type Clause = string | false | undefined;

export async function showCreateTable(
  { name, asSerde }: ast.ShowCreateTable,
  context: StatementContext,
): Promise<Action> {
  const relation = await requireRelation(name, context);
  let clauses: Clause[];
  if (isView(relation)) {
    const view = asPersistentView(relation, 'SHOW CREATE TABLE').entry;
    clauses = viewClauses(relation.name.slice(1), view, await declaredColumns(relation, context), context.env);
  } else if (asSerde) {
    throw new SqlError(
      'UNSUPPORTED_SHOW_CREATE_TABLE.ON_DATA_SOURCE_TABLE_WITH_AS_SERDE',
      'A table of files has no serde.',
    );
  } else {
    clauses = tableClauses(relation.name, asTable(relation, 'SHOW CREATE TABLE').entry);
  }
  return listing(['createtab_stmt'], () => [[`${clauses.filter(Boolean).join('\n')}\n`]]);
}

function tableClauses(name: readonly string[], table: TableEntry): Clause[] {
  const { bucketing } = table;
  const partitionNames = partitionColumns(table).map((column) => column.name);
  return [
    `CREATE TABLE ${name.map(quoteIfNeeded).join('.')} ${lineList(table.columns.map(columnDefinition))}`,
    `USING ${table.provider}`,
    propertiesClause('OPTIONS', table.options),
    namesClause('PARTITIONED BY', partitionNames),
    namesClause('CLUSTER BY', table.clusterBy),
    namesClause('CLUSTERED BY', bucketing?.columns),
    namesClause('SORTED BY', bucketing?.sortColumns),
    bucketing && `INTO ${bucketing.count} BUCKETS`,
    ...annotationClauses(table),
    !table.managed && `LOCATION ${quoted(locationUri(table.location))}`,
    propertiesClause('TBLPROPERTIES', table.properties),
  ];
}

function viewClauses(
  name: readonly string[],
  view: ViewEntry,
  columns: readonly TableColumn[],
  env: Environment,
): Clause[] {
  const binding = bindingName(view, env);
  const names = columns.map((column) => `${quoteIfNeeded(column.name)}${commentOf(column)}`);
  return [
    `CREATE VIEW ${name.map(quoteIfNeeded).join('.')} ${lineList(names)}`,
    ...annotationClauses(view),
    propertiesClause('TBLPROPERTIES', view.properties),
    binding && `WITH SCHEMA ${binding}`,
    `AS ${view.body.text}`,
  ];
}

function annotationClauses({ comment, collation }: TableEntry | ViewEntry): Clause[] {
  return [comment !== undefined && `COMMENT ${quoted(comment)}`, collation && `COLLATION '${collation}'`];
}

function columnDefinition(column: TableColumn): string {
  const fallback = column.defaultText === undefined ? '' : ` DEFAULT ${column.defaultText}`;
  return `${quoteIfNeeded(column.name)} ${typeSql(column.type)}${fallback}${commentOf(column)}`;
}

function commentOf({ comment }: TableColumn): string {
  return comment === undefined ? '' : ` COMMENT ${quoted(comment)}`;
}

function namesClause(keywords: string, names: readonly string[] = []): Clause {
  return names.length > 0 && `${keywords} (${names.map(quoteIfNeeded).join(', ')})`;
}

function propertiesClause(keyword: string, properties: ast.Properties): Clause {
  const pairs = shownProperties(properties).map(([key, value]) => `${quoted(key)} = ${quoted(value)}`);
  return pairs.length > 0 && `${keyword} ${lineList(pairs)}`;
}

function lineList(items: readonly string[]): string {
  return `(\n  ${items.join(',\n  ')})`;
}

function quoted(text: string): string {
  return `'${text.replace(/['\\]/g, '\\$&')}'`;
}
