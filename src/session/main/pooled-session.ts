import { randomUUID } from 'node:crypto';
import { uncache } from '../../catalog/catalog.ts';
import type { MemoryView, TemporaryView } from '../../catalog/entries.ts';
import { foldName } from '../../catalog/names.ts';
import type { ListedSetting, SessionActivity } from '../../catalog/postgres/server-state.ts';
import { type SessionState, withEntry } from '../../catalog/session-state.ts';
import { isCaseSensitive } from '../../catalog/stored-text.ts';
import type { Batch } from '../../columns/column.ts';
import { internalError, notImplemented, SqlError } from '../../errors/sql-error.ts';
import type { SessionSignal } from '../../functions/postgres/catalog/system-catalog.ts';
import type { ResultFormat } from '../../results/result-format.ts';
import { type Progress, ProgressBoard } from '../../runtime/profiling/progress.ts';
import { cancelledError } from '../../runtime/scheduling/ticket.ts';
import type { DataType, Field } from '../../types/data-type.ts';
import type { Settings } from '../../types/environment.ts';
import type { TrackedQuery } from '../activity/tracked-query.ts';
import type { Answer, Reply, Task } from '../messages.ts';
import type {
  DataSource,
  LoadTarget,
  Session,
  SessionClient,
  StatementDescription,
  StatementEvent,
  StatementParameter,
} from '../session-api.ts';
import { shareBatches } from '../share-batches.ts';
import { listSettings } from '../statement/server-state.ts';
import type { Requester, RunningRequest } from './running-request.ts';
import type { RegisteredSession } from './session-registry.ts';
import { logTask } from './statement-log.ts';
import type { WorkerPool } from './worker-pool.ts';

type DataSupply = (columnCount: number) => Promise<Answer>;

export class PooledSession implements Session, Requester, RegisteredSession {
  readonly id: number;
  state: SessionState;
  private readonly pool: WorkerPool;
  private readonly requests = new Set<RunningRequest>();
  private readonly client: SessionClient | undefined;
  private readonly startedAt = Date.now();
  private stateChangedAt = this.startedAt;
  private latest: Pick<SessionActivity, 'query' | 'queryStartedAt'> = { query: '' };
  private cancellations = 0;
  private closed = false;
  private hasRun = false;

  constructor(id: number, state: SessionState, pool: WorkerPool, client?: SessionClient) {
    this.id = id;
    this.state = state;
    this.pool = pool;
    this.client = client;
    pool.sessions.add(id, this);
  }

  get settings(): Settings {
    return this.state.settings;
  }

  async describe(
    sql: string,
    parameterTypes: readonly (DataType | undefined)[],
    values?: readonly StatementParameter[],
  ): Promise<StatementDescription> {
    return (await this.ask({ kind: 'describe', sql, parameterTypes, values }, 'description')).description;
  }

  execute(
    sql: string,
    format: ResultFormat,
    parameters: readonly StatementParameter[] = [],
  ): AsyncIterable<StatementEvent> {
    const keepsPlans = this.pool.queries !== undefined;
    return this.run({ kind: 'execute', sql, format, parameters, keepsPlans }) as AsyncIterable<StatementEvent>;
  }

  inspect(sql: string): AsyncIterable<StatementEvent> {
    const task: Task = { kind: 'execute', sql, format: { kind: 'batches' }, parameters: [], origin: 'server' };
    return this.run(task) as AsyncIterable<StatementEvent>;
  }

  listSettings(): readonly ListedSetting[] {
    return listSettings(this.state);
  }

  async load(target: LoadTarget, source: DataSource): Promise<number> {
    let pieces: AsyncIterator<Uint8Array> | undefined;
    const supply = async (columnCount: number): Promise<Answer> => {
      pieces ??= source(columnCount);
      return (await pieces.next()).value;
    };
    return (await this.ask({ kind: 'load', target }, 'complete', supply)).rowCount ?? 0;
  }

  async registerView(name: string, schema: readonly Field[], batches: readonly Batch[]): Promise<void> {
    if (this.state.cluster) throw notImplemented('registering data as a view on a cluster');
    const view: MemoryView = { kind: 'memory', id: randomUUID(), schema, batches: shareBatches(batches) };
    const key = foldName(name, { caseSensitive: isCaseSensitive(this.settings) });
    this.update({ views: withEntry<TemporaryView>(this.state.views, key, view) });
  }

  progress(): Progress | undefined {
    const words = [...this.requests].at(-1)?.progress;
    return words && new ProgressBoard(words).read();
  }

  cancel(): void {
    this.cancellations++;
    for (const request of this.requests) request.cancel();
  }

  close(): void {
    if (!this.closed && this.hasRun) this.pool.clusterReleases?.release(this.state);
    this.closed = true;
    this.cancel();
    this.update({});
    this.pool.forgetSession(this.id);
  }

  activity(): SessionActivity {
    const { user, databaseName, settings } = this.state;
    return {
      processId: this.id,
      user,
      databaseName,
      applicationName: settings.application_name ?? '',
      address: this.client?.address,
      port: this.client?.port,
      isEncrypted: this.client?.isEncrypted,
      startedAt: this.startedAt,
      state: this.client?.state() ?? (this.requests.size > 0 ? 'active' : 'idle'),
      stateChangedAt: this.stateChangedAt,
      ...this.latest,
    };
  }

  signal(signal: SessionSignal): void {
    if (signal === 'cancel') (this.client ?? this).cancel();
    else if (this.client === undefined) this.close();
    else this.client.terminate();
  }

  /** The cache of a temporary view goes with the view, and the views go with the session. */
  update(patch: Partial<SessionState>): void {
    if (patch.cluster && patch.cluster.sessionId !== this.state.cluster?.sessionId) {
      this.pool.clusterReleases?.release(this.state);
    }
    const before = this.state.views;
    this.state = { ...this.state, ...patch, ...(this.closed && { views: new Map() }) };
    if (this.state.views === before) return;
    const kept = new Set([...this.state.views.values()].map((view) => view.id));
    const dropped = [...before.values(), ...(patch.views?.values() ?? [])].filter((view) => !kept.has(view.id));
    this.pool.store.apply(dropped.flatMap((view) => uncache(this.pool.store.catalog, view.id)));
  }

  /** Runs a task that has one reply. */
  async ask<Kind extends Reply['kind']>(
    task: Task,
    kind: Kind,
    supply?: DataSupply,
  ): Promise<Extract<Reply, { kind: Kind }>> {
    let answer: Reply | undefined;
    for await (const reply of this.run(task, supply)) if (reply.kind === kind) answer = reply;
    if (answer === undefined) throw internalError(`A worker sent no ${kind}.`);
    return answer as Extract<Reply, { kind: Kind }>;
  }

  private async *run(task: Task, supply?: DataSupply): AsyncGenerator<Reply> {
    if (this.closed) throw new SqlError('INVALID_STATEMENT', 'The session is closed.');
    const { cancellations } = this;
    await this.pool.store.refresh();
    if (this.cancellations !== cancellations) throw cancelledError();
    const request = this.pool.submit(this, task);
    this.hasRun = true;
    this.requests.add(request);
    this.stateChangedAt = Date.now();
    const tracked = this.noteStart(request);
    const startedAt = this.stateChangedAt;
    let failure: unknown;
    let isRead = false;
    try {
      for (let reply = await request.next(); reply !== undefined; reply = await request.next()) {
        tracked?.note(reply);
        if (reply.kind === 'dataWanted') request.answer(await supply?.(reply.columnCount));
        else yield reply;
        if (reply.kind === 'directive') request.answer(undefined);
      }
      isRead = true;
    } catch (thrown) {
      failure = thrown;
      throw thrown;
    } finally {
      this.requests.delete(request);
      this.stateChangedAt = Date.now();
      logTask(
        task,
        { session: this.id, user: this.state.user, milliseconds: this.stateChangedAt - startedAt },
        failure,
      );
      // A reader may leave because it has rows enough, or because it has cancelled.
      if (!isRead && this.cancellations !== cancellations) failure ??= cancelledError();
      if (tracked !== undefined) this.pool.queries?.end(tracked, failure);
      request.cancel();
    }
  }

  private noteStart(request: RunningRequest): TrackedQuery | undefined {
    const { task } = request;
    if (task.kind === 'load')
      return this.pool.queries?.begin(`COPY ${task.target.table.join('.')} FROM STDIN`, request);
    if (!('sql' in task) || (task.kind === 'execute' && task.origin === 'server')) return undefined;
    this.latest = { query: task.sql, queryStartedAt: this.stateChangedAt };
    return this.pool.queries?.begin(task.sql, request);
  }
}
