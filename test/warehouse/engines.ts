import { readdirSync } from 'node:fs';
import { join, relative } from 'node:path';
import { onTestFinished } from 'vitest';
import { CATALOG_FOLDER } from '../../src/catalog/paths.ts';
import type { FiresteelOptions, Session } from '../../src/index.ts';
import { startBuilt } from '../support/built.ts';

export interface Running {
  readonly query: Session['query'];
  session(): Session;
  close(): Promise<void>;
}

/** An engine with one session. It is closed after the running test, at the latest. */
export async function startOn(warehouse: string, options: FiresteelOptions = {}): Promise<Running> {
  const firesteel = await startBuilt({ warehouse, threads: 1, ...options });
  onTestFinished(() => firesteel.close());
  const session = firesteel.session();
  return {
    query: (sql, parameters) => session.query(sql, parameters),
    session: () => firesteel.session(),
    close: () => firesteel.close(),
  };
}

/** Relative to the folder, in order. */
export function filesUnder(folder: string): string[] {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  return files.map((entry) => relative(folder, join(entry.parentPath, entry.name))).sort();
}

export function dataFilesUnder(folder: string): string[] {
  return filesUnder(folder).filter((path) => !path.startsWith(CATALOG_FOLDER));
}
