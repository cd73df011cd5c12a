import { SqlError } from '../../errors/sql-error.ts';
import { type Catalog, type CatalogChange, nameOfKey } from '../catalog.ts';
import { isJavaScript } from '../javascript-functions.ts';
import { storeDatabase, storeFunction, storeView } from './definitions.ts';
import { loadPath, storePath } from './paths.ts';
import { StoredObject } from './stored-object.ts';
import { storeTable } from './tables.ts';

// A record is the content of one file of the catalog: the snapshot, or a commit in the journal. docs/tables.md has
// its fields. Every release reads all earlier versions, so a change of meaning here needs a new version.

const FORMAT = 'firesteel-catalog';
const VERSION = 2;

export const STORED_COLLECTIONS = ['databases', 'relations', 'functions'] as const;

export type StoredChange = Extract<CatalogChange, { collection: (typeof STORED_COLLECTIONS)[number] }>;

export interface FileMove {
  readonly from: string;
  readonly to: string;
}

/** What a commit does to files. */
export interface FileChanges {
  readonly moves: readonly FileMove[];
  readonly retired: readonly string[];
}

export interface CatalogRecord extends FileChanges {
  readonly commit: number;
  readonly changes: readonly StoredChange[];
}

export function isStored(change: CatalogChange): change is StoredChange {
  return STORED_COLLECTIONS.some((collection) => collection === change.collection);
}

/** The changes that would store all of a catalog's lasting entries. */
export function storedEntries(catalog: Catalog): StoredChange[] {
  return STORED_COLLECTIONS.flatMap((collection) =>
    [...catalog[collection]].map(([key, entry]) => ({ collection, key, entry }) as StoredChange),
  );
}

/** `earlier` are the relations that a reader of the record will already know. */
export function recordText(record: CatalogRecord, earlier: Catalog['relations'], warehouse: string): string {
  const lists: Record<ListName, object[]> = { databases: [], tables: [], views: [], functions: [], dropped: [] };
  const lastChanges = new Map(record.changes.map((change) => [`${change.collection} ${change.key}`, change]));
  for (const change of lastChanges.values()) {
    const [list, item] = storeChange(change, earlier, warehouse);
    lists[list].push(item);
  }
  const moves = record.moves.map(({ from, to }) => ({
    from: storePath(from, warehouse),
    to: storePath(to, warehouse),
  }));
  const retired = record.retired.map((path) => storePath(path, warehouse));
  const content = { format: FORMAT, version: versionFor(record), commit: record.commit, ...lists, moves, retired };
  return `${JSON.stringify(content, undefined, 2)}\n`;
}

/** The lowest that can hold the record, so that an earlier release opens whatever it can understand. */
function versionFor({ changes }: CatalogRecord): number {
  const hasJavaScript = changes.some((change) => {
    return change.collection === 'functions' && change.entry !== undefined && isJavaScript(change.entry);
  });
  return hasJavaScript ? 2 : 1;
}

export function parseRecord(text: string, file: string): StoredObject {
  const record = StoredObject.parse(text, file);
  record.choice('format', { FORMAT });
  const version = record.number('version');
  if (version > VERSION) {
    const sentence = `${file} is in version ${version} of the catalog's format, and this release reads up to ${VERSION}.`;
    throw new SqlError('NEWER_CATALOG', sentence, { hint: 'Upgrade Firesteel, or choose another --warehouse.' });
  }
  if (!Number.isInteger(version) || version < 1) throw record.fault('version', `from 1 to ${VERSION}`);
  return record;
}

export function loadFileChanges(record: StoredObject, warehouse: string): FileChanges {
  return {
    moves: record
      .objects('moves')
      .map((move) => ({ from: loadPath(move.text('from'), warehouse), to: loadPath(move.text('to'), warehouse) })),
    retired: record.texts('retired').map((path) => loadPath(path, warehouse)),
  };
}

/** The `kind` of a dropped object, by its collection. */
export const DROPPED_KINDS = { databases: 'database', relations: 'relation', functions: 'function' };

type ListName = 'databases' | 'tables' | 'views' | 'functions' | 'dropped';

function storeChange(change: StoredChange, earlier: Catalog['relations'], warehouse: string): [ListName, object] {
  const name = change.collection === 'databases' ? { name: change.key } : nameOfKey(change.key);
  if (change.entry === undefined) return ['dropped', { kind: DROPPED_KINDS[change.collection], ...name }];
  if (change.collection === 'databases') return ['databases', storeDatabase(change.entry, warehouse)];
  if (change.collection === 'functions') return ['functions', { ...name, ...storeFunction(change.entry) }];
  if (change.entry.kind === 'view') return ['views', { ...name, ...storeView(change.entry) }];
  const before = earlier.get(change.key);
  const partitions = before?.kind === 'table' && before.id === change.entry.id ? before.partitions : [];
  return ['tables', { ...name, ...storeTable(change.entry, partitions, warehouse) }];
}
