import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { expect } from 'vitest';
import { scratchFolder } from '../../test/support/built.ts';
import { CLI, serve } from '../../test/support/processes.ts';
import {
  type Contents,
  nextStep,
  type Random,
  seededRandom,
  type TableDesign,
  tableDesigns,
} from './crash-workload.ts';

const LONGEST_LIFE_MS = 400;

interface TrackedTable extends TableDesign {
  acknowledged: Contents;
  /** What it holds if the statement that was under way at the kill took effect. */
  attempted: Contents;
}

export interface CrashCounts {
  acknowledged: number;
  /** Kills that fell between a commit's entry in the journal and its taking effect. */
  insideCommits: number;
}

/** Kills a writing server again and again, and checks each time what the next one finds. The seed picks the statements. */
export async function survivesCrashes(rounds: number, seed: number): Promise<CrashCounts> {
  const [warehouse, outside] = [scratchFolder(), scratchFolder()];
  const command = [...CLI, scratchFolder(), '--warehouse', warehouse, '--allow-write', outside, '--threads', '1'];
  const tables = tableDesigns(warehouse, outside).map(
    (design): TrackedTable => ({ ...design, acknowledged: undefined, attempted: undefined }),
  );
  const counts = { acknowledged: 0, insideCommits: 0 };
  const random = seededRandom(seed);
  for (let round = 0; ; round++) {
    const server = await serve(command);
    const clients = await Promise.all(tables.map(() => connect(server.port)));
    expect([...filesUnder(warehouse), ...filesUnder(outside)].filter(isLeftover)).toEqual([]);
    for (const table of tables) await checkTable(table, clients[0], `${table.name} in round ${round} of seed ${seed}`);
    if (round === rounds) return counts;
    const writers = tables.map((table, index) => {
      return new Writer(table, clients[index], seededRandom(Math.floor(random() * 2 ** 30)), round);
    });
    await Promise.race(writers.map(({ hasWritten, done }) => Promise.race([hasWritten, done])));
    await sleep(random() * LONGEST_LIFE_MS);
    await server.stop('SIGKILL');
    for (const { done } of writers) counts.acknowledged += await done;
    if (filesUnder(warehouse).some((path) => path.endsWith('.pending.json'))) counts.insideCommits++;
  }
}

/** Changes one table until the server dies. */
class Writer {
  readonly hasWritten: Promise<void>;
  /** Gives the number of statements that were acknowledged. */
  readonly done: Promise<number>;
  private onWritten = (): void => {};

  constructor(table: TrackedTable, client: pg.Client, random: Random, round: number) {
    this.hasWritten = new Promise((resolve) => {
      this.onWritten = resolve;
    });
    this.done = this.write(table, client, random, round);
  }

  private async write(table: TrackedTable, client: pg.Client, random: Random, round: number): Promise<number> {
    for (let count = 0; ; count++) {
      const { sql, after } = nextStep(table, table.acknowledged, round * 10_000 + count, random);
      table.attempted = after;
      try {
        await client.query(sql);
      } catch (thrown) {
        if (thrown instanceof pg.DatabaseError) throw thrown;
        return count;
      }
      table.acknowledged = after;
      this.onWritten();
    }
  }
}

async function checkTable(table: TrackedTable, client: pg.Client, occasion: string): Promise<void> {
  const exists = (await client.query(`SHOW TABLES LIKE '${table.name}'`)).rows.length > 0;
  const found = exists ? await contentsOf(table.name, client) : undefined;
  expect([table.acknowledged, table.attempted], occasion).toContainEqual(found);
  // Other programs read the folder, and not the catalog.
  const hasFiles = filesUnder(table.folder).length > 0;
  expect(hasFiles ? await contentsOf(`parquet.\`${table.folder}\``, client) : undefined, occasion).toEqual(found);
  table.acknowledged = found;
}

async function contentsOf(relation: string, client: pg.Client): Promise<Contents> {
  const { rows } = await client.query(`SELECT write, count(*) AS n FROM ${relation} GROUP BY write`);
  return Object.fromEntries(rows.map(({ write, n }) => [write, Number(n)]));
}

async function connect(port: number): Promise<pg.Client> {
  const client = new pg.Client({ host: '127.0.0.1', port, user: 'ada', database: 'spark', ssl: false });
  // Losing the connection is the point, and the statement under way reports it.
  client.on('error', () => {});
  await client.connect();
  return client;
}

function filesUnder(folder: string): string[] {
  const entries = existsSync(folder) ? readdirSync(folder, { recursive: true, withFileTypes: true }) : [];
  return entries.filter((entry) => entry.isFile()).map((entry) => join(entry.parentPath, entry.name));
}

function isLeftover(path: string): boolean {
  return /\/_temporary\/|\.retired$|\.pending\.json$/.test(path);
}
