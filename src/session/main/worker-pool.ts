import { cloneableCatalog } from '../../catalog/catalog.ts';
import { SqlError, serializeError, shutdownError } from '../../errors/sql-error.ts';
import { createSharedMemory, PAGE_BYTES, PAGES_IN_USE, type SharedMemory } from '../../runtime/memory/shared-memory.ts';
import { cancelledError } from '../../runtime/scheduling/ticket.ts';
import type { EngineStatus } from '../activity/engine-status.ts';
import type { QueryRegistry } from '../activity/query-registry.ts';
import type { FromWorker, Report, Task, ToWorker } from '../messages.ts';
import type { EngineOptions } from '../session-api.ts';
import { Attempt } from './attempt.ts';
import type { CatalogStore } from './catalog-store.ts';
import { ClusterReleases } from './cluster-releases.ts';
import { PoolWorker, readiestOf } from './pool-worker.ts';
import { reclaim } from './reclaim.ts';
import { type Requester, RunningRequest } from './running-request.ts';
import { SessionRegistry } from './session-registry.ts';
import { SharedDescriptions } from './shared-descriptions.ts';
import { Watchdog, type WatchedPool } from './watchdog.ts';

const MAX_SPARES = 2;
/** An attempt's id has to fit a shared word. */
const MAX_ATTEMPT_ID = 2 ** 31 - 1;

export class WorkerPool implements WatchedPool {
  readonly store: CatalogStore;
  readonly sessions = new SessionRegistry();
  readonly workers = new Set<PoolWorker>();
  readonly attempts = new Map<number, Attempt>();
  /** Absent until something is there to show it. */
  queries: QueryRegistry | undefined;
  readonly clusterReleases: ClusterReleases | undefined;
  private readonly options: EngineOptions;
  private readonly entry: URL;
  private readonly watchdog: Watchdog;
  private readonly descriptions = new SharedDescriptions();
  private readonly memory: SharedMemory;
  private lastWorkerId = -1;
  private lastAttemptId = 0;
  private closed = false;

  constructor(options: EngineOptions, store: CatalogStore, entry: URL) {
    this.options = options;
    this.entry = entry;
    this.clusterReleases = options.cluster && new ClusterReleases(options.cluster);
    this.memory = createSharedMemory(options.memoryBytes, options.threads);
    this.store = store;
    this.watchdog = new Watchdog(this, options.threads);
    store.broadcast = (message) => this.broadcast(message);
    this.fill();
  }

  submit(requester: Requester, task: Task): RunningRequest {
    if (this.closed) throw shutdownError();
    const request = new RunningRequest(requester, task);
    this.assign(request);
    return request;
  }

  forgetSession(sessionId: number): void {
    this.sessions.remove(sessionId);
    for (const worker of this.workers) worker.forgetSession(sessionId);
  }

  /** Gives the request to the readiest worker, unless it has changed something or given rows. */
  startOver(attempt: Attempt): boolean {
    if (this.closed || !attempt.takeBack()) return false;
    this.assign(attempt.request);
    return true;
  }

  addSpare(): void {
    if (this.workers.size < this.options.threads + MAX_SPARES) this.startWorker(true);
  }

  replace(worker: PoolWorker, culprit: Attempt | undefined): void {
    if (culprit?.worker === worker && culprit.request.isServedBy(culprit)) culprit.request.end(cancelledError());
    this.lose(worker, 'it had to be stopped to end another statement');
    void worker.thread.terminate();
    this.fill();
  }

  status(): EngineStatus {
    const workers = [...this.workers].map((worker) => worker.report());
    const memoryInUseBytes = Atomics.load(this.memory.counters, PAGES_IN_USE) * PAGE_BYTES;
    return { memoryInUseBytes, workers, sessions: this.sessions.list() };
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.queries?.save();
    const workers = [...this.workers];
    for (const worker of workers) this.dismiss(worker, shutdownError());
    await Promise.all(workers.map((worker) => worker.thread.terminate()));
    // The queries that this has ended.
    await this.queries?.save();
    if (this.clusterReleases) this.sessions.closeAll();
    await this.clusterReleases?.finish();
    await this.store.close();
  }

  private assign(request: RunningRequest): void {
    this.fill();
    this.lastAttemptId = (this.lastAttemptId % MAX_ATTEMPT_ID) + 1;
    const attempt = new Attempt(this.lastAttemptId, request, readiestOf(this.workers));
    attempt.worker.start(attempt);
    request.begin(attempt);
    this.attempts.set(attempt.id, attempt);
    this.store.addReader(attempt.id);
    this.watchdog.wake();
  }

  /** Lost workers are replaced when there is work for them, so one that cannot start does not restart in a loop. */
  private fill(): void {
    for (let count = this.team().length; count < this.options.threads; count++) this.startWorker(false);
  }

  private team(): PoolWorker[] {
    return [...this.workers].filter(({ isSpare }) => !isSpare);
  }

  private startWorker(isSpare: boolean): void {
    const { options, memory } = this;
    const catalog = cloneableCatalog(this.store.catalog);
    const worker = new PoolWorker(this.entry, { workerId: ++this.lastWorkerId, options, catalog, memory }, isSpare);
    const { thread } = worker;
    thread.on('message', (message: FromWorker) => this.receive(worker, message));
    thread.on('error', (error: unknown) => this.lose(worker, error instanceof Error ? error.message : String(error)));
    thread.on('exit', (code) => this.lose(worker, `it exited with code ${code}`));
    if (!isSpare) for (const peer of this.team()) worker.connectTo(peer);
    this.workers.add(worker);
  }

  private receive(worker: PoolWorker, message: FromWorker): void {
    if (!this.workers.has(worker)) return;
    if (message.kind === 'openCopyFile') {
      worker.post({
        kind: 'copyFileOpened',
        outcome: this.store.openCopyFile(message.owner, this.options.spillFolders[0]),
      });
    } else if (message.kind === 'findDescription') {
      this.descriptions.find(message.key, worker.id, (answer) => worker.post(answer));
    } else if (message.kind === 'filesDescribed') {
      this.descriptions.settle(message.key, message.outcome);
    } else if (message.kind === 'listSessions') {
      worker.post({ kind: 'sessions', sessions: this.sessions.list() });
    } else if (message.kind === 'peerRemoved') {
      worker.peerRemoved(message.workerId);
    } else if (message.kind === 'plansDescribed') {
      this.queries?.inquiries.receive(message.inquiryId, message.plans);
    } else if (message.kind === 'signal') {
      this.sessions.signal(message.sessionId, message.signal);
    } else if (message.kind === 'commit') {
      answer(worker, this.store.commit(message.requestId, message.baseVersion, message.commit));
    } else if (message.kind === 'takeLock') {
      answer(
        worker,
        this.store.takeLock().then(() => true),
      );
    } else {
      this.deliver(message.requestId, message.reports);
    }
  }

  /** The last reports wait for the request's cleanup, so that a dropped table's files are gone when DROP returns. */
  private async deliver(attemptId: number, reports: readonly Report[]): Promise<void> {
    const attempt = this.attempts.get(attemptId);
    if (attempt === undefined) return;
    if (reports.some(({ kind }) => kind === 'end')) await this.finish(attempt);
    for (const report of reports) {
      const hasLostHelper = report.kind === 'end' && report.error?.errorClass === 'WORKER_LOST';
      if (hasLostHelper && this.startOver(attempt)) return;
      if (attempt.request.isServedBy(attempt)) attempt.request.receive(report);
    }
  }

  private finish(attempt: Attempt): Promise<void> {
    this.attempts.delete(attempt.id);
    attempt.worker.attempts.delete(attempt.id);
    return this.store.removeReader(attempt.id);
  }

  private lose(worker: PoolWorker, reason: string): void {
    if (!this.workers.has(worker)) return;
    this.dismiss(worker, new SqlError('WORKER_LOST', `The worker that ran the statement was lost: ${reason}.`));
    void reclaim(worker, [...this.workers], this.store, this.memory);
  }

  /** The request that the worker was running may be what ended it, and is not tried again. */
  private dismiss(worker: PoolWorker, error: SqlError): void {
    this.workers.delete(worker);
    this.descriptions.abandon(worker.id, error);
    for (const attempt of worker.attempts.values()) {
      if (attempt.id !== worker.status.running) this.startOver(attempt);
      if (attempt.isCancelled) attempt.confirmCancel();
      attempt.cancel();
      if (attempt.request.isServedBy(attempt)) attempt.request.end(error);
      this.finish(attempt);
    }
  }

  private broadcast(message: ToWorker): void {
    for (const worker of this.workers) worker.post(message);
  }
}

function answer(worker: PoolWorker, outcome: Promise<boolean>): void {
  outcome.then(
    (accepted) => worker.post({ kind: 'commitOutcome', accepted }),
    (thrown: unknown) => worker.post({ kind: 'commitOutcome', accepted: false, error: serializeError(thrown) }),
  );
}
