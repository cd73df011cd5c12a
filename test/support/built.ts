import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, onTestFinished } from 'vitest';
import type { Firesteel, FiresteelOptions, ListenOptions, ServerAddress } from '../../src/index.ts';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** A folder that is removed after the running test. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'firesteel-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Worker threads cannot run TypeScript, so whatever runs SQL uses the build in dist/. */
export async function startBuilt(options: FiresteelOptions): Promise<Firesteel> {
  const { start }: typeof import('../../src/index.ts') = await import(join(ROOT, 'dist/index.js'));
  return start({ threads: 2, conf: { 'spark.sql.session.timeZone': 'UTC' }, ...options });
}

export interface TestServer {
  firesteel: Firesteel;
  address: ServerAddress;
}

/** A server for all tests of a file. Its fields are set once they start. */
export function useServer(options: FiresteelOptions = {}, listening: ListenOptions = {}): TestServer {
  const server = {} as TestServer;
  beforeAll(async () => {
    const warehouse = mkdtempSync(join(tmpdir(), 'firesteel-'));
    server.firesteel = await startBuilt({ warehouse, ...options });
    server.address = await server.firesteel.listen({ port: 0, ...listening });
    return () => rmSync(warehouse, { recursive: true, force: true });
  });
  afterAll(() => server.firesteel.close());
  return server;
}
