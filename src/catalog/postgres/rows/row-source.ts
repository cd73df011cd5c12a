import type { SystemRow } from '../../../functions/postgres/catalog/system-catalog.ts';
import type { Inventory } from '../inventory.ts';

/** Makes the rows of system tables, by their names. A row names only the columns that it has something to say in. */
export type RowSources = Readonly<Record<string, ((inventory: Inventory) => readonly SystemRow[]) | undefined>>;
