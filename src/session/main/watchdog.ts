import { Admission } from './admission.ts';
import type { Attempt } from './attempt.ts';
import { interrupt } from './interrupt.ts';
import type { PoolWorker } from './pool-worker.ts';

const ROUND_MS = 10;
/** A longer gap between rounds means that the whole process stood still, which says nothing about a worker. */
const LONGEST_ROUND_MS = 50;
const PLACES_PER_THREAD = 2;

// The steps against a cancelled request that keeps its thread, by the time since the cancel.
const INTERRUPT_AFTER_MS = 100;
const CONFIRM_AFTER_MS = 300;
const REPLACE_AFTER_MS = 700;
/** Where replacing the worker could fail another statement, or it is unknown whom the worker works for. */
const LAST_RESORT_MS = 10_000;

const SPARE_AFTER_MS = 200;

export interface WatchedPool {
  readonly workers: ReadonlySet<PoolWorker>;
  /** In the order of their arrival. */
  readonly attempts: ReadonlyMap<number, Attempt>;
  startOver(attempt: Attempt): boolean;
  addSpare(): void;
  replace(worker: PoolWorker, culprit: Attempt | undefined): void;
}

interface Stall {
  readonly beats: number;
  readonly running: number;
  readonly culprit: Attempt | undefined;
  /** For how long nobody has wanted what the worker is doing. */
  unwantedMs: number;
}

/** While there is work, looks for workers that answer no message. It moves their requests, and stops runaways. */
export class Watchdog {
  private readonly pool: WatchedPool;
  private readonly admission: Admission;
  private readonly stalls = new WeakMap<PoolWorker, Stall>();
  private timer: NodeJS.Timeout | undefined;
  private lastRound = 0;

  constructor(pool: WatchedPool, threads: number) {
    this.pool = pool;
    this.admission = new Admission(threads * PLACES_PER_THREAD);
  }

  wake(): void {
    if (this.timer !== undefined) return;
    this.lastRound = performance.now();
    this.timer = setInterval(() => this.makeRound(), ROUND_MS).unref();
  }

  private makeRound(): void {
    const now = performance.now();
    const elapsedMs = Math.min(now - this.lastRound, LONGEST_ROUND_MS);
    this.lastRound = now;
    const workers = [...this.pool.workers];
    const attempts = [...this.pool.attempts.values()];
    for (const worker of workers) worker.takePulse(elapsedMs);
    for (const worker of workers) if (worker.isStalled) this.attendTo(worker, elapsedMs);
    for (const attempt of attempts) if (now - (attempt.cancelledAt ?? now) >= CONFIRM_AFTER_MS) attempt.confirmCancel();
    this.admission.review(
      attempts.map(({ ticket }) => ticket),
      now,
    );
    if (attempts.length > 0 || workers.some(({ silentMs }) => silentMs > 0)) return;
    clearInterval(this.timer);
    this.timer = undefined;
  }

  private attendTo(worker: PoolWorker, elapsedMs: number): void {
    const stall = this.stallOf(worker);
    const { culprit } = stall;
    this.moveBystanders(worker, culprit);
    if (culprit !== undefined && !culprit.isCancelled) return;
    stall.unwantedMs += elapsedMs;
    if (stall.unwantedMs < INTERRUPT_AFTER_MS) return;
    if (worker.status.seizeSection(stall.running)) interrupt(worker.thread);
    const isHarmless = culprit !== undefined && this.canAllStartOver();
    if (stall.unwantedMs >= (isHarmless ? REPLACE_AFTER_MS : LAST_RESORT_MS)) this.pool.replace(worker, culprit);
  }

  /** The culprit is remembered, since its leader may be replaced while this worker still runs its part. */
  private stallOf(worker: PoolWorker): Stall {
    const { beats, running } = worker.status;
    const known = this.stalls.get(worker);
    if (known?.beats === beats && known.running === running) return known;
    const stall = { beats, running, culprit: this.pool.attempts.get(running), unwantedMs: 0 };
    this.stalls.set(worker, stall);
    return stall;
  }

  /** A query starts over elsewhere once it has waited longer than its work so far took. */
  private moveBystanders(stalled: PoolWorker, culprit: Attempt | undefined): void {
    const waiting = [...stalled.attempts.values()].filter(
      (attempt) => attempt !== culprit && attempt.isRepeatable && attempt.ticket.workedMs < stalled.silentMs,
    );
    if (waiting.length === 0) return;
    const workers = [...this.pool.workers];
    if (workers.some(({ isResponsive }) => isResponsive)) for (const attempt of waiting) this.pool.startOver(attempt);
    else if (workers.every(({ silentMs }) => silentMs >= SPARE_AFTER_MS)) this.pool.addSpare();
  }

  private canAllStartOver(): boolean {
    return [...this.pool.attempts.values()].every((attempt) => attempt.isCancelled || attempt.isRepeatable);
  }
}
