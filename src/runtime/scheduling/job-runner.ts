import { SqlError } from '../../errors/sql-error.ts';
import { stoppable } from '../../sources/storage.ts';
import type { Arena } from '../memory/arena.ts';
import { queryOwner } from '../memory/owners.ts';
import type { PagePool } from '../memory/page-pool.ts';
import type { QueryRecorder } from '../profiling/query-recorder.ts';
import type { Spread } from './job-scope.ts';
import { type JobTerms, LedJob, type Peer } from './led-job.ts';
import type { Workplace } from './participant.ts';
import { cancelledError, Ticket } from './ticket.ts';

/** What the queries led by one worker share. */
export interface Team extends Workplace {
  readonly peers: ReadonlyMap<number, Peer>;
  readonly ledJobs: Map<number, LedJob>;
  nextId(): number;
}

/** Leads one query's jobs, and knows which workers hold its memory. */
export class JobRunner {
  readonly recorder: QueryRecorder;
  private readonly team: Team;
  private readonly ticket: Ticket;
  private readonly owners = new Set<string>();
  private readonly running = new Set<LedJob>();
  private readonly helpers = new Set<Peer>();
  private isClosed = false;
  private failure: SqlError | undefined;

  constructor(team: Team, cancelFlag: Int32Array, recorder: QueryRecorder) {
    this.recorder = recorder;
    this.team = team;
    this.ticket = new Ticket(cancelFlag);
  }

  get storage(): Team['storage'] {
    return stoppable(this.team.storage, () => this.ticket.isCancelled);
  }

  get pool(): PagePool {
    return this.team.arenas.pool;
  }

  addOwner(): string {
    const owner = queryOwner(this.team.workerId, this.team.nextId());
    this.owners.add(owner);
    this.recorder.watchArena(owner, this.team.arenas.of(owner));
    return owner;
  }

  memoryOf(owner: string): Arena {
    this.checkRunning();
    return this.team.arenas.of(owner);
  }

  /** No running job may be using the owner's memory. */
  release(owner: string): void {
    if (!this.owners.delete(owner)) return;
    for (const helper of this.helpers) helper.send({ kind: 'release', owner });
    this.team.arenas.release(owner);
  }

  async *lead<Item>(terms: Pick<JobTerms, 'job' | 'owner' | 'window'>, spread: Spread): AsyncGenerator<Item> {
    this.checkRunning();
    const { team, ticket } = this;
    const wantedPeers = spread === 'allThreads' ? Math.max(terms.job.morselCount - 1, 0) : 0;
    const observer = this.recorder.startJob(terms.job, terms.owner);
    const led = new LedJob(
      { ...terms, jobId: team.nextId(), cancelFlag: ticket.words },
      [...team.peers.values()].slice(0, wantedPeers),
      team,
      observer,
    );
    team.ledJobs.set(led.id, led);
    this.running.add(led);
    try {
      yield* led.items() as AsyncGenerator<Item>;
    } finally {
      await this.end(led);
      observer.ended();
      team.thread.resume(ticket);
    }
  }

  /** For the leader's own work between jobs. Throws if the query has been cancelled or has failed. */
  breathe(): Promise<void> | undefined {
    this.checkRunning();
    if (this.ticket.isCancelled) throw cancelledError();
    return this.team.thread.breathe(this.ticket);
  }

  lose(peer: Peer): void {
    const tookPart = [...this.running].filter((job) => job.lose(peer));
    if (!this.helpers.has(peer) && tookPart.length === 0) return;
    this.failure = new SqlError('WORKER_LOST', 'A worker that held part of this query has stopped.');
    for (const job of this.running) job.fail(this.failure);
  }

  async close(): Promise<void> {
    this.recorder.end();
    this.isClosed = true;
    if (this.running.size > 0) await Promise.all([...this.running].map((job) => this.end(job)));
    for (const owner of this.owners) this.release(owner);
  }

  private async end(job: LedJob): Promise<void> {
    await job.end();
    for (const helper of job.helpers) this.helpers.add(helper);
    this.running.delete(job);
    this.team.ledJobs.delete(job.id);
  }

  private checkRunning(): void {
    if (this.failure !== undefined) throw this.failure;
    if (this.isClosed) throw new SqlError('QUERY_CANCELED', 'The statement was ended.');
  }
}
