import { DEFAULT_DATABASE, entriesIn, GLOBAL_DATABASE } from '../../catalog/catalog.ts';
import type * as ast from '../../parser/ast/index.ts';
import { BOOLEAN } from '../../types/data-type.ts';
import { typeName } from '../../types/type-names.ts';
import type { Row } from '../../types/value.ts';
import { databaseNamed, requireDatabase, requireRelation, requireTable } from '../commands/targets.ts';
import { type Action, listing } from '../statement/action.ts';
import type { StatementContext } from '../statement/statement-context.ts';
import { requirePartition } from '../tables/partition-spec.ts';
import { matchingNames } from './name-pattern.ts';
import { declaredColumns } from './relation-columns.ts';
import { type Detail, detailText, partitionDetails, relationDetails } from './relation-details.ts';

type Listed = readonly [database: string, name: string, isTemporary: boolean];

const IS_TEMPORARY = { name: 'isTemporary', type: BOOLEAN };

export async function showTables(
  { kind, parent, pattern }: ast.ShowObjects,
  context: StatementContext,
): Promise<Action> {
  const database = await databaseNamed(parent, context);
  const viewsOnly = kind === 'showViews';
  const columns = ['namespace', viewsOnly ? 'viewName' : 'tableName', IS_TEMPORARY];
  return listing(columns, () => listRelations(database, pattern, viewsOnly, context));
}

export async function showTableExtended(statement: ast.ShowTableExtended, context: StatementContext): Promise<Action> {
  const { pattern, partition, position } = statement;
  const database = await databaseNamed(statement.parent, context);
  const nameOf = (...parts: string[]): ast.ObjectName => ({ kind: 'name', position, parts: parts.filter(Boolean) });
  return listing(['namespace', 'tableName', IS_TEMPORARY, 'information'], async () => {
    if (partition !== undefined) {
      const table = await requireTable(nameOf(database, pattern), 'SHOW TABLE EXTENDED', context);
      const details = partitionDetails(table.entry, await requirePartition(partition, table, context));
      return [[database, table.name[2], false, detailLines(details)]];
    }
    const rows: Row[] = [];
    for (const listed of await listRelations(database, pattern, false, context)) {
      const relation = await requireRelation(nameOf(listed[0], listed[1]), context);
      const columns = (await declaredColumns(relation, context)).map(
        ({ name, type }) => ` |-- ${name}: ${typeName(type)}\n`,
      );
      rows.push([
        ...listed,
        `${detailLines(await relationDetails(relation, context))}Schema: root\n${columns.join('')}`,
      ]);
    }
    return rows;
  });
}

/** The database's own relations, then the session's temporary views. */
async function listRelations(
  database: string,
  pattern: string | undefined,
  viewsOnly: boolean,
  context: StatementContext,
): Promise<Listed[]> {
  const own = matchingNames(await namesIn(database, viewsOnly, context), pattern);
  const temporary = matchingNames(context.session.views.keys(), pattern);
  return [
    ...own.map((name): Listed => [database, name, database === GLOBAL_DATABASE]),
    ...temporary.map((name): Listed => ['', name, true]),
  ];
}

async function namesIn(
  database: string,
  viewsOnly: boolean,
  { catalog, host, storage }: StatementContext,
): Promise<string[]> {
  if (database === GLOBAL_DATABASE) return [...catalog.globalViews.keys()];
  requireDatabase(database, catalog);
  const stored = [...entriesIn(catalog.relations, database)].filter(([, entry]) => !viewsOnly || entry.kind === 'view');
  const served = database === DEFAULT_DATABASE && !viewsOnly ? await host.servedTables.list(storage) : [];
  return [...stored.map(([name]) => name), ...served.map(({ name }) => name)];
}

function detailLines(details: readonly Detail[]): string {
  return details.map(([label, value]) => `${label}: ${detailText(value)}\n`).join('');
}
