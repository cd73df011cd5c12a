import type { UdfDefinition } from '../plan/expression.ts';
import type {
  CacheEntry,
  DatabaseEntry,
  FunctionEntry,
  QualifiedName,
  TableEntry,
  TemporaryView,
  ViewEntry,
} from './entries.ts';
import { LayeredMap } from './layered-map.ts';

export const CATALOG_NAME = 'spark_catalog';
export const DEFAULT_DATABASE = 'default';
export const GLOBAL_DATABASE = 'global_temp';

interface Entries {
  databases: DatabaseEntry;
  /** By `keyOf`. */
  relations: TableEntry | ViewEntry;
  /** By `keyOf`. */
  functions: FunctionEntry;
  globalViews: TemporaryView;
  /** By name in lower case. */
  udfs: UdfDefinition;
  /** By the id of the relation. */
  caches: CacheEntry;
}

/** An immutable snapshot of all that sessions share. */
export type Catalog = { readonly [C in keyof Entries]: ReadonlyMap<string, Entries[C]> } & {
  /** Counts the changes that this process has seen. */
  readonly version: number;
  /** The number of the last entry of the warehouse's journal that it includes. */
  readonly commit: number;
};

/** Sets one entry or, without one, removes it. */
export type CatalogChange = {
  [C in keyof Entries]: { readonly collection: C; readonly key: string; readonly entry?: Entries[C] };
}[keyof Entries];

export function emptyCatalog(warehouse: string): Catalog {
  const database = {
    name: DEFAULT_DATABASE,
    location: warehouse,
    owner: '',
    comment: 'default database',
    properties: {},
  };
  return {
    version: 0,
    commit: 0,
    databases: new Map([[DEFAULT_DATABASE, database]]),
    relations: new Map(),
    functions: new Map(),
    globalViews: new Map(),
    udfs: new Map(),
    caches: new Map(),
  };
}

export function applyChanges(catalog: Catalog, changes: readonly CatalogChange[], commit: number): Catalog {
  const copies: Partial<Record<keyof Entries, ReadonlyMap<string, unknown>>> = {};
  for (const name of new Set(changes.map(({ collection }) => collection))) {
    const entries = changes
      .filter(({ collection }) => collection === name)
      .map(({ key, entry }) => [key, entry] as const);
    copies[name] = LayeredMap.changed<unknown>(catalog[name], entries);
  }
  return { ...catalog, ...copies, version: catalog.version + 1, commit } as Catalog;
}

/** A copy of plain maps, which can be sent to another thread. */
export function cloneableCatalog(catalog: Catalog): Catalog {
  const fields = Object.entries(catalog).map(([name, value]) => [
    name,
    value instanceof LayeredMap ? new Map(value) : value,
  ]);
  return Object.fromEntries(fields);
}

/** No database's name has a dot, so the key is unambiguous. */
export function keyOf({ database, name }: QualifiedName): string {
  return `${database}.${name}`;
}

export function nameOfKey(key: string): QualifiedName {
  const dot = key.indexOf('.');
  return { database: key.slice(0, dot), name: key.slice(dot + 1) };
}

/** The entries of one database, by their own names. */
export function entriesIn<Entry>(entries: ReadonlyMap<string, Entry>, database: string): Map<string, Entry> {
  const prefix = keyOf({ database, name: '' });
  const inside = [...entries].filter(([key]) => key.startsWith(prefix));
  return new Map(inside.map(([key, entry]) => [key.slice(prefix.length), entry]));
}

/** The change that drops a relation's cache, if it has one. */
export function uncache(catalog: Catalog, relationId: string | undefined): CatalogChange[] {
  return relationId !== undefined && catalog.caches.has(relationId) ? [{ collection: 'caches', key: relationId }] : [];
}
