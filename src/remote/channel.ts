import { setTimeout } from 'node:timers/promises';
import { Client, credentials, Metadata, type ServiceError } from '@grpc/grpc-js';
import { cancelledError } from '../runtime/scheduling/ticket.ts';
import type { ClusterAddress } from './connection-string.ts';
import { clusterError, isBrokenConnection } from './failures.ts';
import type { ExecuteResponse } from './messages.ts';
import { decode, encode, type Method, RESPONSE_TYPES, SERVICE } from './protocol.ts';

export const RETRY_PAUSE_MS = 250;
const RECONNECT_MS = 1000;
/** Longer than the wait between two attempts to connect, so that a cluster that has just come back is found. */
const CALL_PATIENCE_MS = 2 * RECONNECT_MS;
/** gRPC servers drop a client that pings more often than every five minutes. */
const KEEPALIVE_MS = 310_000;

const channels = new Map<string, Channel>();

/** All the sessions on a thread share one connection. */
export function channelTo(address: ClusterAddress): Channel {
  const key = JSON.stringify(address);
  const channel = channels.get(key) ?? new Channel(address);
  channels.set(key, channel);
  return channel;
}

export class Channel {
  readonly address: ClusterAddress;
  private readonly client: Client;

  constructor(address: ClusterAddress) {
    this.address = address;
    this.client = new Client(
      `dns:${address.target}`,
      address.usesTls ? credentials.createSsl() : credentials.createInsecure(),
      {
        'grpc.max_receive_message_length': address.maxMessageBytes,
        'grpc.initial_reconnect_backoff_ms': RETRY_PAUSE_MS,
        'grpc.max_reconnect_backoff_ms': RECONNECT_MS,
        'grpc.keepalive_time_ms': KEEPALIVE_MS,
        // Nothing is sent again unless the code here decides so.
        'grpc.enable_retries': 0,
        'grpc.service_config_disable_resolution': 1,
      },
    );
  }

  /** For a request that is safe to repeat. */
  async call<Response>(method: Method, request: object, signal: AbortSignal): Promise<Response> {
    const giveUpAt = Date.now() + CALL_PATIENCE_MS;
    for (;;) {
      if (signal.aborted) throw cancelledError();
      const outcome = await this.callOnce(method, request, signal);
      if (outcome instanceof Uint8Array) return decode<Response>(RESPONSE_TYPES[method], outcome);
      if (signal.aborted) throw cancelledError();
      if (!isBrokenConnection(outcome) || Date.now() > giveUpAt) throw clusterError(outcome, this.address);
      await setTimeout(RETRY_PAUSE_MS);
    }
  }

  /** Reads only as fast as it is read. A failure is the last item, after all that arrived before it. */
  async *stream(method: Method, request: object, signal: AbortSignal): AsyncGenerator<ExecuteResponse | ServiceError> {
    const bytes = encode(`${method}Request`, request);
    const call = this.client.makeServerStreamRequest(`${SERVICE}/${method}`, asIs, asIs, bytes, this.metadata());
    let failure: ServiceError | undefined;
    let hasEnded = false;
    let wake = (): void => {};
    const cancel = (): void => call.cancel();
    call.on('readable', () => wake());
    call.on('error', (error: ServiceError) => {
      failure = error;
    });
    call.on('status', () => {
      hasEnded = true;
      wake();
    });
    signal.addEventListener('abort', cancel);
    try {
      while (!signal.aborted) {
        const message: Buffer | null = call.read();
        if (message !== null) yield decode<ExecuteResponse>(RESPONSE_TYPES[method], message);
        else if (hasEnded) break;
        else
          await new Promise<void>((resolve) => {
            wake = resolve;
          });
      }
      if (signal.aborted) throw cancelledError();
      if (failure !== undefined) yield failure;
    } finally {
      signal.removeEventListener('abort', cancel);
      cancel();
    }
  }

  private callOnce(method: Method, request: object, signal: AbortSignal): Promise<Uint8Array | ServiceError> {
    const bytes = encode(`${method}Request`, request);
    return new Promise((resolve) => {
      const cancel = (): void => call.cancel();
      const call = this.client.makeUnaryRequest(
        `${SERVICE}/${method}`,
        asIs,
        asIs,
        bytes,
        this.metadata(),
        (error, reply) => {
          signal.removeEventListener('abort', cancel);
          resolve(error ?? reply ?? new Uint8Array());
        },
      );
      signal.addEventListener('abort', cancel);
    });
  }

  private metadata(): Metadata {
    const metadata = new Metadata();
    for (const [name, value] of Object.entries(this.address.headers)) metadata.set(name, value);
    return metadata;
  }
}

function asIs(bytes: Buffer): Buffer {
  return bytes;
}
