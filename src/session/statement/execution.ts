import { maskEchoes } from '../../access/secrets.ts';
import { newClusterLink } from '../../catalog/cluster-link.ts';
import { type SessionState, withEntry } from '../../catalog/session-state.ts';
import { environmentUnder } from '../../catalog/stored-text.ts';
import type { Query } from '../../runtime/runtime-api.ts';
import { cancelledError, Ticket } from '../../runtime/scheduling/ticket.ts';
import { confined } from '../../sources/confined-storage.ts';
import { type StopSignal, type Storage, stoppable } from '../../sources/storage.ts';
import type { Environment } from '../../types/environment.ts';
import type { Answer, Question, Request } from '../messages.ts';
import { databaseOnPath, SEARCH_PATH_SETTING } from '../settings/search-path.ts';
import { checkChangeable, checkedValue } from '../settings/validation.ts';
import { ReportStream } from './report-stream.ts';
import { checkMayCommit } from './role-check.ts';
import type { Plans } from './run-plan.ts';
import type { CommitBuilder, WorkerHost } from './worker-host.ts';

/** A script can run any number of queries. */
const QUERIES_KEPT = 16;
/** A shorter text is planned in so little time that making it interruptible would show. */
const SHORT_TEXT_LENGTH = 256;

type Remote = typeof import('../remote/index.ts');

export interface PlanRun {
  readonly plans: Plans;
  readonly query: Query;
}

/** One request on its worker: the statements of one text, run in turn on one session's state. */
export class Execution {
  readonly host: WorkerHost;
  readonly reports: ReportStream;
  /** The latest that it has started. */
  readonly runs: PlanRun[] = [];
  /** Reaches only what the session may. */
  readonly storage: Storage;
  readonly isCancelled: StopSignal = () => this.ticket.isCancelled;
  session: SessionState;
  /** Present once `remote` has loaded it. */
  loadedRemote: Remote | undefined;
  private readonly request: Request;
  private readonly ticket: Ticket;

  constructor(host: WorkerHost, request: Request, session: SessionState) {
    this.host = host;
    this.request = request;
    this.session = session;
    this.storage = confined(stoppable(host.unconfinedStorage, this.isCancelled), session.confinement);
    this.ticket = new Ticket(request.cancelFlag);
    host.thread.resume(this.ticket);
    this.reports = new ReportStream(host, request.requestId);
  }

  get sessionId(): number {
    return this.request.sessionId;
  }

  /** The code that talks to the cluster, where the session has one. */
  async remote(): Promise<Remote | undefined> {
    if (this.session.cluster === undefined) return undefined;
    this.loadedRemote ??= await import('../remote/index.ts');
    await this.loadedRemote.followSearchPath(this);
    return this.loadedRemote;
  }

  /** Hides what `text` repeats of the secrets in this request's SQL. */
  masked(text: string): string {
    const { task } = this.request;
    return 'sql' in task ? maskEchoes(text, task.sql) : text;
  }

  /** For a statement that begins now. */
  environment(): Environment {
    const { settings, user, database } = this.session;
    return environmentUnder(settings, { now: Date.now() * 1000, user, database });
  }

  updateSession(patch: Partial<SessionState>): void {
    this.session = { ...this.session, ...patch };
    this.reports.send({ kind: 'sessionChanged', patch });
  }

  /** Without a value, the setting is as if it had never been set. */
  changeSetting(key: string, value: string | undefined): void {
    checkChangeable(key);
    const entries = Object.entries(this.session.settings).filter(([other]) => other !== key);
    if (value !== undefined) entries.push([key, checkedValue(key, value)]);
    const outerSettings = this.session.outerSettings && withEntry(this.session.outerSettings, key);
    this.updateSession({ settings: Object.fromEntries(entries), outerSettings });
    if (key === SEARCH_PATH_SETTING) this.updateSession({ database: databaseOnPath(value, this.host.catalog) });
  }

  changeSettingLocally(key: string, value: string): void {
    const { settings, outerSettings = [] } = this.session;
    this.changeSetting(key, value);
    this.updateSession({ outerSettings: new Map([[key, settings[key]], ...outerSettings]) });
  }

  endLocalSettings(): void {
    for (const [key, value] of this.session.outerSettings ?? []) this.changeSetting(key, value);
  }

  /** Back to how the session began. */
  resetSession(): void {
    const { startupSettings: settings } = this.session;
    const emptied = { views: new Map(), functions: new Map(), variables: new Map() };
    this.updateSession({
      ...emptied,
      cluster: this.session.cluster && newClusterLink(),
      outerSettings: undefined,
      settings,
      database: databaseOnPath(settings[SEARCH_PATH_SETTING], this.host.catalog),
    });
  }

  /** Waits until the caller has dealt with the question. */
  async ask(question: Question): Promise<Answer> {
    this.checkCancelled();
    const answer = await this.reports.ask(question);
    this.checkCancelled();
    return answer;
  }

  commit(build: CommitBuilder): Promise<void> {
    return this.host.commit(this.request.requestId, async (catalog) => {
      this.checkCancelled();
      const commit = await build(catalog);
      if (commit !== undefined) await checkMayCommit(commit, this.session, this.storage);
      return commit;
    });
  }

  startQuery(plans: Plans): Query {
    this.checkCancelled();
    const query = this.host.runtime.startQuery(this.request.cancelFlag, this.request.progress);
    if (this.runs.push({ plans, query }) > QUERIES_KEPT) this.runs.shift();
    return query;
  }

  checkCancelled(): void {
    if (this.ticket.isCancelled) throw cancelledError();
  }

  /** Comes before any change. Until then the main thread may take the request back, and give it to another worker. */
  keep(): void {
    if (!this.ticket.keep()) throw cancelledError();
  }

  /** Lets the thread do other work if this request has had it for long. */
  breathe(): Promise<void> | undefined {
    this.checkCancelled();
    return this.host.thread.breathe(this.ticket);
  }

  /** Runs work that a cancel may cut off at any point, past its `finally` blocks. */
  interruptibly<T>(work: () => T): T {
    this.checkCancelled();
    return this.host.thread.interruptibly(this.ticket, work);
  }

  /** Runs a step of planning. */
  plan<T>(step: () => T): T {
    const { task } = this.request;
    if ('sql' in task && task.sql.length > SHORT_TEXT_LENGTH) return this.interruptibly(step);
    this.host.thread.enter(this.ticket);
    return step();
  }
}
