import { batchFromRows } from '../../columns/batch-builder.ts';
import type { SessionControls, SystemCatalog, SystemRow } from '../../functions/postgres/catalog/system-catalog.ts';
import { type DataType, isNumeric } from '../../types/data-type.ts';
import type { Value } from '../../types/value.ts';
import type { MemoryRelation } from '../lookup.ts';
import { Inventory, type InventorySources } from './inventory.ts';
import { ROW_SOURCES } from './rows/index.ts';
import { CATALOG_SCHEMA, TEMPORARY_SCHEMA } from './schema-names.ts';
import { type SystemTable, systemColumns } from './system-tables.ts';

/** The system tables as one statement sees them. Each is built when it is first named. */
export class StatementCatalog implements SystemCatalog {
  readonly session: SessionControls;
  readonly searchPath: readonly string[];
  private readonly inventory: Inventory;
  private readonly builtRows = new Map<string, readonly SystemRow[]>();
  private readonly opened = new Map<string, MemoryRelation>();

  constructor(sources: InventorySources) {
    const { views, functions, database } = sources.session;
    this.session = sources.server;
    this.searchPath = [...(views.size + functions.size > 0 ? [TEMPORARY_SCHEMA] : []), CATALOG_SCHEMA, database];
    this.inventory = new Inventory(sources);
  }

  rows(table: string): readonly SystemRow[] {
    const rows = this.builtRows.get(table) ?? ROW_SOURCES[table]?.(this.inventory) ?? [];
    this.builtRows.set(table, rows);
    return rows;
  }

  relationSizes(): ReadonlyMap<number, number> {
    return this.inventory.sizes();
  }

  open(table: SystemTable): MemoryRelation {
    const relation = this.opened.get(table.name) ?? this.build(table);
    this.opened.set(table.name, relation);
    return relation;
  }

  private build(table: SystemTable): MemoryRelation {
    const schema = systemColumns(table);
    const types = schema.map(({ type }) => type);
    const blanks = types.map((type) => (table.isView ? null : blankOf(type)));
    const rows = this.rows(table.name).map((row) =>
      schema.map(({ name }, index) => (row[name] === undefined ? blanks[index] : row[name])),
    );
    return {
      kind: 'memory',
      name: [table.schema, table.name],
      schema,
      batches: rows.length === 0 ? [] : [batchFromRows(rows, types)],
      statistics: { rowCount: rows.length, columns: [] },
    };
  }
}

/** For a column that a row leaves out. In Postgres's tables, though not in its views, flags and numbers are never NULL. */
function blankOf(type: DataType): Value {
  if (type.kind === 'boolean') return false;
  return isNumeric(type) ? 0 : null;
}
