import { randomUUID } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import type { ServiceError } from '@grpc/grpc-js';
import { SqlError } from '../errors/sql-error.ts';
import { cancelledError } from '../runtime/scheduling/ticket.ts';
import { type Channel, RETRY_PAUSE_MS } from './channel.ts';
import { clusterError, isBrokenConnection } from './failures.ts';
import type { ArrowBatch, ExecuteResponse, PlanMessage } from './messages.ts';

/** How long a broken stream may stay broken. */
const REATTACH_PATIENCE_MS = 15_000;
const CLEAN_UP_MS = 30_000;
const INTERRUPT_BY_OPERATION_ID = 3;
const INTERRUPT_ATTEMPTS = 8;
const UNKNOWN_OUTCOME =
  'The statement was not sent again. It may or may not have taken effect, so check before repeating it.';

/** One plan's run on the cluster. It outlives the streams that carry its responses. */
export class Operation {
  private readonly channel: Channel;
  private readonly plan: PlanMessage;
  private readonly header: object;
  private lastResponseId: string | undefined;
  private rowCount = 0;
  private hasEnded = false;

  /** `session` has the fields by which a request names its session. */
  constructor(channel: Channel, session: object, plan: PlanMessage) {
    this.channel = channel;
    this.plan = plan;
    this.header = { ...session, operationId: randomUUID() };
  }

  /** Gives each response once and in order, or fails. Leaving early interrupts the job. */
  async *responses(signal: AbortSignal): AsyncGenerator<ExecuteResponse> {
    if (signal.aborted) throw cancelledError();
    let stream = this.start(signal);
    let brokenSince: number | undefined;
    try {
      for (;;) {
        let failure: ServiceError | undefined;
        for await (const item of stream) {
          if (item instanceof Error) failure = item;
          else {
            brokenSince = undefined;
            yield this.accept(item);
          }
        }
        if (this.hasEnded) return;
        // The server also ends a healthy stream now and then.
        brokenSince = failure && (brokenSince ?? Date.now());
        stream = failure ? await this.recover(failure, brokenSince ?? 0, signal) : this.reattach(signal);
      }
    } finally {
      // If this fails too, the server drops the operation by itself once nobody has asked for it for a while.
      this.cleanUp().catch(() => {});
    }
  }

  private start(signal: AbortSignal): ReturnType<Channel['stream']> {
    const requestOptions = [{ reattachOptions: { reattachable: true } }];
    return this.channel.stream('ExecutePlan', { ...this.header, plan: this.plan, requestOptions }, signal);
  }

  private reattach(signal: AbortSignal): ReturnType<Channel['stream']> {
    return this.channel.stream('ReattachExecute', { ...this.header, lastResponseId: this.lastResponseId }, signal);
  }

  private async recover(
    failure: ServiceError,
    brokenSince: number,
    signal: AbortSignal,
  ): Promise<ReturnType<Channel['stream']>> {
    const error = clusterError(failure, this.channel.address);
    const isWrite = 'command' in this.plan;
    const isUnknown = error.errorClass === 'INVALID_HANDLE.OPERATION_NOT_FOUND';
    const mayStartOver = isUnknown && !isWrite && this.lastResponseId === undefined;
    if ((isBrokenConnection(failure) || mayStartOver) && Date.now() - brokenSince < REATTACH_PATIENCE_MS) {
      await setTimeout(RETRY_PAUSE_MS);
      if (signal.aborted) throw cancelledError();
      return mayStartOver ? this.start(signal) : this.reattach(signal);
    }
    this.hasEnded = true;
    if (!isWrite || !(isUnknown || isBrokenConnection(failure))) throw error;
    const sentence = `The connection to the Spark cluster at ${this.channel.address.target} failed during a write.`;
    throw new SqlError('CLUSTER_UNAVAILABLE', sentence, { hint: UNKNOWN_OUTCOME });
  }

  private accept(response: ExecuteResponse): ExecuteResponse {
    if (response.arrowBatch !== undefined) this.countRows(response.arrowBatch);
    this.lastResponseId = response.responseId;
    this.hasEnded = response.resultComplete !== undefined;
    return response;
  }

  private countRows({ startOffset = this.rowCount, rowCount = 0 }: ArrowBatch): void {
    if (startOffset !== this.rowCount) {
      throw new SqlError('CLUSTER_ERROR', `After ${this.rowCount} rows, the cluster went on from row ${startOffset}.`);
    }
    this.rowCount += rowCount;
  }

  private async cleanUp(): Promise<void> {
    const signal = AbortSignal.timeout(CLEAN_UP_MS);
    if (!this.hasEnded) await this.interrupt(signal);
    await this.channel.call('ReleaseExecute', { ...this.header, releaseAll: {} }, signal);
  }

  /** An interrupt can overtake the request that it is meant for. */
  private async interrupt(signal: AbortSignal): Promise<void> {
    const request = { ...this.header, interruptType: INTERRUPT_BY_OPERATION_ID };
    for (let attempt = 0; attempt < INTERRUPT_ATTEMPTS; attempt++) {
      const { interruptedIds } = await this.channel.call<{ interruptedIds?: string[] }>('Interrupt', request, signal);
      if (interruptedIds !== undefined || this.lastResponseId !== undefined) return;
      await setTimeout(RETRY_PAUSE_MS);
    }
  }
}
