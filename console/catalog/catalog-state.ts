import { signal } from '@preact/signals';
import type { CatalogListing, ColumnListing, TableListing } from '../../src/http/console/contract.ts';
import type { Failure } from '../../src/http/failure.ts';
import { quotedIfNeeded } from '../editor/spark-sql.ts';
import { failureFrom, requestJson } from '../requests.ts';

export const catalog = signal<CatalogListing | undefined>(undefined);
export const catalogFailure = signal<Failure | undefined>(undefined);

const columnsByTable = new Map<string, Promise<ColumnListing[]>>();

export async function refreshCatalog(): Promise<void> {
  try {
    const listing = await requestJson<CatalogListing>('catalog');
    columnsByTable.clear();
    [catalog.value, catalogFailure.value] = [listing, undefined];
  } catch (thrown) {
    catalogFailure.value = failureFrom(thrown);
  }
}

export function columnsOf({ database, name }: TableListing): Promise<ColumnListing[]> {
  const path = `columns?${new URLSearchParams({ database, table: name })}`;
  const columns = columnsByTable.get(path) ?? requestJson<ColumnListing[]>(path);
  columnsByTable.set(path, columns);
  return columns;
}

/** Whether its name alone finds it. A temporary view hides a table of the same name. */
export function isInScope({ database, name }: TableListing): boolean {
  const isHidden = (): boolean =>
    catalog.value?.tables.some((other) => other.database === '' && other.name === name) ?? false;
  return database === '' || (database === catalog.value?.currentDatabase && !isHidden());
}

export function sqlNameOf(table: TableListing): string {
  return (isInScope(table) ? [table.name] : [table.database, table.name]).map(quotedIfNeeded).join('.');
}
