import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Action } from '../../src/sources/delta/log/actions.ts';
import { commitPath, logPath } from '../../src/sources/delta/log/locations.ts';
import { scratchFolder } from '../support/built.ts';
import { type Running, startOn } from '../warehouse/engines.ts';

export interface TestTable extends Running {
  /** Served, and writable. */
  readonly folder: string;
  /** Of the served table `t`. */
  readonly root: string;
  /** In order. */
  ids(from?: string): Promise<number[]>;
}

/** An engine with a Delta table `t`, to which each query of `inserts` has added one file. */
export async function startWithTable(definition: string, ...inserts: string[]): Promise<TestTable> {
  const folder = scratchFolder();
  const root = join(folder, 't');
  const running = await startOn(scratchFolder(), { folders: [folder], allowWrite: [folder] });
  await running.query(`CREATE TABLE delta.\`${root}\` ${definition}`);
  for (const rows of inserts) await running.query(`INSERT INTO t ${rows}`);
  const ids = async (from = 't'): Promise<number[]> =>
    (await running.query(`SELECT id FROM ${from} ORDER BY id`)).map(({ id }) => Number(id));
  return { ...running, folder, root, ids };
}

export function readCommit(root: string, version: number): Action[] {
  const lines = readFileSync(commitPath(root, version), 'utf8').trim().split('\n');
  return lines.map((line) => JSON.parse(line));
}

/** As another writer would. */
export function writeCommit(root: string, version: number, actions: readonly object[]): void {
  mkdirSync(logPath(root), { recursive: true });
  writeFileSync(commitPath(root, version), actions.map((action) => JSON.stringify(action)).join('\n'));
}

export function partsOf<Kind extends keyof Action>(
  actions: readonly Action[],
  kind: Kind,
): NonNullable<Action[Kind]>[] {
  return actions.map((action) => action[kind]).filter((part) => part !== undefined);
}

export function dataFileNames(root: string): string[] {
  return readdirSync(root).filter((name) => name.endsWith('.parquet'));
}
