import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import pg from 'pg';

/** An engine that has been started on the benchmark's folder. */
export interface Contestant {
  readonly name: string;
  /** The milliseconds until the last row has arrived. */
  time(sql: string): Promise<number>;
  stop(): Promise<void>;
}

const DUCKDB = 'duckdb==2.0.1';

export async function startFiresteel(folder: string, threads: number): Promise<Contestant & { port: number }> {
  const flags = ['--port', '0', '--ui-port', '0', '--threads', `${threads}`, '--conf', 'firesteel.cache.auto=false'];
  const child = spawn(process.execPath, ['dist/cli.js', folder, ...flags], { stdio: ['ignore', 'pipe', 'inherit'] });
  const nextLine = lineReader(child.stdout);
  let port = Number.NaN;
  while (Number.isNaN(port)) port = Number(/psql .*-p (\d+)/.exec(await nextLine())?.[1]);
  const client = new pg.Client({ host: '127.0.0.1', port, user: 'bench', database: 'spark' });
  await client.connect();
  return {
    name: `Firesteel, ${threadCount(threads)}`,
    port,
    async time(sql) {
      const started = performance.now();
      await client.query(sql);
      return performance.now() - started;
    },
    stop: () => client.end().then(() => stop(child)),
  };
}

export async function startDuckDb(folder: string, threads: number): Promise<Contestant> {
  const command = [DUCKDB, 'python', '-B', 'bench/duckdb_peer.py', folder, `${threads}`];
  const child = spawn('conformance/with-package.sh', command, { stdio: ['pipe', 'pipe', 'inherit'] });
  const nextLine = lineReader(child.stdout);
  return {
    name: `DuckDB ${await nextLine()}, ${threadCount(threads)}`,
    async time(sql) {
      child.stdin.write(`${JSON.stringify(sql)}\n`);
      return Number(await nextLine());
    },
    stop: () => stop(child),
  };
}

function lineReader(output: Readable): () => Promise<string> {
  const lines = createInterface({ input: output })[Symbol.asyncIterator]();
  return async () => {
    const { value, done } = await lines.next();
    if (done) throw new Error('An engine stopped during the benchmark.');
    return value;
  };
}

async function stop(child: ChildProcess): Promise<void> {
  if (child.kill()) await once(child, 'exit');
}

function threadCount(threads: number): string {
  return threads === 1 ? '1 thread' : `${threads} threads`;
}
