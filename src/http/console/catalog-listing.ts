import { GLOBAL_DATABASE } from '../../catalog/catalog.ts';
import { batchRows } from '../../columns/column-reader.ts';
import type { Session } from '../../session/session-api.ts';
import type { DataType } from '../../types/data-type.ts';
import { quoteIdentifier } from '../../types/type-names.ts';
import type { CatalogListing, ColumnListing, TableListing } from './contract.ts';

/** Names only: a table's columns can take reading its files. */
export async function listCatalog(session: Session): Promise<CatalogListing> {
  const databases = (await textRows(session, 'SHOW DATABASES')).map(([name]) => name);
  const [[, currentDatabase]] = await textRows(session, 'SHOW CURRENT NAMESPACE');
  const tables = new Map<string, TableListing>();
  for (const listed of [...databases, GLOBAL_DATABASE]) {
    // SHOW TABLES lists the views too, and both list the temporary ones each time.
    for (const kind of ['TABLES', 'VIEWS']) {
      for (const [database, name] of await textRows(session, `SHOW ${kind} IN ${quoteIdentifier(listed)}`))
        tables.set(JSON.stringify([database, name]), { database, name, isView: kind === 'VIEWS' });
    }
  }
  const functions = (await textRows(session, 'SHOW FUNCTIONS')).map(([name]) => name);
  return { currentDatabase, databases, tables: [...tables.values()], functions };
}

export async function listColumns(session: Session, database: string, table: string): Promise<ColumnListing[]> {
  const name = [database, table].filter(Boolean).map(quoteIdentifier).join('.');
  return (await textRows(session, `DESCRIBE QUERY TABLE ${name}`)).map(([column, type]) => ({ name: column, type }));
}

async function textRows(session: Session, sql: string): Promise<string[][]> {
  const rows: string[][] = [];
  let types: DataType[] = [];
  for await (const event of session.inspect(sql)) {
    if (event.kind === 'columns') types = event.columns.map(({ type }) => type);
    if (event.kind !== 'rows' || event.chunk.kind !== 'batches') continue;
    for (const row of batchRows(event.chunk.batch, types)) rows.push(row.map(String));
  }
  return rows;
}
