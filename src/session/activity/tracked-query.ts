import { maskSecrets } from '../../access/secrets.ts';
import { toSqlError } from '../../errors/sql-error.ts';
import { ProgressBoard } from '../../runtime/profiling/progress.ts';
import type { RunningRequest } from '../main/running-request.ts';
import type { Reply } from '../messages.ts';
import type { Outcome, PlansJson, QueryRecord } from './query-record.ts';
import { hasTextParameter, showsSecret } from './secrecy.ts';

const MAX_SQL_LENGTH = 20_000;
const MAX_SENTENCE_LENGTH = 2000;

/** A query of this process, from its start until the history drops it. Nothing is masked until someone looks. */
export class TrackedQuery {
  readonly id: string;
  readonly sessionId: number;
  readonly user: string;
  /** A driver has it checked before it runs it. */
  readonly isOnlyDescribed: boolean;
  plans: PlansJson | undefined;
  rowCount = 0;
  outcome: Outcome | undefined;
  /** Absent once it has ended. */
  private request: RunningRequest | undefined;
  private lastAttemptId: number | undefined;
  private readonly application: string;
  private readonly sql: string;
  private readonly isCutShort: boolean;
  private readonly hasTextParameter: boolean;
  private readonly startedAt = Date.now();
  private readonly clockAtStart = performance.now();
  private clockAtEnd: number | undefined;
  private rowsOfEarlierStatements = 0;
  private error: QueryRecord['error'];
  private finalRecord: QueryRecord | undefined;

  constructor(id: string, sql: string, request: RunningRequest) {
    const { requester, task } = request;
    this.id = id;
    this.sessionId = requester.id;
    this.user = requester.state.user;
    this.application = shortened(requester.state.settings.application_name ?? '', 100);
    this.sql = shortened(sql, MAX_SQL_LENGTH);
    this.isCutShort = sql.length > MAX_SQL_LENGTH;
    this.hasTextParameter = hasTextParameter(task);
    this.isOnlyDescribed = task.kind === 'describe';
    this.request = request;
  }

  /** What its worker knows it by. */
  get attemptId(): number | undefined {
    return this.request?.attemptId ?? this.lastAttemptId;
  }

  get elapsedMs(): number {
    return (this.clockAtEnd ?? performance.now()) - this.clockAtStart;
  }

  get state(): QueryRecord['state'] {
    return this.outcome ?? (this.request?.isQueued ? 'queued' : 'running');
  }

  note(reply: Reply): void {
    if (reply.kind === 'rows') this.rowCount += reply.chunk.rowCount;
    if (reply.kind !== 'complete') return;
    if (reply.rowCount !== undefined) this.rowCount = this.rowsOfEarlierStatements + reply.rowCount;
    this.rowsOfEarlierStatements = this.rowCount;
  }

  cancel(): void {
    this.request?.cancel();
  }

  end(failure: unknown): Outcome {
    this.clockAtEnd = performance.now();
    this.lastAttemptId = this.attemptId;
    this.request = undefined;
    // Any that were fetched while it ran are out of date.
    this.plans = undefined;
    const error = failure === undefined ? undefined : toSqlError(failure);
    this.error = error && { errorClass: error.errorClass, sentence: shortened(error.sentence, MAX_SENTENCE_LENGTH) };
    if (error === undefined) this.outcome = 'finished';
    else this.outcome = error.errorClass === 'QUERY_CANCELED' ? 'cancelled' : 'failed';
    return this.outcome;
  }

  record(): QueryRecord {
    if (this.finalRecord !== undefined) return this.finalRecord;
    const { id, sessionId, user, application, state, startedAt, elapsedMs, rowCount } = this;
    const sql = maskSecrets(this.sql) + (this.isCutShort ? ' …' : '');
    const words = this.request?.progress;
    const details = { error: this.shownError(), progress: words && new ProgressBoard(words).read() };
    const record = { id, sessionId, user, application, sql, state, startedAt, elapsedMs, rowCount, ...details };
    if (this.outcome !== undefined) this.finalRecord = record;
    return record;
  }

  private shownError(): QueryRecord['error'] {
    if (this.error === undefined) return undefined;
    const { errorClass, sentence } = this.error;
    const isSecret = this.isCutShort || this.hasTextParameter || showsSecret(this.sql);
    return {
      errorClass,
      sentence: isSecret ? 'The message is not kept, since it may quote a secret.' : maskSecrets(sentence),
    };
  }
}

/** A copy, since a slice would keep the whole text alive. */
function shortened(text: string, length: number): string {
  return text.length <= length ? text : Buffer.from(text.slice(0, length)).toString();
}
