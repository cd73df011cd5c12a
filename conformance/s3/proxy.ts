import { once } from 'node:events';
import { createServer, type IncomingMessage, request, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import type { Moto } from './store.ts';

const REFUSALS = { throttle: [503, 'SlowDown'], deny: [403, 'AccessDenied'] } as const;

/** `cut` and `stall` let half of the reply's body through. With `loseReply`, the request does take effect. */
export type Fault = keyof typeof REFUSALS | 'cut' | 'stall' | 'loseReply';
/** It may also change the request's headers, or hold the request up. */
export type Interference = (request: IncomingMessage) => Fault | undefined | Promise<Fault | undefined>;

/** Stands between a client and moto for one test, counts what passes, and lets the test break it. */
export class FaultyProxy {
  interfere: Interference = () => undefined;
  requests: IncomingMessage[] = [];
  /** In the replies to requests for ranges. */
  fetchedBytes = 0;
  port = 0;
  private readonly moto: Moto;

  private constructor(moto: Moto) {
    this.moto = moto;
  }

  static async start(moto: Moto): Promise<FaultyProxy> {
    const proxy = new FaultyProxy(moto);
    const server = createServer((incoming, reply) => proxy.answer(incoming, reply).catch(() => reply.destroy()));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => server.close().closeAllConnections());
    proxy.port = (server.address() as AddressInfo).port;
    return proxy;
  }

  /** Applies the fault to the next few requests that match. */
  inject(
    fault: Fault,
    matches: (request: IncomingMessage) => unknown,
    times = Number.POSITIVE_INFINITY,
  ): { count: number } {
    const applied = { count: 0 };
    this.interfere = (incoming) => {
      if (applied.count === times || !matches(incoming)) return undefined;
      applied.count++;
      return fault;
    };
    return applied;
  }

  /** Stops interfering, and counts afresh. */
  reset(): void {
    this.interfere = () => undefined;
    this.requests = [];
    this.fetchedBytes = 0;
  }

  private async answer(incoming: IncomingMessage, reply: ServerResponse): Promise<void> {
    this.requests.push(incoming);
    const sent = await buffer(incoming);
    const fault = await this.interfere(incoming);
    if (fault === 'throttle' || fault === 'deny') {
      // Real stores, too, may repeat the key and the signature.
      const [status, code] = REFUSALS[fault];
      reply
        .writeHead(status)
        .end(`<Error><Code>${code}</Code><Message>${incoming.headers.authorization}</Message></Error>`);
      return;
    }
    const answer = await this.forward(incoming, sent);
    const body = await buffer(answer);
    if (incoming.headers.range) this.fetchedBytes += body.length;
    if (fault === 'loseReply') return void reply.destroy();
    reply.writeHead(Number(answer.statusCode), answer.headers);
    if (fault === undefined) reply.end(body);
    else reply.write(body.subarray(0, body.length >> 1), () => fault === 'cut' && reply.destroy());
  }

  private async forward({ method, url: path, headers }: IncomingMessage, body: Buffer): Promise<IncomingMessage> {
    const { expect: _, ...passed } = headers;
    const outgoing = request({ host: '127.0.0.1', port: this.moto.port, method, path, headers: passed, agent: false });
    const [answer] = await once(outgoing.end(body), 'response');
    return answer;
  }
}
