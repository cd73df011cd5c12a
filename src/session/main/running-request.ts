import type { SessionState } from '../../catalog/session-state.ts';
import { deserializeError, type SqlError } from '../../errors/sql-error.ts';
import { PROGRESS_WORDS } from '../../runtime/profiling/progress.ts';
import type { Answer, Reply, Report, ToWorker } from '../messages.ts';

export interface Requester {
  readonly id: number;
  readonly state: SessionState;
  update(patch: Partial<SessionState>): void;
}

/** The main thread's end of a task: it queues the worker's replies, and grants a credit for each chunk taken. */
export class RunningRequest {
  readonly id: number;
  private readonly words = new Int32Array(new SharedArrayBuffer((1 + PROGRESS_WORDS) * Int32Array.BYTES_PER_ELEMENT));
  readonly cancelFlag = this.words.subarray(0, 1);
  readonly progress = this.words.subarray(1);
  ended = false;
  private readonly requester: Requester;
  private readonly send: (message: ToWorker) => void;
  private readonly replies: Reply[] = [];
  private error: SqlError | undefined;
  private wake: (() => void) | undefined;

  constructor(id: number, requester: Requester, send: (message: ToWorker) => void) {
    this.id = id;
    this.requester = requester;
    this.send = send;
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
    if (reply?.kind === 'rows' && !this.ended) this.send({ kind: 'credit', requestId: this.id });
    return reply;
  }

  answer(answer: Answer): void {
    this.send({ kind: 'answer', requestId: this.id, answer });
  }

  receive(report: Report): void {
    if (report.kind === 'sessionChanged') this.requester.update(report.patch);
    else if (report.kind === 'end') this.end(report.error && deserializeError(report.error));
    else this.replies.push(report);
    this.wake?.();
  }

  end(error: SqlError | undefined): void {
    this.ended = true;
    this.error = error;
    this.wake?.();
  }

  /** The worker reports the outcome, since only it knows whether a write had already been committed. */
  cancel(): void {
    if (this.ended) return;
    Atomics.store(this.cancelFlag, 0, 1);
    this.send({ kind: 'cancel', requestId: this.id });
  }
}
