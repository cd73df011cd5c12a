import type { Allocator } from '../../columns/allocator.ts';
import { SqlError } from '../../errors/sql-error.ts';
import { LedJob, type Peer } from './led-job.ts';
import type { Workplace } from './participant.ts';
import type { Job } from './task.ts';

/** The items that a worker may emit ahead of a reader who sets the pace. */
const STREAM_WINDOW = 8;

/** What the queries led by one worker share. */
export interface Team extends Workplace {
  readonly peers: ReadonlyMap<number, Peer>;
  readonly ledJobs: Map<number, LedJob>;
  nextId(): number;
}

export type Spread = 'thisThread' | 'allThreads';

/** Runs one query's jobs, and frees its memory on every worker afterwards. */
export class JobRunner {
  private readonly team: Team;
  private readonly owner: string;
  private readonly cancelFlag: Int32Array;
  private readonly running = new Set<LedJob>();
  private readonly helpers = new Set<Peer>();
  private failure: SqlError | undefined;

  constructor(team: Team, owner: string, cancelFlag: Int32Array) {
    this.team = team;
    this.owner = owner;
    this.cancelFlag = cancelFlag;
  }

  get memory(): Allocator {
    this.checkRunning();
    return this.team.arenas.of(this.owner);
  }

  get storage(): Team['storage'] {
    return this.team.storage;
  }

  /** The job's items in order, computed only a little ahead. Leaving the loop stops the job. */
  stream<Item>(job: Job, spread: Spread): AsyncGenerator<Item> {
    return this.itemsOf(job, spread, STREAM_WINDOW);
  }

  async all<Item>(job: Job, spread: Spread): Promise<Item[]> {
    const items: Item[] = [];
    for await (const item of this.itemsOf<Item>(job, spread, Number.POSITIVE_INFINITY)) items.push(item);
    return items;
  }

  lose(peer: Peer): void {
    const tookPart = [...this.running].filter((job) => job.lose(peer));
    if (!this.helpers.has(peer) && tookPart.length === 0) return;
    this.failure = new SqlError('WORKER_LOST', 'A worker that held part of this query has stopped.');
    for (const job of this.running) job.fail(this.failure);
  }

  async close(): Promise<void> {
    this.failure ??= new SqlError('QUERY_CANCELED', 'The statement was ended.');
    if (this.running.size > 0) await Promise.all([...this.running].map((job) => this.end(job)));
    for (const helper of this.helpers) helper.send({ kind: 'release', owner: this.owner });
    this.team.arenas.release(this.owner);
  }

  private async *itemsOf<Item>(job: Job, spread: Spread, window: number): AsyncGenerator<Item> {
    this.checkRunning();
    const { team, owner, cancelFlag } = this;
    const jobId = team.nextId();
    const peers = spread === 'allThreads' ? [...team.peers.values()].slice(0, Math.max(job.morselCount - 1, 0)) : [];
    const led = new LedJob({ jobId, owner, job, cancelFlag, window }, peers, team);
    team.ledJobs.set(jobId, led);
    this.running.add(led);
    try {
      yield* led.items() as AsyncGenerator<Item>;
    } finally {
      await this.end(led);
    }
  }

  private async end(job: LedJob): Promise<void> {
    await job.end();
    for (const helper of job.helpers) this.helpers.add(helper);
    this.running.delete(job);
    this.team.ledJobs.delete(job.id);
  }

  private checkRunning(): void {
    if (this.failure !== undefined) throw this.failure;
  }
}

/** Below this many rows, waking another thread costs more than it saves. */
const ROWS_WORTH_SHARING = 20_000;

export function spreadFor(rows: number): Spread {
  return rows >= ROWS_WORTH_SHARING ? 'allThreads' : 'thisThread';
}
