import { MessageChannel, type Worker } from 'node:worker_threads';
import type { SessionState } from '../../catalog/session-state.ts';
import { ThreadStatus } from '../../runtime/scheduling/thread-status.ts';
import type { WorkerStatus } from '../activity/engine-status.ts';
import type { ToWorker, WorkerStart } from '../messages.ts';
import type { Attempt } from './attempt.ts';
import { takeThread } from './threads.ts';

/** A worker that has taken no message for this long is stalled, and gets no new requests while another can. */
export const STALLED_MS = 30;

/** The main thread's end of one worker. */
export class PoolWorker {
  readonly id: number;
  readonly thread: Worker;
  readonly status = new ThreadStatus();
  /** It has no peers, and gets requests only while the others are stalled. */
  readonly isSpare: boolean;
  readonly attempts = new Map<number, Attempt>();
  readonly exited: Promise<unknown>;
  silentMs = 0;
  /** The state of each session as this worker last got it. */
  private readonly sessions = new Map<number, SessionState>();
  private readonly removals = new Map<number, () => void>();
  private beats = 0;

  constructor(entry: URL, start: Omit<WorkerStart, 'status'>, isSpare: boolean) {
    this.id = start.workerId;
    this.isSpare = isSpare;
    this.thread = takeThread(entry);
    this.exited = new Promise((resolve) => this.thread.once('exit', resolve));
    this.thread.postMessage({ ...start, status: this.status.words } satisfies WorkerStart);
    this.post({ kind: 'ping' });
  }

  get hasStarted(): boolean {
    return this.status.beats !== 0;
  }

  get isStalled(): boolean {
    return this.silentMs >= STALLED_MS && this.status.beats === this.beats;
  }

  get isResponsive(): boolean {
    return this.hasStarted && !this.isStalled;
  }

  report(): WorkerStatus {
    const { id, isSpare, isStalled } = this;
    const busyMs = this.thread.performance.eventLoopUtilization().active;
    return { id, isSpare, isStalled, leads: this.attempts.size, busyMs };
  }

  post(message: ToWorker): void {
    this.thread.postMessage(message);
  }

  start(attempt: Attempt): void {
    const { requester, task } = attempt.request;
    const { id: sessionId, state } = requester;
    const session = this.sessions.get(sessionId) === state ? undefined : state;
    const { id: requestId, ticket, progress } = attempt;
    this.post({ kind: 'request', requestId, sessionId, session, cancelFlag: ticket.words, progress, task });
    this.sessions.set(sessionId, state);
    this.attempts.set(attempt.id, attempt);
  }

  forgetSession(sessionId: number): void {
    if (this.sessions.delete(sessionId)) this.post({ kind: 'forgetSession', sessionId });
  }

  connectTo(peer: PoolWorker): void {
    const { port1, port2 } = new MessageChannel();
    this.thread.postMessage({ kind: 'addPeer', workerId: peer.id, port: port1 } satisfies ToWorker, [port1]);
    peer.thread.postMessage({ kind: 'addPeer', workerId: this.id, port: port2 } satisfies ToWorker, [port2]);
  }

  /** Resolves once this worker does nothing more for the lost one. */
  removePeer(workerId: number): Promise<unknown> {
    this.post({ kind: 'removePeer', workerId });
    return Promise.race([this.exited, new Promise<void>((resolve) => this.removals.set(workerId, resolve))]);
  }

  peerRemoved(workerId: number): void {
    this.removals.get(workerId)?.();
    this.removals.delete(workerId);
  }

  /** A ping is always under way, so a worker whose beats stand still is in one long stretch of work. */
  takePulse(elapsedMs: number): void {
    const { beats } = this.status;
    if (beats === this.beats) {
      if (this.hasStarted) this.silentMs += elapsedMs;
      return;
    }
    this.beats = beats;
    this.silentMs = 0;
    this.post({ kind: 'ping' });
  }
}

/** The least busy of the workers that would start soonest. */
export function readiestOf(workers: Iterable<PoolWorker>): PoolWorker {
  return [...workers].reduce((best, next) => {
    const order = delayOf(next) - delayOf(best) || next.attempts.size - best.attempts.size;
    return order < 0 ? next : best;
  });
}

function delayOf(worker: PoolWorker): number {
  if (worker.isStalled) return worker.silentMs;
  if (!worker.hasStarted) return 2;
  return worker.isSpare ? 1 : 0;
}
