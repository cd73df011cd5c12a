import { batchFromRows } from '../../columns/batch-builder.ts';
import type { Batch } from '../../columns/column.ts';
import type { SessionControls, SystemCatalog, SystemRow } from '../../functions/postgres/catalog/system-catalog.ts';
import { type DataType, isNumeric } from '../../types/data-type.ts';
import type { Value } from '../../types/value.ts';
import type { MemoryRelation } from '../lookup.ts';
import { Inventory, type InventorySources } from './inventory.ts';
import { ROW_SOURCES } from './rows/index.ts';
import { CATALOG_SCHEMA, TEMPORARY_SCHEMA } from './schema-names.ts';
import { type SystemTable, systemColumns } from './system-tables.ts';

const USUAL_ROW_COUNT = 100;

/** The system tables as one statement sees them. Each is built when its rows are first needed. */
export class StatementCatalog implements SystemCatalog {
  readonly session: SessionControls;
  readonly searchPath: readonly string[];
  private readonly inventory: Inventory;
  private readonly builtRows = new Map<string, readonly SystemRow[]>();

  constructor(sources: InventorySources) {
    const { views, functions, database } = sources.session;
    this.session = sources.server;
    this.searchPath = [...(views.size + functions.size > 0 ? [TEMPORARY_SCHEMA] : []), CATALOG_SCHEMA, database];
    this.inventory = new Inventory(sources);
  }

  rows(table: string, wanted: SystemRow = {}): readonly SystemRow[] {
    const key = [table, ...Object.entries(wanted)].join(' ');
    const rows = this.builtRows.get(key) ?? ROW_SOURCES[table]?.(this.inventory, wanted) ?? [];
    this.builtRows.set(key, rows);
    return rows;
  }

  relationSizes(): ReadonlyMap<number, number> {
    return this.inventory.sizes();
  }

  open(table: SystemTable): MemoryRelation {
    return {
      kind: 'memory',
      name: [table.schema, table.name],
      schema: systemColumns(table),
      batches: [],
      statistics: { rowCount: USUAL_ROW_COUNT, columns: [] },
      fill: (wanted) => batchesOf(table, this.rows(table.name, wanted)),
    };
  }
}

function batchesOf(table: SystemTable, rows: readonly SystemRow[]): Batch[] {
  if (rows.length === 0) return [];
  const columns = systemColumns(table);
  const types = columns.map(({ type }) => type);
  const blanks = types.map((type) => (table.isView ? null : blankOf(type)));
  const values = rows.map((row) => columns.map(({ name }, at) => (row[name] === undefined ? blanks[at] : row[name])));
  return [batchFromRows(values, types)];
}

/** For a column that a row leaves out. In Postgres's tables, though not in its views, flags and numbers are never NULL. */
function blankOf(type: DataType): Value {
  if (type.kind === 'boolean') return false;
  return isNumeric(type) ? 0 : null;
}
