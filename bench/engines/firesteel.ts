import { spawn } from 'node:child_process';
import pg from 'pg';
import { tableNames } from '../data/table-names.ts';
import type { Trial } from '../workload.ts';
import { type Answer, type ColumnKind, type Engine, runAll } from './engine.ts';
import { exitOf, lineReader } from './processes.ts';

export interface FiresteelOptions {
  /** Without one, the sample data is served. */
  readonly folder?: string;
  /** Runs CACHE TABLE on each Parquet file of the folder. Otherwise nothing that is decoded is kept. */
  readonly isCached?: boolean;
  readonly flags?: readonly string[];
}

export interface Firesteel extends Engine {
  readonly port: number;
}

const { FLOAT8, NUMERIC } = pg.types.builtins;
const KINDS: Readonly<Record<number, ColumnKind>> = { [FLOAT8]: 'double', [NUMERIC]: 'decimal' };
const AS_TEXT = { getTypeParser: () => (text: string) => text };

export async function startFiresteel(trial: Trial, options: FiresteelOptions = {}): Promise<Firesteel> {
  const launchedAt = Date.now();
  const child = spawn(process.execPath, commandLine(trial, options), { stdio: ['ignore', 'pipe', 'inherit'] });
  const nextLine = lineReader(child.stdout);
  let port = Number.NaN;
  while (Number.isNaN(port)) port = Number(/psql .*-p (\d+)/.exec(await nextLine())?.[1]);
  const client = new pg.Client({ host: '127.0.0.1', port, user: 'bench', database: 'spark', types: AS_TEXT });
  const firesteel = trial.own<Firesteel>({
    name: 'Firesteel',
    port,
    pid: Number(child.pid),
    launchedAt,
    run: (sql) => timeQuery(client, sql),
    async stop() {
      await client.end();
      child.kill();
      await exitOf(child);
    },
  });
  // A lost connection also fails the query in flight, which reports it.
  client.on('error', () => undefined);
  await client.connect();
  const cached = options.isCached && options.folder !== undefined ? tableNames(options.folder) : [];
  await runAll(
    firesteel,
    cached.map((table) => `CACHE TABLE ${table}`),
  );
  return firesteel;
}

function commandLine({ threads }: Trial, { folder, isCached = false, flags = [] }: FiresteelOptions): string[] {
  const settings = [`firesteel.cache.auto=${isCached}`, 'spark.sql.session.timeZone=UTC'];
  return [
    'dist/cli.js',
    ...(folder === undefined ? [] : [folder]),
    ...['--port', '0', '--ui-port', '0', '--threads', `${threads}`, '--log-level', 'error'],
    ...settings.flatMap((setting) => ['--conf', setting]),
    ...flags,
  ];
}

async function timeQuery(client: pg.Client, sql: string): Promise<Answer> {
  const started = performance.now();
  const { rows, fields } = await client.query<(string | null)[]>({ text: sql, rowMode: 'array' });
  return {
    ms: performance.now() - started,
    rows: rows.map((row) => row.map((cell) => cell ?? 'NULL')),
    kinds: fields.map(({ dataTypeID }) => KINDS[dataTypeID] ?? 'text'),
  };
}
