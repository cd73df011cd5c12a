import type { Catalog, CatalogChange } from '../../catalog/catalog.ts';
import { type Folders, STAGING_FOLDER } from '../../catalog/paths.ts';
import {
  type CatalogRecord,
  type FileChanges,
  isStored,
  loadFileChanges,
  parseRecord,
  recordText,
  storedEntries,
} from '../../catalog/stored/records.ts';
import { notImplemented, SqlError, toSqlError } from '../../errors/sql-error.ts';
import { makeFolderTracked } from '../../sources/file-access.ts';
import { dirname, isInside, join } from '../../sources/locations.ts';
import type { Storage } from '../../sources/storage.ts';
import type { Commit } from '../messages.ts';
import { CatalogReader, type SnapshotFacts } from './catalog-reader.ts';
import { Journal } from './journal.ts';
import { WarehouseLock } from './lock.ts';
import { removeAllStaging } from './staging-folders.ts';
import { WarehouseFiles } from './warehouse-files.ts';
import { checkWritable } from './writable.ts';

/** A snapshot is written once the journal after it is about as large, so its cost is spread evenly over the commits. */
const FEWEST_COMMITS_PER_SNAPSHOT = 100;
const TYPICAL_ENTRY_BYTES = 4096;

/** Holds the catalog in memory. */
export interface CatalogOwner {
  readonly catalog: Catalog;
  publish(changes: readonly CatalogChange[], commit: number): void;
}

/**
 * Keeps a catalog and the warehouse on disk in step. A commit is written to the journal as pending, moves its files,
 * and takes effect when its entry is renamed. Whoever finds a pending entry undoes it. Calls must take turns.
 */
export class Warehouse {
  private readonly folders: Folders;
  private readonly storage: Storage;
  private readonly owner: CatalogOwner;
  private readonly journal: Journal;
  private readonly reader: CatalogReader;
  private readonly files: WarehouseFiles;
  private readonly awaitingDeletion = new Set<string>();
  private lock: WarehouseLock | undefined;
  private snapshot: SnapshotFacts = { commit: 0, bytes: 0 };
  private mayHavePending = false;

  constructor(folders: Folders, storage: Storage, owner: CatalogOwner) {
    this.folders = folders;
    this.storage = storage;
    this.owner = owner;
    this.journal = new Journal(folders.warehouse, storage);
    this.reader = new CatalogReader(folders.warehouse, this.journal, storage);
    this.files = new WarehouseFiles(folders.warehouse, storage);
  }

  get isLocked(): boolean {
    return this.lock !== undefined;
  }

  /** Learns what other processes have committed. False where the warehouse has no catalog. */
  async follow(): Promise<boolean> {
    const update = await this.reader.read(this.owner.catalog);
    if (update !== undefined) this.owner.publish(update.changes, update.commit);
    return this.reader.snapshot !== undefined;
  }

  /** Makes this process the writer, which may change the catalog. It creates the warehouse where there is none. */
  async takeLock(): Promise<void> {
    if (await this.lock?.isHeld()) return this.undoPending();
    await this.releaseLock();
    // A catalog that cannot be read is left exactly as it is.
    await this.follow();
    for (const parent of await makeFolderTracked(this.storage, this.journal.folder)) {
      await this.storage.syncFolder(parent);
    }
    this.lock = await WarehouseLock.take(this.folders.warehouse, this.storage);
    try {
      await this.recover();
    } catch (thrown) {
      await this.releaseLock();
      throw thrown;
    }
  }

  async releaseLock(): Promise<void> {
    const { lock } = this;
    this.lock = undefined;
    await lock?.release();
  }

  /** Needs the lock. Gives the retired files, for `purge`. */
  async commit({ changes, vacant = [], moves = [], retired: named = [] }: Commit): Promise<string[]> {
    const retired = await this.files.present(named);
    await checkWritable([...vacant, ...this.foldersChanged({ moves, retired })], this.folders, this.storage);
    for (const folder of vacant) await this.files.checkVacant(folder);
    const record = { commit: this.owner.catalog.commit + 1, changes: changes.filter(isStored), moves, retired };
    await this.write(record, await this.readableText(record));
    this.owner.publish(changes, record.commit);
    for (const path of retired) this.awaitingDeletion.add(path);
    await this.journal.sync().catch((thrown: unknown) => {
      const sentence = `The statement took effect, but may not outlast a power cut. ${toSqlError(thrown).sentence}`;
      throw new SqlError('TASK_WRITE_FAILED', sentence);
    });
    await this.files.tidy(moves.map(({ from }) => from)).catch(warnOfCleanup);
    return retired;
  }

  /** What this leaves undone, the next holder of the lock does. */
  async purge(retired: readonly string[]): Promise<void> {
    if (this.mayHavePending || !(await this.lock?.isHeld())) return;
    await this.files.purge(retired);
    for (const path of retired) this.awaitingDeletion.delete(path);
  }

  /** Gives the commit before which the journal may then be trimmed. It keeps the entries that other processes may need. */
  async writeSnapshotIfDue(): Promise<number | undefined> {
    const { commit: previous, bytes } = this.snapshot;
    const due = previous + Math.max(FEWEST_COMMITS_PER_SNAPSHOT, bytes / TYPICAL_ENTRY_BYTES);
    if (this.owner.catalog.commit < due || !(await this.lock?.isHeld())) return undefined;
    await this.writeSnapshot();
    return previous;
  }

  async trimJournal(before: number): Promise<void> {
    if (await this.lock?.isHeld()) await this.journal.removeBefore(before);
  }

  private async recover(): Promise<void> {
    await this.follow();
    await this.journal.prepareFolder();
    if (this.reader.snapshot === undefined) await this.writeSnapshot();
    else this.snapshot = this.reader.snapshot;
    this.mayHavePending = true;
    await this.undoPending();
    await removeAllStaging(this.folders.warehouse, this.storage).catch(warnOfCleanup);
    for (const path of this.reader.retired) this.awaitingDeletion.add(path);
    await this.purge([...this.awaitingDeletion]).catch(warnOfCleanup);
  }

  private async write(record: CatalogRecord, text: string): Promise<void> {
    try {
      await this.journal.begin(record.commit, text);
      if (record.moves.length + record.retired.length > 0) await this.journal.sync();
      await this.files.apply(record);
      await this.journal.finish(record.commit, 'committed');
    } catch (thrown) {
      this.mayHavePending = true;
      // If this fails too, readers still see past the pending entry, and the next write tries again.
      await this.undoPending().catch(warnOfCleanup);
      throw thrown;
    }
  }

  private async undoPending(): Promise<void> {
    if (!this.mayHavePending) return;
    const commit = this.owner.catalog.commit + 1;
    const entry = await this.journal.read(commit);
    if (entry?.state === 'pending') {
      const changes = loadFileChanges(entry.record, this.folders.warehouse);
      await this.files.undo(changes);
      await this.files.tidy(changes.moves.map(({ to }) => to));
      await this.journal.finish(commit, 'undone');
      this.owner.publish([], commit);
    }
    await this.journal.sync();
    this.mayHavePending = false;
  }

  private async writeSnapshot(): Promise<void> {
    const { catalog } = this.owner;
    const retired = [...this.awaitingDeletion];
    const record = { commit: catalog.commit, changes: storedEntries(catalog), moves: [], retired };
    const text = recordText(record, new Map(), this.folders.warehouse);
    this.reader.forget();
    await this.journal.writeSnapshot(text);
    this.snapshot = { commit: catalog.commit, bytes: text.length };
  }

  /** One entry that could not be read back would make the whole warehouse unreadable. */
  private async readableText(record: CatalogRecord): Promise<string> {
    const text = recordText(record, this.owner.catalog.relations, this.folders.warehouse);
    await this.reader.replay([parseRecord(text, 'of this statement')], new Map()).catch((thrown: unknown) => {
      throw notImplemented('storing this definition', { hint: toSqlError(thrown).sentence });
    });
    return text;
  }

  private foldersChanged({ moves, retired }: FileChanges): Set<string> {
    const staging = join(this.folders.warehouse, STAGING_FOLDER);
    const moved = moves.flatMap(({ from, to }) => (isInside(from, staging) ? [to] : [from, to]));
    return new Set([...moved, ...retired].map((path) => dirname(path)));
  }
}

/** For a failure that changes no table. */
export function warnOfCleanup(thrown: unknown): void {
  process.emitWarning(`Could not clean up after a write: ${toSqlError(thrown).message}`);
}
