import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { blankTable, redefine } from '../../src/sources/delta/define/define-table.ts';
import { newField } from '../../src/sources/delta/define/new-fields.ts';
import type { AddFile } from '../../src/sources/delta/log/actions.ts';
import { newestSnapshot } from '../../src/sources/delta/log/load-snapshot.ts';
import { logPath } from '../../src/sources/delta/log/locations.ts';
import type { Snapshot } from '../../src/sources/delta/log/snapshot.ts';
import { commit } from '../../src/sources/delta/write/commit.ts';
import type { Transaction } from '../../src/sources/delta/write/transaction.ts';
import { localStorage } from '../../src/sources/local-storage.ts';
import type { Storage } from '../../src/sources/storage.ts';
import { INT } from '../../src/types/data-type.ts';
import { scratchFolder } from '../support/built.ts';

const OLD = file('old');

function file(path: string): AddFile {
  return { path, size: 1, modificationTime: 0, partitionValues: {}, dataChange: true };
}

function change(base: Snapshot, parts: Partial<Transaction>, storage = localStorage): Promise<void> {
  return commit({ base, table: base, operation: 'WRITE', ...parts }, { storage, checkCancelled: () => {} });
}

async function newTable(): Promise<Snapshot> {
  const table = redefine(blankTable(scratchFolder()), { fields: [newField({ name: 'id', type: INT })] });
  await commit(
    { base: undefined, table, operation: 'CREATE', added: [OLD] },
    { storage: localStorage, checkCancelled: () => {} },
  );
  return newestSnapshot(table.root, localStorage);
}

async function pathsNow({ root }: Snapshot): Promise<string[]> {
  return [...(await newestSnapshot(root, localStorage)).files.values()].map(({ path }) => path).sort();
}

test('appends from one version all get in, each once', async () => {
  const base = await newTable();
  const names = Array.from({ length: 12 }, (_, index) => `new-${index}`);
  await Promise.all(names.map((name) => change(base, { added: [file(name)] })));
  expect(await pathsNow(base)).toEqual([...names, 'old'].sort());
  expect(readdirSync(logPath(base.root)).filter((name) => name.endsWith('.json'))).toHaveLength(13);
});

test('a put whose answer was lost is not made twice', async () => {
  const base = await newTable();
  const forgetful: Storage = {
    ...localStorage,
    putIfAbsent: (path, bytes) => localStorage.putIfAbsent(path, bytes).then(() => false),
  };
  await change(base, { added: [file('new')] }, forgetful);
  expect((await newestSnapshot(base.root, localStorage)).version).toBe(1);
});

const READS_OLD = { reading: { files: [OLD], wouldRead: (added: readonly AddFile[]) => added[0].path === 'wanted' } };

test.for<[string | undefined, Partial<Transaction>, Partial<Transaction>]>([
  [undefined, { added: [file('other')] }, READS_OLD],
  [undefined, { added: [file('wanted')], keepsRows: true }, READS_OLD],
  [undefined, { removed: [OLD] }, {}],
  ['DELTA_CONCURRENT_APPEND', { added: [file('wanted')] }, READS_OLD],
  ['DELTA_CONCURRENT_DELETE_READ', { removed: [OLD], keepsRows: true }, READS_OLD],
  ['DELTA_CONCURRENT_DELETE_DELETE', { removed: [OLD] }, { removed: [OLD], keepsRows: true }],
])('case %# of two commits from one version gives %s', async ([errorClass, first, second]) => {
  const base = await newTable();
  await change(base, first);
  const outcome = await change(base, { ...second, added: [file('second')] }).catch((thrown) => thrown.errorClass);
  expect(outcome).toBe(errorClass);
  expect((await pathsNow(base)).includes('second')).toBe(errorClass === undefined);
});

test.for([
  ['DELTA_METADATA_CHANGED', { note: 'new' }],
  ['DELTA_PROTOCOL_CHANGED', { 'delta.enableChangeDataFeed': 'true' }],
] as const)('even an append fails with %s', async ([errorClass, configuration]) => {
  const base = await newTable();
  await change(base, { table: redefine(base, { configuration }) });
  await expect(change(base, { added: [file('new')] })).rejects.toThrow(errorClass);
});
