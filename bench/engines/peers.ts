import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { SPARK_CONNECT_PACKAGE } from '../../conformance/support/spark-connect.ts';
import { tableNames } from '../data/table-names.ts';
import type { Trial } from '../workload.ts';
import { type Answer, type Engine, runAll } from './engine.ts';
import { exitOf, lineReader } from './processes.ts';

export const DUCKDB_PACKAGE = 'duckdb==2.0.1';
const SAIL_PACKAGES = 'bench/engines/sail.txt';
const DELTA_PACKAGES = 'conformance/delta/delta-peers.txt';

export type PeerHost = Pick<Trial, 'threads' | 'own'>;

export interface PeerOptions {
  /** Each Parquet file in it becomes a table. */
  readonly folder?: string;
}

/** With `isCached`, the files are loaded into DuckDB's own in-memory tables. */
export async function startDuckDb(trial: Trial, options: PeerOptions & { isCached?: boolean } = {}): Promise<Engine> {
  const duckDb = await startPeer(trial, DUCKDB_PACKAGE, 'duckdb_peer.py');
  const kind = options.isCached ? 'TABLE' : 'VIEW';
  await defineTables(duckDb, options, (table, path) => `CREATE ${kind} ${table} AS FROM ${duckDbString(path)}`);
  return duckDb;
}

export async function startSail(trial: Trial, options: PeerOptions = {}): Promise<Engine> {
  const sail = await startPeer(trial, SAIL_PACKAGES, 'sail_peer.py');
  await defineTables(sail, options, (table, path) => `CREATE TEMP VIEW ${table} AS SELECT * FROM parquet.\`${path}\``);
  return sail;
}

/** It has no SQL for most changes, so it takes Python expressions instead. See `delta_rs_peer.py`. */
export function startDeltaRs(host: PeerHost): Promise<Engine> {
  return startPeer(host, DELTA_PACKAGES, 'delta_rs_peer.py');
}

export function startDeltaSpark(host: PeerHost, tables: 'small' | 'large'): Promise<Engine> {
  return startPeer(host, DELTA_PACKAGES, 'delta_spark_peer.py', tables);
}

/** PySpark's own client of a Spark Connect server. */
export function startPySparkClient(trial: Trial, url: string): Promise<Engine> {
  return startPeer(trial, SPARK_CONNECT_PACKAGE, 'pyspark_peer.py', url);
}

export function duckDbString(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

async function defineTables(
  peer: Engine,
  { folder }: PeerOptions,
  definition: (table: string, path: string) => string,
): Promise<void> {
  if (folder === undefined) return;
  await runAll(
    peer,
    tableNames(folder).map((table) => definition(table, join(folder, `${table}.parquet`))),
  );
}

/** The other end is `peer_protocol.py`. */
async function startPeer(trial: PeerHost, requirement: string, script: string, ...args: string[]): Promise<Engine> {
  const command = [requirement, 'python', '-B', `bench/engines/${script}`, `${trial.threads}`, ...args];
  const child = spawn('conformance/with-package.sh', command, { stdio: ['pipe', 'pipe', 'inherit'] });
  const nextLine = lineReader(child.stdout);
  const greeting: Pick<Engine, 'name' | 'pid' | 'launchedAt'> = JSON.parse(await nextLine());
  return trial.own<Engine>({
    ...greeting,
    async run(sql) {
      child.stdin.write(`${JSON.stringify(sql)}\n`);
      const reply: Answer | { error: string } = JSON.parse(await nextLine());
      if ('error' in reply) throw new Error(reply.error);
      return reply;
    },
    async stop() {
      child.stdin.end();
      await exitOf(child);
    },
  });
}
