import pg from 'pg';
import type { BackendMessage, DataRowMessage } from 'pg-protocol/dist/messages.js';
import { onTestFinished } from 'vitest';
import type { Settings } from '../../src/types/environment.ts';
import { WireClient } from '../../src/wire/client.ts';
import type { Credentials } from '../../src/wire/client-login.ts';

/** Takes days to finish, and gives no rows meanwhile. */
export const ENDLESS_QUERY = 'SELECT sum(id % 7) FROM range(1000000000000000)';

export async function connectWire(
  { port }: { port: number },
  parameters: Settings = {},
  credentials: Credentials = {},
): Promise<WireClient> {
  const client = await WireClient.connect({ host: '127.0.0.1', port }, { user: 'ada', ...parameters }, credentials);
  onTestFinished(() => void client.socket.destroy());
  return client;
}

export async function connectPg({ port }: { port: number }, config: pg.ClientConfig = {}): Promise<pg.Client> {
  const client = new pg.Client({ host: '127.0.0.1', port, user: 'ada', database: 'spark', ssl: false, ...config });
  await client.connect();
  onTestFinished(() => client.end());
  return client;
}

/** Sends the messages, and reads the replies up to ReadyForQuery. */
export function exchange(client: WireClient, ...messages: Buffer[]): Promise<BackendMessage[]> {
  client.send(...messages);
  return client.readUntil('readyForQuery');
}

export function namesOf(messages: readonly BackendMessage[]): string[] {
  return messages.map((message) => message.name);
}

export function rowsOf(messages: readonly BackendMessage[]): unknown[][] {
  return messages.filter((message) => message.name === 'dataRow').map((row) => (row as DataRowMessage).fields);
}
