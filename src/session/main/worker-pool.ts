import { MessageChannel, Worker } from 'node:worker_threads';
import { cloneableCatalog } from '../../catalog/catalog.ts';
import type { SessionState } from '../../catalog/session-state.ts';
import { SqlError, serializeError } from '../../errors/sql-error.ts';
import type { FromWorker, Report, Task, ToWorker, WorkerStart } from '../messages.ts';
import type { EngineOptions } from '../session-api.ts';
import type { CatalogStore } from './catalog-store.ts';
import { type Requester, RunningRequest } from './running-request.ts';
import { SessionRegistry } from './session-registry.ts';
import { SharedDescriptions } from './shared-descriptions.ts';

interface Member {
  readonly id: number;
  readonly thread: Worker;
  readonly requests: Map<number, RunningRequest>;
  /** The state of each session as this worker last got it. */
  readonly sessions: Map<number, SessionState>;
}

/** Generated SQL nests deeply, and the stages recurse over it. */
const STACK_MEGABYTES = 16;

export class WorkerPool {
  readonly store: CatalogStore;
  readonly sessions = new SessionRegistry();
  private readonly options: EngineOptions;
  private readonly entry: URL;
  private readonly descriptions = new SharedDescriptions();
  private readonly members = new Set<Member>();
  private readonly memoryInUse = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  private lastWorkerId = -1;
  private lastRequestId = 0;
  private closed = false;

  constructor(options: EngineOptions, store: CatalogStore, entry: URL) {
    this.options = options;
    this.entry = entry;
    this.store = store;
    store.broadcast = (message) => this.broadcast(message);
    this.fill();
  }

  submit(requester: Requester, task: Task): RunningRequest {
    if (this.closed) throw shutdownError();
    this.fill();
    const member = [...this.members].reduce((best, next) => (next.requests.size < best.requests.size ? next : best));
    const request = new RunningRequest(++this.lastRequestId, requester, (message) => post(member, message));
    const { id: sessionId, state } = requester;
    const session = member.sessions.get(sessionId) === state ? undefined : state;
    const { cancelFlag, progress } = request;
    post(member, { kind: 'request', requestId: request.id, sessionId, session, cancelFlag, progress, task });
    member.sessions.set(sessionId, state);
    member.requests.set(request.id, request);
    this.store.addReader(request.id);
    return request;
  }

  forgetSession(sessionId: number): void {
    this.sessions.remove(sessionId);
    for (const member of this.members) {
      if (member.sessions.delete(sessionId)) post(member, { kind: 'forgetSession', sessionId });
    }
  }

  async close(): Promise<void> {
    this.closed = true;
    const members = [...this.members];
    for (const member of members) this.dismiss(member, shutdownError());
    await Promise.all(members.map((member) => member.thread.terminate()));
    await this.store.close();
  }

  /** Lost workers are replaced when there is work for them, so one that cannot start does not restart in a loop. */
  private fill(): void {
    while (this.members.size < this.options.threads) this.startWorker();
  }

  private startWorker(): void {
    const { options, memoryInUse } = this;
    const workerData: WorkerStart = {
      workerId: ++this.lastWorkerId,
      options,
      catalog: cloneableCatalog(this.store.catalog),
      memoryInUse,
    };
    const thread = new Worker(this.entry, { workerData, resourceLimits: { stackSizeMb: STACK_MEGABYTES } });
    const member: Member = { id: workerData.workerId, thread, requests: new Map(), sessions: new Map() };
    thread.on('message', (message: FromWorker) => this.receive(member, message));
    thread.on('error', (error: unknown) => this.lose(member, error instanceof Error ? error.message : String(error)));
    thread.on('exit', (code) => this.lose(member, `it exited with code ${code}`));
    for (const peer of this.members) {
      const { port1, port2 } = new MessageChannel();
      thread.postMessage({ kind: 'addPeer', workerId: peer.id, port: port1 } satisfies ToWorker, [port1]);
      peer.thread.postMessage({ kind: 'addPeer', workerId: member.id, port: port2 } satisfies ToWorker, [port2]);
    }
    this.members.add(member);
  }

  private receive(member: Member, message: FromWorker): void {
    if (!this.members.has(member)) return;
    if (message.kind === 'discard') {
      this.store.releaseLater(message.owner);
    } else if (message.kind === 'findDescription') {
      this.descriptions.find(message.key, member.id, (answer) => post(member, answer));
    } else if (message.kind === 'filesDescribed') {
      this.descriptions.settle(message.key, message.outcome);
    } else if (message.kind === 'listSessions') {
      post(member, { kind: 'sessions', sessions: this.sessions.list() });
    } else if (message.kind === 'signal') {
      this.sessions.signal(message.sessionId, message.signal);
    } else if (message.kind === 'commit') {
      answer(member, this.store.commit(message.requestId, message.baseVersion, message.commit));
    } else if (message.kind === 'takeLock') {
      answer(
        member,
        this.store.takeLock().then(() => true),
      );
    } else {
      this.deliver(member, message.requestId, message.reports);
    }
  }

  /** The last reports wait for the request's cleanup, so that a dropped table's files are gone when DROP returns. */
  private async deliver(member: Member, requestId: number, reports: readonly Report[]): Promise<void> {
    const request = member.requests.get(requestId);
    if (request === undefined) return;
    if (reports.some(({ kind }) => kind === 'end')) await this.finish(member, request);
    for (const report of reports) request.receive(report);
  }

  private finish(member: Member, request: RunningRequest): Promise<void> {
    member.requests.delete(request.id);
    return this.store.removeReader(request.id);
  }

  private lose(member: Member, reason: string): void {
    if (!this.members.has(member)) return;
    this.dismiss(member, new SqlError('WORKER_LOST', `The worker that ran the statement was lost: ${reason}.`));
    this.broadcast({ kind: 'removePeer', workerId: member.id });
  }

  private dismiss(member: Member, error: SqlError): void {
    this.members.delete(member);
    this.descriptions.abandon(member.id, error);
    for (const request of member.requests.values()) {
      request.cancel();
      request.end(error);
      this.finish(member, request);
    }
  }

  private broadcast(message: ToWorker): void {
    for (const member of this.members) post(member, message);
  }
}

function post(member: Member, message: ToWorker): void {
  member.thread.postMessage(message);
}

function answer(member: Member, outcome: Promise<boolean>): void {
  outcome.then(
    (accepted) => post(member, { kind: 'commitOutcome', accepted }),
    (thrown: unknown) => post(member, { kind: 'commitOutcome', accepted: false, error: serializeError(thrown) }),
  );
}

function shutdownError(): SqlError {
  return new SqlError('SERVER_SHUTDOWN', 'The server is shutting down.');
}
