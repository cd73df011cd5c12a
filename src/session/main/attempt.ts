import { PROGRESS_WORDS } from '../../runtime/profiling/progress.ts';
import { cancelledError, TICKET_WORDS, Ticket } from '../../runtime/scheduling/ticket.ts';
import type { Answer } from '../messages.ts';
import type { PoolWorker } from './pool-worker.ts';
import type { RunningRequest } from './running-request.ts';

/** One run of a request on one worker. It lasts until the worker says so, which may be after the request has moved on. */
export class Attempt {
  readonly ticket: Ticket;
  readonly progress: Int32Array;
  readonly request: RunningRequest;
  readonly worker: PoolWorker;
  cancelledAt: number | undefined;

  constructor(id: number, request: RunningRequest, worker: PoolWorker) {
    const words = new Int32Array(new SharedArrayBuffer((TICKET_WORDS + PROGRESS_WORDS) * Int32Array.BYTES_PER_ELEMENT));
    this.ticket = Ticket.create(id, words.subarray(0, TICKET_WORDS));
    this.progress = words.subarray(TICKET_WORDS);
    this.request = request;
    this.worker = worker;
  }

  get id(): number {
    return this.ticket.id;
  }

  get isCancelled(): boolean {
    return this.cancelledAt !== undefined;
  }

  /** It is still wanted, has changed nothing, and has given no rows. */
  get isRepeatable(): boolean {
    return !this.isCancelled && !this.ticket.isKept && this.request.canStartOver;
  }

  grantCredit(): void {
    this.worker.post({ kind: 'credit', requestId: this.id });
  }

  answer(answer: Answer): void {
    this.worker.post({ kind: 'answer', requestId: this.id, answer });
  }

  cancel(): void {
    if (this.isCancelled) return;
    this.cancelledAt = performance.now();
    this.ticket.cancel();
    this.worker.post({ kind: 'cancel', requestId: this.id });
  }

  /** Cancels it so that the request can start over. False where it cannot. */
  takeBack(): boolean {
    if (!this.isRepeatable || !this.ticket.withdraw()) return false;
    this.cancel();
    return true;
  }

  /** Answers a cancel in the worker's place, which is safe where nothing has changed. */
  confirmCancel(): void {
    if (this.request.isServedBy(this) && this.ticket.withdraw()) this.request.end(cancelledError());
  }
}
