import { mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { SqlError } from '../../src/errors/sql-error.ts';
import { CatalogStore } from '../../src/session/main/catalog-store.ts';
import type { Commit } from '../../src/session/messages.ts';
import { listingAsOf } from '../../src/session/warehouse/earlier-listings.ts';
import { findingRetiredFiles } from '../../src/session/warehouse/set-aside.ts';
import { readRange, withFile } from '../../src/sources/file-access.ts';
import { listFiles } from '../../src/sources/listing/list-files.ts';
import { localStorage } from '../../src/sources/local-storage.ts';
import type { Storage } from '../../src/sources/storage.ts';
import { scratchFolder } from '../support/built.ts';
import { dataFilesUnder } from './engines.ts';

const BEFORE = ['t/p=1/old-a', 't/p=2/old-b'];
const AFTER = ['t/p=1/new-a', 't/p=3/new-b'];
const CHANGING_CALLS = ['create', 'makeFolder', 'rename', 'syncFolder', 'remove', 'removeEmptyFolder'] as const;

/** Calls `before` ahead of each operation that changes the disk. */
function intercepted(before: (call: string, path: string) => Promise<void> | void): Storage {
  const calls = CHANGING_CALLS.map((name) => [
    name,
    async (path: string, to: string) => {
      await before(name, name === 'rename' ? to : path);
      return localStorage[name](path, to);
    },
  ]);
  return { ...localStorage, ...Object.fromEntries(calls) };
}

function openStore(warehouse: string, storage: Storage): Promise<CatalogStore> {
  return CatalogStore.open({ warehouse, folders: [], writableFolders: [] }, storage);
}

/** Stages an overwrite of a folder, together with a change to the catalog. Each file holds its name. */
function overwriteIn(warehouse: string): Commit {
  const moves = AFTER.map((path) => ({
    from: join(warehouse, '_temporary/w', basename(path)),
    to: join(warehouse, path),
  }));
  const retired = BEFORE.map((path) => join(warehouse, path));
  for (const path of [...retired, ...moves.map(({ from }) => from)]) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, basename(path));
  }
  const entry = { name: 'marker', location: warehouse, owner: '', properties: {} };
  return { changes: [{ collection: 'databases', key: entry.name, entry }], moves, retired };
}

/** Runs the overwrite on a store that has the lock. `before` sees only the overwrite's operations. */
async function overwrite(warehouse: string, before: Parameters<typeof intercepted>[0]): Promise<unknown> {
  let isWatched = false;
  const store = await openStore(
    warehouse,
    intercepted((call, path) => (isWatched && !path.includes('locks') ? before(call, path) : undefined)),
  );
  await store.takeLock();
  const commit = overwriteIn(warehouse);
  isWatched = true;
  store.addReader(1);
  const outcome = await store.commit(1, store.catalog.version, commit).catch((thrown: unknown) => thrown);
  await store.removeReader(1);
  await store.close();
  return outcome;
}

async function seenAt(commit: number, warehouse: string): Promise<string[]> {
  const storage = listingAsOf(commit, warehouse, findingRetiredFiles(localStorage));
  const files = await listFiles([join(warehouse, 't')], {}, storage, 'fail');
  const read = files.map(({ path, size }) => withFile(storage, path, (file) => readRange(file, 0, size)));
  return (await Promise.all(read)).map((bytes) => Buffer.from(bytes).toString());
}

test.each([
  ['one operation fails', (step: number, first: number) => step === first],
  ['all operations fail from some point on, as after a crash', (step: number, first: number) => step >= first],
])('a commit happens entirely or not at all when %s', async (_, fails) => {
  const endings = new Set<boolean>();
  for (let first = 0, steps = 1; first < steps; first++) {
    const warehouse = scratchFolder();
    steps = 0;
    const outcome = await overwrite(warehouse, () => {
      if (fails(steps++, first)) throw new SqlError('TASK_WRITE_FAILED', 'Injected.');
    });
    const next = await openStore(warehouse, localStorage);
    const tookEffect = outcome === true || `${outcome}`.includes('took effect');
    expect(next.catalog.databases.has('marker'), `step ${first}`).toBe(tookEffect);
    expect(dataFilesUnder(warehouse), `step ${first}`).toEqual(tookEffect ? AFTER : BEFORE);
    endings.add(tookEffect);
    await next.close();
  }
  expect(endings.size).toBe(2);
});

test('a statement that began earlier reads the old files at each step of a commit', async () => {
  const warehouse = scratchFolder();
  const seen: string[][] = [];
  let isDeleting = false;
  await overwrite(warehouse, async (call) => {
    isDeleting ||= call === 'remove';
    if (!isDeleting) seen.push(await seenAt(0, warehouse));
  });
  expect(seen.length).toBeGreaterThan(8);
  expect(seen).toEqual(seen.map(() => ['old-a', 'old-b']));
  expect(await seenAt(1, warehouse)).toEqual(['new-a', 'new-b']);
});

test('the journal is synced before any file moves, and the moves before the commit counts', async () => {
  const warehouse = scratchFolder();
  const calls: string[] = [];
  await overwrite(warehouse, (call, path) => {
    if (call === 'rename' || call === 'syncFolder') calls.push(`${call} ${basename(path)}`);
  });
  expect(calls).toEqual([
    'rename 0000000001.pending.json',
    'syncFolder journal',
    ...['.old-a.retired', '.old-b.retired', 'new-a', 'new-b'].map((name) => `rename ${name}`),
    ...['p=1', 'p=2', 't', 'p=3'].map((name) => `syncFolder ${name}`),
    'rename 0000000001.committed.json',
    'syncFolder journal',
  ]);
});
