import { declaredSchema } from '../../plan/file-set.ts';
import type { Environment } from '../../types/environment.ts';
import { type Catalog, DEFAULT_DATABASE, entriesIn, GLOBAL_DATABASE, keyOf } from '../catalog.ts';
import type { ClusterCatalog } from '../cluster-link.ts';
import { deltaRootOf } from '../delta-tables.ts';
import type { RelationEntry, TableColumn } from '../entries.ts';
import { PendingResults, untilReady } from '../pending-results.ts';
import type { PinnedFiles } from '../pinned-files.ts';
import type { SessionState } from '../session-state.ts';
import { CATALOG_SCHEMA_OID, INFORMATION_SCHEMA_OID, oidOfKey, withOids } from './oids.ts';
import { CATALOG_SCHEMA, INFORMATION_SCHEMA, isSystemSchema, TEMPORARY_SCHEMA } from './schema-names.ts';
import type { ServerState, SessionActivity } from './server-state.ts';
import { type SystemTable, systemColumns, systemTables } from './system-tables.ts';

export interface InventorySources {
  readonly catalog: Catalog;
  readonly session: SessionState;
  readonly files: PinnedFiles;
  readonly env: Environment;
  readonly server: ServerState;
  /** Where present, its objects take the place of the local ones. */
  readonly cluster?: ClusterCatalog;
}

export interface ListedSchema {
  readonly oid: number;
  readonly name: string;
  readonly comment?: string;
}

export interface ListedRelation {
  readonly oid: number;
  readonly schema: string;
  readonly name: string;
  readonly isView: boolean;
  readonly entry: RelationEntry | (SystemTable & { readonly kind: 'system' }) | { readonly kind: 'cluster' };
}

export interface ListedColumn extends TableColumn {
  readonly relation: ListedRelation;
  /** Counts from 1. */
  readonly position: number;
}

/** A folder may hold more files than a process may have open. */
const FILES_AT_ONCE = 16;

/** The objects that one statement can see. Each method may throw `Pending`, and only `columns` opens any file. */
export class Inventory {
  readonly sources: InventorySources;
  private readonly activity = new PendingResults<readonly SessionActivity[]>();
  private readonly inferred = new PendingResults<Map<number, readonly TableColumn[] | undefined>>();
  private readonly measured = new PendingResults<Map<number, number>>();

  constructor(sources: InventorySources) {
    this.sources = sources;
  }

  schemas(): ListedSchema[] {
    const { databases } = this.sources.catalog;
    const stored = this.sources.cluster?.databases() ?? databases.keys();
    const names = new Set([CATALOG_SCHEMA, INFORMATION_SCHEMA, ...stored, GLOBAL_DATABASE, TEMPORARY_SCHEMA]);
    return [...names].map((name) => ({ oid: schemaOid(name), name, comment: databases.get(name)?.comment }));
  }

  /** Temporary views come last, so that they never move the OID of a relation that other connections see. */
  relations(): ListedRelation[] {
    const { catalog, session, files, cluster } = this.sources;
    const inSchema = (schema: string, entries: Iterable<readonly [string, RelationEntry]>) =>
      [...entries].map(([name, entry]) => ({ schema, name, entry, isView: !['table', 'served'].includes(entry.kind) }));
    const served = files
      .listServedTables()
      .map((table) => [table.name.toLowerCase(), table] as const)
      .filter(([name]) => !catalog.relations.has(keyOf({ database: DEFAULT_DATABASE, name })));
    const own: Omit<ListedRelation, 'oid'>[] = cluster
      ?.relations()
      .map((each) => ({ ...each, entry: { kind: 'cluster' } })) ?? [
      ...[...catalog.databases.keys()].flatMap((schema) => inSchema(schema, entriesIn(catalog.relations, schema))),
      ...inSchema(DEFAULT_DATABASE, served),
      ...inSchema(GLOBAL_DATABASE, catalog.globalViews),
      ...inSchema(TEMPORARY_SCHEMA, session.views),
    ];
    return [
      ...[...systemTables().values()].map((table) => ({ ...table, entry: { ...table, kind: 'system' as const } })),
      ...withOids(own, ({ schema, name }) => `relation ${schema}.${name}`),
    ];
  }

  userRelations(): ListedRelation[] {
    return this.relations().filter(({ schema }) => !isSystemSchema(schema));
  }

  /** A file that cannot be read has none. */
  columns(isWanted: (relation: ListedRelation) => boolean): ListedColumn[] {
    const relations = this.relations().filter(isWanted);
    const onCluster = relations.filter(({ entry }) => entry.kind === 'cluster');
    const described = new Map(this.sources.cluster?.columns(onCluster).map((columns, at) => [onCluster[at], columns]));
    const key = relations.map(({ oid }) => oid).join();
    const inferred = this.inferred.get(key, () => survey(relations, (relation) => this.inferColumns(relation)));
    return relations.flatMap((relation) =>
      listColumns(relation, described.get(relation) ?? inferred.get(relation.oid)),
    );
  }

  sizes(): Map<number, number> {
    const relations = this.relations();
    return this.measured.get('', () => survey(relations, (relation) => this.measure(relation)));
  }

  sessions(): readonly SessionActivity[] {
    return this.activity.get('', () => this.sources.server.sessions());
  }

  private async inferColumns({ entry }: ListedRelation): Promise<readonly TableColumn[] | undefined> {
    const { files, env } = this.sources;
    if (entry.kind !== 'served' && entry.kind !== 'source' && entry.kind !== 'table') return undefined;
    const isDeclared = entry.kind === 'table' || (entry.kind === 'source' && entry.schema !== undefined);
    if (isDeclared && deltaRootOf(entry) === undefined) return undefined;
    return untilReady(() => declaredSchema(files.open(entry, {}, env)));
  }

  private async measure({ entry }: ListedRelation): Promise<number> {
    return entry.kind === 'table' || entry.kind === 'served' ? this.sources.files.sizeOf(entry) : 0;
  }
}

/** Asks the file system about each relation, and gives the answers by OID. One that fails is left out. */
async function survey<T>(
  relations: readonly ListedRelation[],
  ask: (relation: ListedRelation) => Promise<T>,
): Promise<Map<number, T>> {
  const answers = new Map<number, T>();
  const waiting = relations.values();
  async function work(): Promise<void> {
    for (const relation of waiting) {
      const [outcome] = await Promise.allSettled([ask(relation)]);
      if (outcome.status === 'fulfilled') answers.set(relation.oid, outcome.value);
    }
  }
  await Promise.all(Array.from({ length: FILES_AT_ONCE }, work));
  return answers;
}

export function schemaOid(name: string): number {
  if (name === CATALOG_SCHEMA) return CATALOG_SCHEMA_OID;
  return name === INFORMATION_SCHEMA ? INFORMATION_SCHEMA_OID : oidOfKey(`schema ${name}`);
}

/** The columns that are known without opening a file. */
export function declaredColumnsOf({ entry }: ListedRelation): readonly TableColumn[] | undefined {
  if (entry.kind === 'system') return systemColumns(entry);
  if (entry.kind === 'served' || entry.kind === 'cluster') return undefined;
  return entry.kind === 'table' || entry.kind === 'view' ? entry.columns : entry.schema;
}

export function listColumns(relation: ListedRelation, inferred?: readonly TableColumn[]): ListedColumn[] {
  const columns = inferred ?? declaredColumnsOf(relation) ?? [];
  return columns.map((column, index) => ({ ...column, relation, position: index + 1 }));
}
