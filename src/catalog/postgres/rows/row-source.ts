import type { SystemRow } from '../../../functions/postgres/catalog/system-catalog.ts';
import type { Inventory } from '../inventory.ts';

/**
 * Makes the rows of a system table. A row names only the columns that it has something to say in. Rows that differ
 * from `wanted` may be left out.
 */
type RowSource = (inventory: Inventory, wanted: SystemRow) => readonly SystemRow[];

/** By the name of the table. */
export type RowSources = Readonly<Record<string, RowSource | undefined>>;
