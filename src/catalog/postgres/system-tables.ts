import { arrayType, type DataType, type Field, STRING } from '../../types/data-type.ts';
import { NAMED_TYPES } from '../../types/postgres/named-types.ts';
import { CATALOG_TABLE_OIDS, CATALOG_TABLES } from './declarations/catalog-tables.ts';
import { CATALOG_VIEWS } from './declarations/catalog-views.ts';
import { INFORMATION_SCHEMA_VIEWS } from './declarations/information-schema.ts';
import { STATISTICS_VIEWS } from './declarations/statistics-views.ts';
import { CATALOG_SCHEMA, INFORMATION_SCHEMA } from './schema-names.ts';

/** A table or view of pg_catalog or information_schema. No two have the same name. */
export interface SystemTable {
  readonly schema: string;
  readonly name: string;
  readonly oid: number;
  readonly isView: boolean;
  readonly declaration: string;
}

/** Postgres numbers its own views from here on. */
const FIRST_VIEW_OID = 12_000;

let tablesByName: ReadonlyMap<string, SystemTable> | undefined;

export function systemTables(): ReadonlyMap<string, SystemTable> {
  tablesByName ??= new Map(declareTables().map((table) => [table.name, table]));
  return tablesByName;
}

/** As in Postgres, a table of pg_catalog needs no schema before its name. */
export function findSystemTable(parts: readonly string[]): SystemTable | undefined {
  const [name, schema = CATALOG_SCHEMA] = parts.map((part) => part.toLowerCase()).reverse();
  if (!name.startsWith('pg_') && schema !== INFORMATION_SCHEMA) return undefined;
  const table = systemTables().get(name);
  return table?.schema === schema && parts.length <= 3 ? table : undefined;
}

export function systemColumns({ declaration }: SystemTable): Field[] {
  return pairsIn(declaration).map(([name, type = 'text']) => ({ name, type: storageType(type) }));
}

export function systemTableOid(name: string): number {
  return systemTables().get(name)?.oid ?? 0;
}

function declareTables(): SystemTable[] {
  const tables = pairsIn(CATALOG_TABLE_OIDS).map(([name, oid]) => ({
    schema: CATALOG_SCHEMA,
    name,
    oid: Number(oid),
    isView: false,
    declaration: CATALOG_TABLES[name],
  }));
  const views = Object.entries({ ...CATALOG_VIEWS, ...STATISTICS_VIEWS, ...INFORMATION_SCHEMA_VIEWS }).map(
    ([name, declaration], index) => ({
      schema: name in INFORMATION_SCHEMA_VIEWS ? INFORMATION_SCHEMA : CATALOG_SCHEMA,
      name,
      oid: FIRST_VIEW_OID + index,
      isView: true,
      declaration,
    }),
  );
  return [...tables, ...views];
}

function pairsIn(text: string): string[][] {
  return text
    .trim()
    .split(/\s+/)
    .map((pair) => pair.split(':'));
}

/** The few types that we have no values of, such as `inet`, are text. */
function storageType(name: string): DataType {
  return name.startsWith('_') ? arrayType(storageType(name.slice(1))) : (NAMED_TYPES.get(name) ?? STRING);
}
