import { mkdirSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CATALOG_FOLDER } from '../../src/catalog/paths.ts';
import { WarehouseLock } from '../../src/session/warehouse/lock.ts';
import { thisProcess } from '../../src/session/warehouse/process-identity.ts';
import { localStorage } from '../../src/sources/local-storage.ts';
import { scratchFolder } from '../support/built.ts';
import { connectPg } from '../support/clients.ts';
import { CLI, serve } from '../support/processes.ts';
import { startOn } from './engines.ts';

function leaveLock(warehouse: string, holder: object): string {
  const folder = join(warehouse, CATALOG_FOLDER, 'locks/7');
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'holder.json'), JSON.stringify({ ...thisProcess(), ...holder }));
  return join(folder, 'holder.json');
}

test('of racing takers exactly one wins, each time that the lock is free', async () => {
  const warehouse = scratchFolder();
  for (let round = 0; round < 10; round++) {
    const takers = Array.from({ length: 6 }, () => WarehouseLock.take(warehouse, localStorage));
    const outcomes = await Promise.allSettled(takers);
    const refusals = outcomes.flatMap((outcome) => (outcome.status === 'rejected' ? [outcome.reason.errorClass] : []));
    expect(refusals).toEqual(Array(5).fill('WAREHOUSE_LOCKED'));
    await (await Promise.any(takers)).release();
  }
});

test.each([
  ['is in another container', { system: 'another' }],
  ['has the warehouse that this one was copied from', { warehouse: '/original' }],
])('a holder that %s keeps the lock until it falls silent', async (_, difference) => {
  const warehouse = scratchFolder();
  const holder = leaveLock(warehouse, difference);
  await expect(WarehouseLock.take(warehouse, localStorage)).rejects.toThrow(`Process ${process.pid} on`);
  utimesSync(holder, 0, 0);
  const lock = await WarehouseLock.take(warehouse, localStorage);
  expect(await lock.isHeld()).toBe(true);
  await lock.release();
});

test.runIf(process.platform === 'linux')("a process that has a dead holder's id does not keep the lock", async () => {
  const warehouse = scratchFolder();
  leaveLock(warehouse, { startedAt: '1' });
  const lock = await WarehouseLock.take(warehouse, localStorage);
  expect(await lock.isHeld()).toBe(true);
  await lock.release();
});

test("a second process reads the holder's commits, and writes once the holder is killed", async () => {
  const warehouse = scratchFolder();
  const second = await startOn(warehouse);
  const server = await serve([...CLI, scratchFolder(), '--warehouse', warehouse, '--threads', '1']);
  const holder = (await connectPg(server)).on('error', () => {});
  await holder.query('CREATE TABLE t AS SELECT 1 AS n');
  expect(await second.query('SELECT n FROM t')).toEqual([{ n: 1 }]);
  for (const sql of ['INSERT INTO t VALUES (5)', 'DROP TABLE t', 'CREATE VIEW v AS SELECT 1 AS n']) {
    await expect(second.query(sql)).rejects.toThrow(/WAREHOUSE_LOCKED\] Process \d+ on \S+ holds/);
  }
  await holder.query('INSERT OVERWRITE t VALUES (2)');
  expect(await second.query('CACHE TABLE t; SELECT n FROM t')).toEqual([{ n: 2 }]);
  await holder.query('INSERT INTO t VALUES (3)');
  await server.stop('SIGKILL');
  expect(await second.query('INSERT INTO t VALUES (4); SELECT n FROM t')).toEqual([{ n: 2 }, { n: 3 }, { n: 4 }]);
});
