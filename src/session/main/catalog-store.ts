import { applyChanges, type Catalog, type CatalogChange, emptyCatalog } from '../../catalog/catalog.ts';
import type { Folders } from '../../catalog/paths.ts';
import { isStored } from '../../catalog/stored/records.ts';
import { SqlError } from '../../errors/sql-error.ts';
import type { Storage } from '../../sources/storage.ts';
import { CopyFiles } from '../cache/copy-files.ts';
import type { Commit, CopyFileOutcome, ToWorker } from '../messages.ts';
import { GRACE_MS, OutsideReaders } from '../warehouse/outside-readers.ts';
import { type CatalogOwner, Warehouse, warnOfCleanup } from '../warehouse/warehouse.ts';

interface Cleanup {
  /** The requests that may still be using what it frees. */
  readonly waitingFor: Set<number>;
  /** The request whose commit made it necessary. */
  readonly cause?: number;
  readonly run: () => Promise<void> | void;
}

/**
 * Owns the catalog. Commits take turns, and each reaches every worker before any later statement does. What a commit
 * replaces is freed only after the requests that began before it have ended.
 */
export class CatalogStore implements CatalogOwner {
  catalog: Catalog;
  broadcast: (message: ToWorker) => void = () => {};
  private readonly warehouse: Warehouse;
  private readonly outsideReaders: OutsideReaders;
  private readonly copyFiles = new CopyFiles();
  private readonly unclaimedCopies = new Set<string>();
  private readonly readers = new Set<number>();
  private readonly cleanups = new Set<Cleanup>();
  private turns: Promise<unknown> = Promise.resolve();

  private constructor(folders: Folders, storage: Storage) {
    this.catalog = emptyCatalog(folders.warehouse);
    this.warehouse = new Warehouse(folders, storage, this);
    this.outsideReaders = new OutsideReaders(folders.warehouse, storage);
  }

  /** Takes the lock of a warehouse that exists. Where it cannot, each write tries again, and says why it fails. */
  static async open(folders: Folders, storage: Storage): Promise<CatalogStore> {
    const store = new CatalogStore(folders, storage);
    if (!(await store.warehouse.follow())) return store;
    await store.takeLock().catch((thrown: unknown) => {
      if (!(thrown instanceof SqlError)) throw thrown;
    });
    return store;
  }

  /** Before each request, a process without the lock learns what the holder has committed. */
  async refresh(): Promise<void> {
    if (this.warehouse.isLocked) return;
    await this.takeTurn(async () => {
      if (this.warehouse.isLocked || !(await this.warehouse.follow())) return;
      // The holder may have deleted files just before it could see the sign.
      if (await this.outsideReaders.sign()) await this.warehouse.follow();
    });
  }

  takeLock(): Promise<void> {
    return this.takeTurn(() => this.warehouse.takeLock());
  }

  addReader(requestId: number): void {
    this.readers.add(requestId);
  }

  /** Resolves once the files that the request retired are gone, unless another request still holds them. */
  async removeReader(requestId: number): Promise<void> {
    this.readers.delete(requestId);
    const own: Promise<void>[] = [];
    for (const cleanup of this.cleanups) {
      if (!cleanup.waitingFor.delete(requestId) || cleanup.waitingFor.size > 0) continue;
      this.cleanups.delete(cleanup);
      const done = this.cleanUp(cleanup.run);
      if (cleanup.cause === requestId) own.push(done);
    }
    await Promise.all(own);
  }

  /** False where another commit came first: the worker then works its own out again, on the newer catalog. */
  commit(requestId: number, baseVersion: number, commit: Commit): Promise<boolean> {
    const { changes, moves = [], retired = [] } = commit;
    const isLasting = changes.some(isStored) || moves.length + retired.length > 0;
    return this.takeTurn(async () => {
      if (isLasting) await this.warehouse.takeLock();
      if (baseVersion !== this.catalog.version) return false;
      if (isLasting) await this.store(requestId, commit);
      else this.apply(changes);
      return true;
    });
  }

  /** For changes that are not stored, and that depend on nothing in the catalog. */
  apply(changes: readonly CatalogChange[]): void {
    if (changes.length > 0) this.publish(changes, this.catalog.commit);
  }

  publish(changes: readonly CatalogChange[], commit: number): void {
    const { caches } = this.catalog;
    this.catalog = applyChanges(this.catalog, changes, commit);
    this.broadcast({ kind: 'catalogChanged', changes, commit });
    for (const { collection, key } of changes) {
      const replaced = collection === 'caches' ? caches.get(key) : undefined;
      const current = replaced && this.catalog.caches.get(key);
      if (current?.id !== replaced?.id) this.releaseLater(replaced?.id);
      if (current?.rows !== replaced?.rows) this.releaseLater(replaced?.rows?.copy.owner);
      if (current?.rows !== undefined) this.unclaimedCopies.delete(current.rows.copy.owner);
    }
  }

  /** The file is closed after the running requests, unless the catalog has taken it by then. */
  openCopyFile(owner: string, folder: string): CopyFileOutcome {
    this.unclaimedCopies.add(owner);
    this.afterReaders(() => {
      if (this.unclaimedCopies.delete(owner)) this.release(owner);
    });
    return this.copyFiles.open(owner, folder);
  }

  /** Runs once the requests that are running now have ended. */
  afterReaders(run: Cleanup['run'], cause?: number): void {
    if (this.readers.size === 0) this.cleanUp(run);
    else this.cleanups.add({ waitingFor: new Set(this.readers), cause, run });
  }

  close(): Promise<void> {
    this.copyFiles.closeAll();
    return this.cleanUp(() => this.warehouse.releaseLock());
  }

  private releaseLater(owner: string | undefined): void {
    if (owner !== undefined) this.afterReaders(() => this.release(owner));
  }

  private release(owner: string): void {
    this.broadcast({ kind: 'release', owner });
    this.copyFiles.close(owner);
  }

  private async store(requestId: number, commit: Commit): Promise<void> {
    const retired = await this.warehouse.commit(commit);
    if (retired.length > 0) this.afterReaders(() => this.purge(retired), requestId);
    this.cleanUp(async () => {
      const obsoleteBefore = await this.warehouse.writeSnapshotIfDue();
      if (obsoleteBefore !== undefined) this.afterReaders(() => this.warehouse.trimJournal(obsoleteBefore));
    });
  }

  private async purge(retired: readonly string[]): Promise<void> {
    this.broadcast({ kind: 'filesRetired', paths: retired });
    if (!(await this.outsideReaders.mayBeReading())) return this.warehouse.purge(retired);
    setTimeout(() => this.cleanUp(() => this.warehouse.purge(retired)), GRACE_MS).unref();
  }

  private cleanUp(run: Cleanup['run']): Promise<void> {
    return this.takeTurn(async () => run()).catch(warnOfCleanup);
  }

  private takeTurn<T>(action: () => Promise<T>): Promise<T> {
    const result = this.turns.then(action);
    this.turns = result.catch(() => {});
    return result;
  }
}
