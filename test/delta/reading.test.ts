import { readdirSync, renameSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { commitPath, logPath, versionPrefix } from '../../src/sources/delta/log/locations.ts';
import { startOn } from '../warehouse/engines.ts';
import { partsOf, readCommit, startWithTable, writeCommit } from './tables.ts';

const IDS = '(id INT) USING delta';

test("each query sees another writer's newest version, and a table that has been made anew", async () => {
  const { ids, root, folder } = await startWithTable(IDS, 'VALUES (1)');
  const other = await startOn(join(folder, '.other'), { allowWrite: [folder] });
  expect(await ids()).toEqual([1]);
  await other.query(`INSERT INTO delta.\`${root}\` VALUES (2)`);
  expect(await ids()).toEqual([1, 2]);
  rmSync(root, { recursive: true });
  await other.query(`CREATE TABLE delta.\`${root}\` ${IDS}`);
  for (const id of [7, 8]) await other.query(`INSERT INTO delta.\`${root}\` VALUES (${id})`);
  expect(await ids()).toEqual([7, 8]);
});

test('a checkpoint stands in for the commits before it, whatever it is called', async () => {
  const inserts = [1, 2, 3, 4].map((id) => `VALUES (${id})`);
  const { ids, query, root, folder } = await startWithTable(
    `${IDS} TBLPROPERTIES (delta.checkpointInterval = 3)`,
    ...inserts,
  );
  for (const version of [0, 1, 2, 3]) rmSync(commitPath(root, version));
  let place = root;
  // A table is read afresh under another path.
  const idsAfterMove = (): Promise<number[]> => {
    renameSync(place, `${place}x`);
    place += 'x';
    return ids(`delta.\`${place}\``);
  };
  const checkpoint = (ending: string): string => logPath(place, `${versionPrefix(3)}.checkpoint.${ending}`);
  expect(await idsAfterMove()).toEqual([1, 2, 3, 4]);
  await expect(query(`SELECT * FROM delta.\`${place}\` VERSION AS OF 2`)).rejects.toThrow('DELTA_VERSION_NOT_FOUND');
  renameSync(checkpoint('parquet'), checkpoint('0000000001.0000000001.parquet'));
  expect(await idsAfterMove()).toEqual([1, 2, 3, 4]);
  renameSync(checkpoint('0000000001.0000000001.parquet'), checkpoint('0000000001.0000000002.parquet'));
  await expect(idsAfterMove()).rejects.toThrow('DELTA_VERSIONS_NOT_CONTIGUOUS');
  expect(readdirSync(folder)).toEqual(['txxx']);
});

test('a damaged checkpoint gives way to the commits, and a damaged commit is an error', async () => {
  const { ids, root } = await startWithTable(IDS, 'VALUES (1)', 'VALUES (2)');
  writeFileSync(logPath(root, `${versionPrefix(2)}.checkpoint.parquet`), 'not a Parquet file at all');
  writeFileSync(logPath(root, '_last_checkpoint'), '{"version":2}');
  expect(await ids('t VERSION AS OF 1')).toEqual([1]);
  renameSync(root, `${root}x`);
  expect(await ids('tx')).toEqual([1, 2]);
  writeFileSync(commitPath(`${root}x`, 3), '{"add":{"path":');
  await expect(ids('tx')).rejects.toThrow('DELTA_STATE_RECOVER_ERROR');
});

test('statistics and partition values keep files closed', async () => {
  const inserts = ["VALUES (1, 'a', 'x'), (5, 'c', 'x')", "VALUES (6, 'd', 'y'), (9, NULL, 'y')"];
  const { ids, query, root } = await startWithTable(
    '(id INT, name STRING, part STRING) USING delta PARTITIONED BY (part)',
    ...inserts,
  );
  rmSync(join(root, 'part=x'), { recursive: true });
  for (const condition of ['id >= 6', "name >= 'd' OR name = 'z'", "upper(part) = 'Y'"]) {
    expect(await ids(`t WHERE ${condition}`)).toContain(6);
  }
  expect(await query('SELECT count(*) AS n FROM t')).toEqual([{ n: 4n }]);
  await expect(ids('t WHERE id >= 5')).rejects.toThrow('FILE_NOT_EXIST');
});

test('deletion vectors hide rows, and the change feed tells what they hid', async () => {
  const definition = `${IDS} TBLPROPERTIES (delta.enableDeletionVectors = true, delta.enableChangeDataFeed = true)`;
  const { ids, query, root } = await startWithTable(definition, 'SELECT id FROM range(10)');
  const [file] = partsOf(readCommit(root, 1), 'add');
  const deletionVector = inlineVector([0, 3, 9]);
  writeCommit(root, 2, [{ remove: file }, { add: { ...file, deletionVector } }]);
  expect(await ids()).toEqual([1, 2, 4, 5, 6, 7, 8]);
  expect(await query('SELECT count(*) AS n FROM t')).toEqual([{ n: 7n }]);
  expect(await ids("table_changes('t', 1) WHERE _change_type = 'delete'")).toEqual([0, 3, 9]);
  await query('SET firesteel.cache.auto = false');
  expect(await ids('t WHERE id BETWEEN 2 AND 4')).toEqual([2, 4]);
  expect(await ids("table_changes('t', 1) WHERE _change_type = 'delete' AND id > 2")).toEqual([3, 9]);
  await query('DELETE FROM t WHERE id = 4');
  expect(await ids()).toEqual([1, 2, 5, 6, 7, 8]);
  expect(await ids('t VERSION AS OF 1')).toHaveLength(10);
});

test('a time chooses the last commit that was made by then', async () => {
  const { ids, query, root } = await startWithTable(IDS, 'VALUES (1)', 'VALUES (2)');
  for (const version of [0, 1, 2]) {
    const time = new Date(Date.UTC(2020, 0, 1 + version));
    utimesSync(commitPath(root, version), time, time);
  }
  expect(await ids("t TIMESTAMP AS OF '2020-01-02 23:00'")).toEqual([1]);
  expect(await ids("t TIMESTAMP AS OF DATE '2020-01-03'")).toEqual([1, 2]);
  expect(await query('DESCRIBE HISTORY t LIMIT 1')).toMatchObject([
    { version: 2n, operation: 'WRITE', isBlindAppend: true },
  ]);
  expect(await query('DESCRIBE DETAIL t')).toMatchObject([
    { numFiles: 2n, tableFeatures: ['appendOnly', 'invariants'] },
  ]);
});

test('a feature that we lack is refused by name', async () => {
  const { ids, query, root } = await startWithTable(IDS, 'VALUES (1)');
  writeCommit(root, 2, [{ protocol: { minReaderVersion: 1, minWriterVersion: 7, writerFeatures: ['rowTracking'] } }]);
  expect(await ids()).toEqual([1]);
  for (const sql of [
    'INSERT INTO t VALUES (2)',
    'DELETE FROM t',
    'VACUUM t',
    'OPTIMIZE t',
    'RESTORE t VERSION AS OF 1',
  ]) {
    await expect(query(sql)).rejects.toThrow(/NOT_IMPLEMENTED.*rowTracking/);
  }
  const features = { readerFeatures: ['teleport'], writerFeatures: ['teleport'] };
  writeCommit(root, 3, [{ protocol: { minReaderVersion: 3, minWriterVersion: 7, ...features } }]);
  await expect(ids()).rejects.toThrow(/NOT_IMPLEMENTED.*teleport/);
});

function inlineVector(rows: readonly number[]): object {
  const digits = '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ.-:+=^!/*?&<>()[]{}@%$#';
  const header = Uint32Array.of(1681511377, 1, 0, 0, 12346, 1, (rows.length - 1) << 16, 16);
  const bytes = Buffer.concat([
    new Uint8Array(header.buffer),
    new Uint8Array(Uint16Array.from(rows).buffer),
    Buffer.alloc(2),
  ]);
  const words = Array.from({ length: bytes.length >> 2 }, (_, index) => bytes.readUInt32BE(index * 4));
  const text = words
    .flatMap((word) => [4, 3, 2, 1, 0].map((power) => digits[Math.floor(word / 85 ** power) % 85]))
    .join('');
  return { storageType: 'i', pathOrInlineDv: text, sizeInBytes: bytes.length - 2, cardinality: rows.length };
}
