import { once } from 'node:events';
import { serialize } from 'pg-protocol';
import type { BackendKeyDataMessage } from 'pg-protocol/dist/messages.js';
import { WireClient } from '../../src/wire/client.ts';

export interface CancellableClient {
  readonly client: WireClient;
  /** Resolves once the server has acted on the request. */
  cancel(): Promise<void>;
}

export async function connectCancellable(port: number): Promise<CancellableClient> {
  const address = { host: '127.0.0.1', port };
  const client = await WireClient.open(address);
  client.send(serialize.startup({ user: 'ada', database: 'spark' }));
  const greeting = await client.readUntil('readyForQuery');
  const { processID, secretKey } = greeting.find(({ name }) => name === 'backendKeyData') as BackendKeyDataMessage;
  async function cancel(): Promise<void> {
    const { socket } = await WireClient.open(address);
    socket.write(serialize.cancel(processID, secretKey));
    await once(socket, 'close');
  }
  return { client, cancel };
}
