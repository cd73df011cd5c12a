import type { SystemRow } from '../../../functions/postgres/catalog/system-catalog.ts';
import { declaredColumnsOf, type Inventory, type ListedRelation, schemaOid } from '../inventory.ts';
import { HEAP_METHOD_OID, OWNER_OID, oidOfKey } from '../oids.ts';
import { TEMPORARY_SCHEMA } from '../schema-names.ts';
import type { RowSources } from './row-source.ts';

const PAGE_BYTES = 8192;

export const RELATION_ROWS: RowSources = {
  pg_namespace: (inventory) =>
    inventory.schemas().map(({ oid, name }) => ({ oid, nspname: name, nspowner: OWNER_OID })),
  pg_class: (inventory) => inventory.relations().map(classRow),
  pg_tables: (inventory) =>
    tablesOf(inventory.relations()).map(({ schema, name }) => ({
      schemaname: schema,
      tablename: name,
      tableowner: inventory.sources.session.user,
      hasindexes: false,
      hasrules: false,
      hastriggers: false,
      rowsecurity: false,
    })),
  pg_views: (inventory) =>
    viewsOf(inventory).map((view) => ({
      schemaname: view.schema,
      viewname: view.name,
      viewowner: inventory.sources.session.user,
      definition: definitionOf(view),
    })),
  pg_rewrite: (inventory) =>
    viewsOf(inventory).map((view) => ({
      oid: oidOfKey(`rule ${view.oid}`),
      rulename: '_RETURN',
      ev_class: view.oid,
      ev_type: '1',
      ev_enabled: 'O',
      is_instead: true,
      ev_action: definitionOf(view),
    })),
  pg_stat_all_tables: (inventory) => tablesOf(inventory.relations()).map(statisticsRow),
  pg_stat_user_tables: (inventory) => tablesOf(inventory.userRelations()).map(statisticsRow),
  pg_statio_all_tables: (inventory) => tablesOf(inventory.relations()).map(statisticsRow),
  pg_statio_user_tables: (inventory) => tablesOf(inventory.userRelations()).map(statisticsRow),

  schemata: (inventory) =>
    inventory.schemas().map(({ name }) => ({
      catalog_name: inventory.sources.server.databaseName,
      schema_name: name,
      schema_owner: inventory.sources.session.user,
    })),
  tables: (inventory) =>
    inventory.relations().map((relation) => ({
      ...standardName(relation, inventory),
      table_type: relation.isView ? 'VIEW' : 'BASE TABLE',
      is_insertable_into: isWritable(relation) ? 'YES' : 'NO',
      is_typed: 'NO',
    })),
  views: (inventory) =>
    viewsOf(inventory).map((view) => ({
      ...standardName(view, inventory),
      view_definition: definitionOf(view),
      check_option: 'NONE',
      is_updatable: 'NO',
      is_insertable_into: 'NO',
      is_trigger_updatable: 'NO',
      is_trigger_deletable: 'NO',
      is_trigger_insertable_into: 'NO',
    })),
};

/** The three columns by which information_schema names a relation. */
export function standardName({ schema, name }: ListedRelation, { sources }: Inventory): SystemRow {
  return { table_catalog: sources.server.databaseName, table_schema: schema, table_name: name };
}

export function isWritable({ entry, isView }: ListedRelation): boolean {
  return entry.kind === 'table' || (entry.kind === 'cluster' && !isView);
}

function classRow(relation: ListedRelation): SystemRow {
  const { oid, schema, name, isView } = relation;
  const bytes = bytesOf(relation);
  return {
    oid,
    relname: name,
    relnamespace: schemaOid(schema),
    relowner: OWNER_OID,
    relam: isView ? 0 : HEAP_METHOD_OID,
    relfilenode: isView ? 0 : oid,
    relpages: Math.ceil((bytes ?? 0) / PAGE_BYTES),
    reltuples: Math.fround(rowCountOf(relation) ?? -1),
    relpersistence: schema === TEMPORARY_SCHEMA ? 't' : 'p',
    relkind: isView ? 'v' : 'r',
    relnatts: declaredColumnsOf(relation)?.length ?? null,
    relhasrules: isView,
    relispopulated: true,
    relreplident: isView ? 'n' : 'd',
  };
}

function statisticsRow(table: ListedRelation): SystemRow {
  return { relid: table.oid, schemaname: table.schema, relname: table.name, n_live_tup: rowCountOf(table) };
}

function tablesOf(relations: readonly ListedRelation[]): ListedRelation[] {
  return relations.filter(({ isView }) => !isView);
}

function viewsOf(inventory: Inventory): ListedRelation[] {
  return inventory.relations().filter(({ isView }) => isView);
}

function definitionOf({ entry }: ListedRelation): string | undefined {
  return entry.kind === 'view' ? entry.body.text : undefined;
}

function rowCountOf({ entry }: ListedRelation): number | undefined {
  return entry.kind === 'table' ? entry.summary?.rowCount : undefined;
}

function bytesOf({ entry }: ListedRelation): number | undefined {
  return entry.kind === 'table' ? entry.summary?.bytes : undefined;
}
