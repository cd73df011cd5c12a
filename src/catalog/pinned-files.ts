import { lowerCaseKeys } from '../functions/options/format-options.ts';
import type { Properties } from '../parser/ast/index.ts';
import type { Confinement } from '../plan/confinement.ts';
import { type FileSet, withFilesListed } from '../plan/file-set.ts';
import { confined } from '../sources/confined-storage.ts';
import type { DescriptionCache } from '../sources/descriptions.ts';
import { listFiles } from '../sources/listing/list-files.ts';
import { type FileSetRequest, openFileSet } from '../sources/open-file-set.ts';
import type { Storage } from '../sources/storage.ts';
import { type Environment, UTC_ENVIRONMENT } from '../types/environment.ts';
import { deltaRootOf } from './delta-tables.ts';
import type { ServedTable, SourceView, TableEntry } from './entries.ts';
import { PendingResults } from './pending-results.ts';
import type { ServedTables } from './served-tables.ts';
import { filesOf, openTable } from './table-files.ts';

export type FileEntry = TableEntry | ServedTable | SourceView;

/** One statement's view of the file system: each relation is listed once, however often it is mentioned. */
export class PinnedFiles {
  private readonly storage: Storage;
  private readonly confinement: Confinement | undefined;
  private readonly served: ServedTables;
  private readonly descriptions: DescriptionCache;
  private readonly servedTables = new PendingResults<ServedTable | undefined>();
  private readonly listings = new PendingResults<ServedTable[]>();
  private readonly checks = new PendingResults<void>();
  private readonly fileSets = new PendingResults<FileSet>();

  constructor(storage: Storage, served: ServedTables, descriptions: DescriptionCache, confinement?: Confinement) {
    this.descriptions = descriptions;
    this.storage = confined(storage, confinement);
    this.confinement = confinement;
    this.served = served;
  }

  findServedTable(name: string): ServedTable | undefined {
    return this.servedTables.get(name, () => this.served.find(name, this.storage));
  }

  listServedTables(): ServedTable[] {
    return this.listings.get('', () => this.served.list(this.storage));
  }

  servedNames(): string[] {
    return this.served.lastListed();
  }

  open(entry: FileEntry, extraOptions: Properties, env: Environment): FileSet {
    const key = JSON.stringify([entry.id, extraOptions, env.timeZone]);
    return this.fileSets.get(key, async () => ({
      ...(await this.load(entry, extraOptions, env)),
      confinement: this.confinement,
    }));
  }

  /** For rows that may come from a cache: no scan will then check that the session may read their files. */
  listAll(entry: FileEntry, opened: FileSet): FileSet {
    const listed = withFilesListed(opened);
    if (this.confinement === undefined) return listed;
    this.checks.get(`${entry.id} ${JSON.stringify(opened.options)}`, async () => {
      for (const { path } of listed.files) await this.storage.checkReadable(path);
    });
    return listed;
  }

  /** In bytes. The files are listed, and not opened. */
  async sizeOf(entry: TableEntry | ServedTable): Promise<number> {
    const root = deltaRootOf(entry);
    if (root !== undefined)
      return (await this.openDelta(root, {}, UTC_ENVIRONMENT)).files.reduce((total, file) => total + file.size, 0);
    const listings =
      entry.kind === 'table'
        ? entry.partitions.map((partition) => filesOf(entry, partition, this.storage))
        : [listFiles([entry.path], lowerCaseKeys(entry.options), this.storage, 'ignore')];
    return (await Promise.all(listings)).flat().reduce((total, file) => total + file.size, 0);
  }

  private async openDelta(root: string, options: Properties, env: Environment): Promise<FileSet> {
    const { openDeltaTable } = await import('../sources/delta/read/open-table.ts');
    return openDeltaTable(root, { storage: this.storage, options: lowerCaseKeys(options), env });
  }

  private async load(entry: FileEntry, extraOptions: Properties, env: Environment): Promise<FileSet> {
    const root = deltaRootOf(entry);
    if (root !== undefined) return this.openDelta(root, { ...entry.options, ...extraOptions }, env);
    if (entry.kind === 'table') return openTable(entry, extraOptions, this.storage, env);
    const { format } = entry;
    const options = lowerCaseKeys({ ...entry.options, ...extraOptions });
    const open = (request: FileSetRequest): Promise<FileSet> =>
      openFileSet(request, this.storage, env, this.descriptions);
    if (entry.kind === 'served') return open({ format, paths: [entry.path], options });
    const { paths, schema } = entry;
    if (paths.length > 0 || schema === undefined) return open({ format, paths, options, schema });
    return {
      format,
      options,
      schema,
      partitionColumnCount: 0,
      files: [],
      statistics: { rowCount: 0, columns: [] },
      env,
    };
  }
}
