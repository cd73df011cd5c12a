import type pg from 'pg';
import { connectPg } from '../support/clients.ts';

/** Gives the rows of a query as `psql --no-align` prints them, with nothing for NULL. */
export type Ask = (sql: string) => Promise<string[]>;

export function asking(client: pg.Client): Ask {
  const types = { getTypeParser: () => String };
  return async (text) => (await client.query({ text, rowMode: 'array', types })).rows.map((row) => row.join('|'));
}

export async function connect(server: { port: number }, config: pg.ClientConfig = {}): Promise<Ask> {
  return asking(await connectPg(server, { database: 'firesteel', ...config }));
}
