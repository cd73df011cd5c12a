import { serializeError } from '../../errors/sql-error.ts';
import type { ResultChunk } from '../../results/result-format.ts';
import { type Answer, CHUNK_CREDITS, type Question, type Report } from '../messages.ts';
import type { WorkerHost } from './worker-host.ts';

/** Smaller buffers are cheap to copy, and may be slices of Node's shared pool, which cannot be transferred. */
const TRANSFER_BYTES = 16 * 1024;

/** Sends one request's reports to the main thread. Those of one turn of the event loop travel as one message. */
export class ReportStream {
  private readonly host: WorkerHost;
  private readonly requestId: number;
  private waiting: Report[] = [];
  private transferred: ArrayBuffer[] = [];
  private aborter: AbortController | undefined;
  private credits = CHUNK_CREDITS;
  private onCredit: (() => void) | undefined;
  private onAnswer: ((answer: Answer) => void) | undefined;

  constructor(host: WorkerHost, requestId: number) {
    this.host = host;
    this.requestId = requestId;
  }

  send(report: Report): void {
    if (this.waiting.push(report) === 1) setImmediate(() => this.flush());
  }

  /** Returns once the reader has room for another chunk. */
  async sendRows(chunk: ResultChunk): Promise<void> {
    this.send({ kind: 'rows', chunk });
    if (chunk.kind === 'wire' && chunk.bytes.length > TRANSFER_BYTES && chunk.bytes.buffer instanceof ArrayBuffer) {
      this.transferred.push(chunk.bytes.buffer);
      this.flush();
    }
    if (--this.credits > 0) return;
    await new Promise<void>((resolve) => {
      this.onCredit = resolve;
    });
  }

  grantCredit(): void {
    this.credits++;
    this.onCredit?.();
  }

  ask(question: Question): Promise<Answer> {
    this.send(question);
    return new Promise((resolve) => {
      this.onAnswer = resolve;
    });
  }

  answer(answer: Answer): void {
    this.onAnswer?.(answer);
  }

  /** For waits outside the engine. It tells of the cancels that come after this call. */
  interruption(): AbortSignal {
    this.aborter ??= new AbortController();
    return this.aborter.signal;
  }

  /** A cancelled statement may be waiting, and sees its flag once it no longer is. */
  interrupt(): void {
    this.aborter?.abort();
    this.grantCredit();
    this.answer(undefined);
  }

  end(): void {
    this.waiting.push({ kind: 'end' });
    this.flush();
  }

  fail(thrown: unknown): void {
    this.waiting.push({ kind: 'end', error: serializeError(thrown) });
    this.flush();
  }

  private flush(): void {
    const { requestId, waiting: reports, transferred } = this;
    if (reports.length === 0) return;
    this.waiting = [];
    this.transferred = [];
    this.host.post({ kind: 'reports', requestId, reports }, transferred);
  }
}
