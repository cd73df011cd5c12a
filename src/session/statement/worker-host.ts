import type { MessagePort } from 'node:worker_threads';
import { applyChanges, type Catalog, type CatalogChange } from '../../catalog/catalog.ts';
import type { SessionActivity } from '../../catalog/postgres/server-state.ts';
import { ServedTables } from '../../catalog/served-tables.ts';
import { deserializeError, type SerializedError } from '../../errors/sql-error.ts';
import { copyFailure } from '../../runtime/cache/copy-file.ts';
import { createRuntime } from '../../runtime/index.ts';
import type { Runtime } from '../../runtime/runtime-api.ts';
import { SharedThread } from '../../runtime/scheduling/shared-thread.ts';
import { ThreadStatus } from '../../runtime/scheduling/thread-status.ts';
import { routedStorage } from '../../sources/routed-storage.ts';
import { type StopSignal, type Storage, stoppable } from '../../sources/storage.ts';
import { PlanCache } from '../cache/plan-cache.ts';
import type { AnalyzedShape } from '../cache/query-memory.ts';
import type { Commit, CopyFileOutcome, FromWorker, WorkerStart } from '../messages.ts';
import type { EngineOptions, StatementDescription } from '../session-api.ts';
import { listingAsOf } from '../warehouse/earlier-listings.ts';
import { findingRetiredFiles } from '../warehouse/set-aside.ts';
import type { PlannedQuery } from './planned-query.ts';
import { WorkerDescriptions } from './worker-descriptions.ts';

/**
 * Checks a command against the newest catalog, and says what it changes there: `undefined` for nothing. It runs again
 * whenever another commit gets in first.
 */
export type CommitBuilder = (catalog: Catalog) => Commit | undefined | Promise<Commit | undefined>;

/** What all the statements on one worker share. */
export class WorkerHost {
  readonly options: EngineOptions;
  /** For the server's own files. Whatever SQL names goes through the statement's storage. */
  readonly unconfinedStorage: Storage;
  readonly runtime: Runtime;
  readonly status: ThreadStatus;
  readonly thread: SharedThread;
  readonly servedTables: ServedTables;
  readonly descriptions = new WorkerDescriptions((message) => this.post(message));
  readonly plans = new PlanCache<PlannedQuery>();
  readonly shapes = new PlanCache<AnalyzedShape>();
  readonly statementDescriptions = new PlanCache<StatementDescription>();
  catalog: Catalog;
  private readonly port: MessagePort;
  private readonly awaitingSessions: ((sessions: readonly SessionActivity[]) => void)[] = [];
  private readonly awaitingCopyFiles: ((outcome: CopyFileOutcome) => void)[] = [];
  private commits: Promise<unknown> = Promise.resolve();
  private hasTakenLock = false;
  private onOutcome: ((accepted: boolean, error?: SerializedError) => void) | undefined;

  constructor({ workerId, options, catalog, memory, status }: WorkerStart, port: MessagePort) {
    this.options = options;
    this.unconfinedStorage = findingRetiredFiles(routedStorage(options.settings));
    this.catalog = catalog;
    this.port = port;
    this.status = new ThreadStatus(status);
    this.thread = new SharedThread(this.status);
    this.runtime = createRuntime({
      workerId,
      thread: this.thread,
      storage: this.unconfinedStorage,
      memory,
      spillFolders: options.spillFolders,
    });
    this.servedTables = new ServedTables(options.folders);
  }

  post(message: FromWorker, transferred: readonly ArrayBuffer[] = []): void {
    this.port.postMessage(message, transferred);
  }

  catalogChanged(changes: readonly CatalogChange[], commit: number): void {
    this.catalog = applyChanges(this.catalog, changes, commit);
  }

  /** Lists folders as they are at the catalog's present commit, even once there are later ones. */
  currentFiles(isStopped: StopSignal): Storage {
    return listingAsOf(this.catalog.commit, this.options.warehouse, stoppable(this.unconfinedStorage, isStopped));
  }

  listSessions(): Promise<readonly SessionActivity[]> {
    this.post({ kind: 'listSessions' });
    return new Promise((resolve) => this.awaitingSessions.push(resolve));
  }

  sessionsListed(sessions: readonly SessionActivity[]): void {
    this.awaitingSessions.shift()?.(sessions);
  }

  /** Gives the descriptor of an empty file for the rows of a cached table. */
  async openCopyFile(owner: string): Promise<number> {
    this.post({ kind: 'openCopyFile', owner });
    const outcome = await new Promise<CopyFileOutcome>((resolve) => this.awaitingCopyFiles.push(resolve));
    if ('failure' in outcome) throw copyFailure(outcome.failure);
    return outcome.descriptor;
  }

  copyFileOpened(outcome: CopyFileOutcome): void {
    this.awaitingCopyFiles.shift()?.(outcome);
  }

  commit(requestId: number, build: CommitBuilder): Promise<void> {
    return this.takeTurn(() => this.commitUntilAccepted(requestId, build));
  }

  /** Fails where another process holds the warehouse. */
  async takeLock(): Promise<void> {
    this.hasTakenLock ||= await this.takeTurn(() => this.ask({ kind: 'takeLock' }));
  }

  settleCommit(accepted: boolean, error?: SerializedError): void {
    this.onOutcome?.(accepted, error);
  }

  private async commitUntilAccepted(requestId: number, build: CommitBuilder): Promise<void> {
    for (let accepted = false; !accepted; ) {
      const { catalog } = this;
      const commit = await build(catalog);
      if (commit === undefined) return;
      accepted = await this.ask({ kind: 'commit', requestId, baseVersion: catalog.version, commit });
    }
  }

  private ask(message: FromWorker): Promise<boolean> {
    return new Promise((resolve, reject) => {
      this.onOutcome = (outcome, error) => (error === undefined ? resolve(outcome) : reject(deserializeError(error)));
      this.post(message);
    });
  }

  private takeTurn<T>(action: () => Promise<T>): Promise<T> {
    const done = this.commits.then(action);
    this.commits = done.catch(() => {});
    return done;
  }
}
