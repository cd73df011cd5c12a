import pg from 'pg';
import { onTestFinished } from 'vitest';
import type { Contestant, Rows } from '../../bench/engines/engine.ts';
import type { PeerHost } from '../../bench/engines/peers.ts';
import { CLI, serve } from '../../test/support/processes.ts';

const AS_TEXT = { getTypeParser: () => (text: string) => text };

export interface Killable extends Contestant {
  kill(): Promise<unknown>;
}

/** Stops each peer after the running test. */
export const TEST_HOST: PeerHost = {
  threads: 1,
  own(running) {
    onTestFinished(() => running.stop());
    return running;
  },
};

/** A server that may write to the folder, with one connection. */
export async function startServer(folder: string): Promise<Killable> {
  const server = await serve([
    ...CLI,
    '--allow-write',
    folder,
    '--threads',
    '1',
    '--conf',
    'spark.sql.session.timeZone=UTC',
  ]);
  const client = new pg.Client({
    host: '127.0.0.1',
    port: server.port,
    user: 'ada',
    database: 'spark',
    types: AS_TEXT,
  });
  // The statement that is under way reports a lost connection.
  client.on('error', () => {});
  await client.connect();
  return {
    name: 'Firesteel',
    kill: () => server.stop('SIGKILL'),
    async run(text) {
      const started = performance.now();
      const { rows } = await client.query<(string | null)[]>({ text, rowMode: 'array' });
      return { ms: performance.now() - started, rows: rows.map((row) => row.map((cell) => cell ?? 'NULL')) };
    },
  };
}

/** Each as one line, in order. */
export function linesOf(rows: Rows): string[] {
  return rows.map((row) => row.join('|')).sort();
}

export async function ask(engine: Contestant, text: string): Promise<string[]> {
  return linesOf((await engine.run(text)).rows);
}
