import type { MessagePort } from 'node:worker_threads';
import { applyChanges, type Catalog, type CatalogChange } from '../../catalog/catalog.ts';
import type { SessionActivity } from '../../catalog/postgres/server-state.ts';
import { ServedTables } from '../../catalog/served-tables.ts';
import { deserializeError, type SerializedError } from '../../errors/sql-error.ts';
import { createRuntime } from '../../runtime/index.ts';
import type { Runtime } from '../../runtime/runtime-api.ts';
import { localStorage } from '../../sources/local-storage.ts';
import type { Storage } from '../../sources/storage.ts';
import type { Commit, FromWorker, WorkerStart } from '../messages.ts';
import type { EngineOptions } from '../session-api.ts';

/**
 * Checks a command against the newest catalog, and says what it changes there: `undefined` for nothing. It runs again
 * whenever another commit gets in first.
 */
export type CommitBuilder = (catalog: Catalog) => Commit | undefined | Promise<Commit | undefined>;

/** What all the statements on one worker share. */
export class WorkerHost {
  readonly options: EngineOptions;
  readonly storage: Storage = localStorage;
  readonly runtime: Runtime;
  readonly servedTables: ServedTables;
  catalog: Catalog;
  private readonly port: MessagePort;
  private readonly awaitingSessions: ((sessions: readonly SessionActivity[]) => void)[] = [];
  private commits: Promise<unknown> = Promise.resolve();
  private onOutcome: ((accepted: boolean, error?: SerializedError) => void) | undefined;

  constructor({ workerId, options, catalog, memoryInUse }: WorkerStart, port: MessagePort) {
    this.options = options;
    this.catalog = catalog;
    this.port = port;
    this.runtime = createRuntime({ workerId, storage: this.storage, memoryBytes: options.memoryBytes, memoryInUse });
    this.servedTables = new ServedTables(options.folders, this.storage);
  }

  post(message: FromWorker, transferred: readonly ArrayBuffer[] = []): void {
    this.port.postMessage(message, transferred);
  }

  catalogChanged(changes: readonly CatalogChange[]): void {
    this.catalog = applyChanges(this.catalog, changes);
  }

  listSessions(): Promise<readonly SessionActivity[]> {
    this.post({ kind: 'listSessions' });
    return new Promise((resolve) => this.awaitingSessions.push(resolve));
  }

  sessionsListed(sessions: readonly SessionActivity[]): void {
    this.awaitingSessions.shift()?.(sessions);
  }

  commit(requestId: number, build: CommitBuilder): Promise<void> {
    const done = this.commits.then(() => this.commitUntilAccepted(requestId, build));
    this.commits = done.catch(() => {});
    return done;
  }

  settleCommit(accepted: boolean, error?: SerializedError): void {
    this.onOutcome?.(accepted, error);
  }

  private async commitUntilAccepted(requestId: number, build: CommitBuilder): Promise<void> {
    for (let accepted = false; !accepted; ) {
      const { catalog } = this;
      const commit = await build(catalog);
      if (commit === undefined) return;
      accepted = await new Promise<boolean>((resolve, reject) => {
        this.onOutcome = (outcome, error) => (error === undefined ? resolve(outcome) : reject(deserializeError(error)));
        this.post({ kind: 'commit', requestId, baseVersion: catalog.version, commit });
      });
    }
  }
}
