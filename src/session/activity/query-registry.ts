import { randomBytes } from 'node:crypto';
import { type Identity, oversees } from '../../access/identity.ts';
import { log } from '../../access/log.ts';
import type { RunningRequest } from '../main/running-request.ts';
import type { ToWorker } from '../messages.ts';
import { History, type HistoryEntry, SLOW_MS } from './history.ts';
import { HistoryFile } from './history-file.ts';
import { PlanInquiries } from './plan-inquiries.ts';
import type { PastQuery, PlansJson, QueryRecord } from './query-record.ts';
import { QueryTotals } from './query-totals.ts';
import { TrackedQuery } from './tracked-query.ts';

/** Queries are put into words and saved once the server has been quiet for this long, or one was slow. */
const QUIET_MS = 500;
const LONGEST_WAIT_MS = 30_000;

/** The running and recent queries of all sessions. */
export class QueryRegistry {
  readonly totals = new QueryTotals();
  readonly inquiries: PlanInquiries;
  private readonly file: HistoryFile;
  private readonly idPrefix = randomBytes(4).toString('hex');
  private readonly running = new Set<TrackedQuery>();
  private history = new History();
  private unsaved = new History<TrackedQuery>();
  private count = 0;
  private lastEndedAt = 0;
  private saveBy = Number.POSITIVE_INFINITY;
  private timer: NodeJS.Timeout | undefined;
  private loading: Promise<void> | undefined;
  private saving = Promise.resolve();

  constructor(warehouse: string, workers: ReadonlySet<{ post(message: ToWorker): void }>) {
    this.file = new HistoryFile(warehouse);
    this.inquiries = new PlanInquiries(workers, (attemptId, plans) => this.receivePlans(attemptId, plans));
  }

  begin(sql: string, request: RunningRequest): TrackedQuery {
    const query = new TrackedQuery(`${this.idPrefix}-${++this.count}`, sql, request);
    this.running.add(query);
    return query;
  }

  end(query: TrackedQuery, failure: unknown): void {
    this.running.delete(query);
    if (query.isOnlyDescribed && failure === undefined) return;
    this.totals.add(query.end(failure), query.elapsedMs, query.rowCount);
    this.history.add(query);
    this.unsaved.add(query);
    this.lastEndedAt = performance.now();
    this.saveBy = Math.min(this.saveBy, this.lastEndedAt + (query.elapsedMs < SLOW_MS ? LONGEST_WAIT_MS : 0));
    this.timer ??= setInterval(() => this.saveIfDue(), QUIET_MS).unref();
  }

  countOf(state: 'running' | 'queued'): number {
    return [...this.running].filter((query) => query.state === state).length;
  }

  /** Running ones come first, then the latest. */
  async list(viewer: Identity): Promise<QueryRecord[]> {
    return (await this.visibleTo(viewer)).map((entry) => entry.record());
  }

  async find(id: string, viewer: Identity): Promise<PastQuery | undefined> {
    const entry = (await this.visibleTo(viewer)).find((candidate) => candidate.id === id);
    if (entry === undefined) return undefined;
    const record = entry.record();
    if (entry instanceof TrackedQuery) await this.fetchPlans([entry]);
    return { record, plans: entry.plans };
  }

  /** The id of the query that a session is running, or ran last. */
  latestIn(sessionId: number): string | undefined {
    return this.entries().find((entry) => entry instanceof TrackedQuery && entry.sessionId === sessionId)?.id;
  }

  /** False where the viewer sees no such running query. */
  cancel(id: string, viewer: Identity): boolean {
    const query = [...this.running].find((candidate) => candidate.id === id && oversees(viewer, candidate.user));
    query?.cancel();
    return query !== undefined;
  }

  isDurable(): Promise<boolean> {
    return this.file.hasPlace();
  }

  /** Never rejects: the history must not get in the way of serving. */
  save(): Promise<void> {
    const queries = this.unsaved.entries();
    clearInterval(this.timer);
    [this.unsaved, this.timer, this.saveBy] = [new History(), undefined, Number.POSITIVE_INFINITY];
    this.saving = this.saving
      .then(() => this.write(queries))
      .catch((thrown: Error) => log.debug('query history not saved', { reason: thrown.message }));
    return this.saving;
  }

  private saveIfDue(): void {
    const moment = performance.now();
    const isQuiet = this.running.size === 0 && moment - this.lastEndedAt >= QUIET_MS;
    if (isQuiet || moment >= this.saveBy) void this.save();
  }

  private async write(queries: readonly TrackedQuery[]): Promise<void> {
    if (queries.length === 0) return;
    await this.fetchPlans(queries);
    if (await this.file.hasPlace()) await this.file.append(queries);
  }

  private async fetchPlans(queries: readonly TrackedQuery[]): Promise<void> {
    await this.inquiries.ask(queries.flatMap(({ attemptId }) => attemptId ?? []));
    this.history.limitPlans();
  }

  private receivePlans(attemptId: number, plans: PlansJson): void {
    const query = this.entries().find((entry) => entry instanceof TrackedQuery && entry.attemptId === attemptId);
    if (query !== undefined) query.plans = plans;
  }

  private async visibleTo(viewer: Identity): Promise<HistoryEntry[]> {
    this.loading ??= this.loadEarlier();
    await this.loading;
    return this.entries().filter(({ user }) => oversees(viewer, user));
  }

  private entries(): HistoryEntry[] {
    return [...this.history.entries(), ...this.running].reverse();
  }

  /** Only when someone first looks, so that it costs start-up nothing. */
  private async loadEarlier(): Promise<void> {
    const earlier = (await this.file.read()).filter(({ id }) => !id.startsWith(this.idPrefix));
    const merged = new History();
    for (const entry of [...earlier, ...this.history.entries()]) merged.add(entry);
    this.history = merged;
  }
}
