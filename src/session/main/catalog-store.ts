import { applyChanges, type Catalog, type CatalogChange, emptyCatalog } from '../../catalog/catalog.ts';
import { localStorage } from '../../sources/local-storage.ts';
import type { Commit, ToWorker } from '../messages.ts';
import { WarehouseFiles } from './warehouse-files.ts';

interface Cleanup {
  /** The requests that may still be using what it frees. */
  readonly waitingFor: Set<number>;
  readonly run: () => Promise<void> | void;
}

/**
 * Owns the catalog. Commits take turns, and each reaches every worker before any later statement does. What a commit
 * replaces is freed only after the requests that began before it have ended.
 */
export class CatalogStore {
  catalog: Catalog;
  private readonly broadcast: (message: ToWorker) => void;
  private readonly files: WarehouseFiles;
  private readonly readers = new Set<number>();
  private readonly cleanups = new Set<Cleanup>();
  private turns: Promise<unknown> = Promise.resolve();

  constructor(warehouse: string, broadcast: (message: ToWorker) => void) {
    this.catalog = emptyCatalog(warehouse);
    this.files = new WarehouseFiles(warehouse, localStorage);
    this.broadcast = broadcast;
  }

  addReader(requestId: number): void {
    this.readers.add(requestId);
  }

  removeReader(requestId: number): void {
    this.readers.delete(requestId);
    for (const cleanup of this.cleanups) {
      if (!cleanup.waitingFor.delete(requestId) || cleanup.waitingFor.size > 0) continue;
      this.cleanups.delete(cleanup);
      this.takeTurn(async () => cleanup.run());
    }
  }

  /** False where another commit came first: the worker then works its own out again, on the newer catalog. */
  commit(
    requestId: number,
    baseVersion: number,
    { changes, vacant = [], moves = [], retired = [] }: Commit,
  ): Promise<boolean> {
    return this.takeTurn(async () => {
      if (baseVersion !== this.catalog.version) return false;
      for (const folder of vacant) await this.files.checkVacant(folder);
      await this.files.moveAll(moves);
      this.apply(changes);
      if (retired.length === 0) return true;
      this.files.retire(retired);
      // A statement has read all that it needs by the time that it commits a write.
      const others = [...this.readers].filter((reader) => reader !== requestId);
      await this.after(others, () => this.files.purge(retired));
      return true;
    });
  }

  /** For changes that depend on nothing in the catalog. */
  apply(changes: readonly CatalogChange[]): void {
    if (changes.length === 0) return;
    const { caches } = this.catalog;
    this.catalog = applyChanges(this.catalog, changes);
    this.broadcast({ kind: 'catalogChanged', changes });
    for (const { collection, key } of changes) {
      const replaced = collection === 'caches' ? caches.get(key)?.rows : undefined;
      if (replaced !== undefined) this.releaseLater(replaced.owner);
    }
  }

  releaseLater(owner: string): void {
    this.after([...this.readers], () => this.broadcast({ kind: 'release', owner }));
  }

  async idle(): Promise<void> {
    await this.turns;
  }

  private after(readers: readonly number[], run: Cleanup['run']): Promise<void> | void {
    if (readers.length === 0) return run();
    this.cleanups.add({ waitingFor: new Set(readers), run });
  }

  private takeTurn<T>(action: () => Promise<T>): Promise<T> {
    const result = this.turns.then(action);
    this.turns = result.catch(() => {});
    return result;
  }
}
