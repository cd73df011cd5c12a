import { type IncomingHttpHeaders, type OutgoingHttpHeaders, request } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import type { Firesteel, FiresteelOptions, ListenOptions, ServerAddress } from '../../src/index.ts';
import { scratchFolder, startBuilt } from './built.ts';
import { PASSWORD } from './users.ts';

export interface HttpAnswer {
  readonly status: number;
  readonly headers: IncomingHttpHeaders;
  readonly bytes: Buffer;
  readonly text: string;
}

/** A server with both ports, which is closed after the running test. */
export async function listenWithHttp(
  options: FiresteelOptions = {},
  listening: ListenOptions = {},
): Promise<ServerAddress & { firesteel: Firesteel }> {
  const firesteel = await startBuilt({ warehouse: scratchFolder(), threads: 1, ...options });
  onTestFinished(() => firesteel.close());
  return { ...(await firesteel.listen({ port: 0, uiPort: 0, ...listening })), firesteel };
}

/** A GET, or with a body a POST. Unlike `fetch`, it sends any header as it is given. */
export function send(
  { uiPort }: ServerAddress,
  path: string,
  body?: unknown,
  given: OutgoingHttpHeaders = {},
): Promise<HttpAnswer> {
  const method = body === undefined ? 'GET' : 'POST';
  const headers = { ...(body !== undefined && { 'content-type': 'application/json' }), ...given };
  return new Promise((resolve, reject) => {
    const outgoing = request({ host: '127.0.0.1', port: uiPort, path, method, headers, agent: false }, (response) => {
      const { statusCode: status = 0, headers } = response;
      buffer(response).then((bytes) => resolve({ status, headers, bytes, text: bytes.toString() }), reject);
    });
    outgoing.on('error', reject).end(JSON.stringify(body));
  });
}

export async function sendForJson<Answer>(...args: Parameters<typeof send>): Promise<Answer> {
  return JSON.parse((await send(...args)).text);
}

export function asUser(user: string, password = PASSWORD): OutgoingHttpHeaders {
  return { authorization: `Basic ${Buffer.from(`${user}:${password}`).toString('base64')}` };
}
