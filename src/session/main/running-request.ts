import { isDeepStrictEqual } from 'node:util';
import type { SessionState } from '../../catalog/session-state.ts';
import { deserializeError, SqlError } from '../../errors/sql-error.ts';
import type { Answer, Reply, Report, Task } from '../messages.ts';
import type { Attempt } from './attempt.ts';

/** So that a statement which itself brings workers down is not passed round for ever. */
const MAX_ATTEMPTS = 3;

export interface Requester {
  readonly id: number;
  readonly state: SessionState;
  update(patch: Partial<SessionState>): void;
}

/** The main thread's end of a task: it queues the worker's replies, and grants a credit for each chunk taken. */
export class RunningRequest {
  readonly requester: Requester;
  readonly task: Task;
  ended = false;
  private attempt: Attempt | undefined;
  private attemptCount = 0;
  private readonly replies: Reply[] = [];
  /** The columns and notices so far, which another attempt would give again. Absent once anything else has come. */
  private preamble: Reply[] | undefined = [];
  private repeated: Reply[] = [];
  private error: SqlError | undefined;
  private wake: (() => void) | undefined;

  constructor(requester: Requester, task: Task) {
    this.requester = requester;
    this.task = task;
  }

  /** Its reader has seen nothing that tells one attempt from another. */
  get canStartOver(): boolean {
    return this.preamble !== undefined && this.attemptCount < MAX_ATTEMPTS;
  }

  get progress(): Int32Array | undefined {
    return this.attempt?.progress;
  }

  get attemptId(): number | undefined {
    return this.attempt?.id;
  }

  get isQueued(): boolean {
    return this.attempt?.ticket.isHeld ?? false;
  }

  isServedBy(attempt: Attempt): boolean {
    return this.attempt === attempt && !this.ended;
  }

  begin(attempt: Attempt): void {
    this.attempt = attempt;
    this.attemptCount++;
    this.repeated = [...(this.preamble ?? [])];
  }

  /** `undefined` after the last reply. A failure is thrown after the replies that came before it. */
  async next(): Promise<Reply | undefined> {
    while (this.replies.length === 0 && !this.ended) {
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
    const reply = this.replies.shift();
    if (reply === undefined && this.error !== undefined) throw this.error;
    if (reply?.kind === 'rows' && !this.ended) this.attempt?.grantCredit();
    return reply;
  }

  answer(answer: Answer): void {
    this.attempt?.answer(answer);
  }

  receive(report: Report): void {
    if (report.kind === 'end') this.end(report.error && deserializeError(report.error));
    else if (report.kind === 'columns' || report.kind === 'notice') this.receiveOnce(report);
    else {
      this.preamble = undefined;
      if (report.kind === 'sessionChanged') this.requester.update(report.patch);
      else this.replies.push(report);
    }
    this.wake?.();
  }

  end(error: SqlError | undefined): void {
    this.ended = true;
    this.error = error;
    this.wake?.();
  }

  /** The worker reports the outcome, since only it knows whether a write had already been committed. */
  cancel(): void {
    if (!this.ended) this.attempt?.cancel();
  }

  private receiveOnce(reply: Reply): void {
    const earlier = this.repeated.findIndex(({ kind }) => kind === reply.kind);
    if (earlier < 0) {
      this.preamble?.push(reply);
      this.replies.push(reply);
    } else if (!isDeepStrictEqual(this.repeated.splice(earlier, 1)[0], reply) && reply.kind === 'columns') {
      this.cancel();
      this.end(new SqlError('WORKER_LOST', 'The query had to start over on another worker, and its columns changed.'));
    }
  }
}
