import { existsSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/built.ts';
import { dataFilesUnder, startOn } from '../warehouse/engines.ts';
import { dataFileNames, partsOf, readCommit, startWithTable } from './tables.ts';

const PAIRS = '(id INT, n INT) USING delta';
const THREE_FILES = [0, 10, 20].map((first) => `SELECT id, 0 FROM range(${first}, ${first + 10})`);

test('a change rewrites only the files in which a row changes', async () => {
  const { query, root } = await startWithTable(PAIRS, ...THREE_FILES);
  const fileOf = (version: number): string => partsOf(readCommit(root, version), 'add')[0].path;
  const removedBy = (version: number): string[] => partsOf(readCommit(root, version), 'remove').map(({ path }) => path);
  await query('UPDATE t SET n = ? WHERE id = ?', [1, 5]);
  expect(removedBy(4)).toEqual([fileOf(1)]);
  await query('MERGE INTO t USING (VALUES (15), (25)) s(id) ON t.id = s.id WHEN MATCHED AND s.id < 20 THEN DELETE');
  expect(removedBy(5)).toEqual([fileOf(2)]);
  await query('DELETE FROM t WHERE id >= 20');
  expect([removedBy(6), partsOf(readCommit(root, 6), 'add')]).toEqual([[fileOf(3)], []]);
});

test('conditions and values may hold subqueries', async () => {
  const { ids, query } = await startWithTable(PAIRS, ...THREE_FILES);
  await query(
    'WITH odd AS (SELECT id * 2 + 1 AS x FROM range(20)) DELETE FROM t WHERE id IN (SELECT x FROM odd) OR id > 12',
  );
  await query(
    'UPDATE t SET id = (SELECT count(*) FROM t u WHERE u.id < t.id) WHERE EXISTS (SELECT 1 FROM t u WHERE u.id = t.id - 8)',
  );
  expect(await ids()).toEqual([0, 2, 4, 4, 5, 6, 6]);
});

test('the source of a MERGE is computed once', async () => {
  const { query } = await startWithTable(PAIRS, ...THREE_FILES);
  const source = '(SELECT id FROM range(60) ORDER BY uuid() LIMIT 30)';
  await query(
    `MERGE INTO t USING ${source} s ON t.id = s.id WHEN MATCHED THEN UPDATE SET n = 1 WHEN NOT MATCHED THEN INSERT (id, n) VALUES (id, 1)`,
  );
  expect(await query('SELECT sum(n) AS merged, count(*) - count(DISTINCT id) AS twice FROM t')).toEqual([
    { merged: 30n, twice: 0n },
  ]);
});

test('sessions that change the same rows never lose an update', async () => {
  const { query, session, root } = await startWithTable(PAIRS, 'VALUES (1, 0)');
  const statements = [
    'UPDATE t SET n = n + 1',
    'MERGE INTO t USING (SELECT 1 AS id) s ON t.id = s.id WHEN MATCHED THEN UPDATE SET n = n + 1',
    'INSERT OVERWRITE t SELECT id, n + 1 FROM t',
  ];
  const outcomes = await Promise.allSettled([...statements, ...statements].map((sql) => session().query(sql)));
  const failures = outcomes.flatMap((outcome) => (outcome.status === 'rejected' ? outcome.reason.message : []));
  expect(failures.filter((message) => !message.startsWith('[DELTA_CONCURRENT_'))).toEqual([]);
  const successes = outcomes.length - failures.length;
  expect(await query('SELECT n FROM t')).toEqual([{ n: successes }]);
  expect(dataFileNames(root)).toHaveLength(successes + 1);
});

test('a failed write leaves no file, and a served table needs --allow-write', async () => {
  const { query, root, folder } = await startWithTable('(id INT NOT NULL) USING delta');
  await query('SET spark.sql.files.maxRecordsPerFile = 1000');
  await expect(query('INSERT INTO t SELECT nullif(id, 20000) FROM range(20001)')).rejects.toThrow('NOT_NULL');
  expect(dataFileNames(root)).toEqual([]);
  const reader = await startOn(scratchFolder(), { folders: [folder] });
  for (const sql of ['INSERT INTO t VALUES (1)', 'DELETE FROM t', 'VACUUM t', 'ALTER TABLE t ADD COLUMN x INT']) {
    await expect(reader.query(sql)).rejects.toThrow('PERMISSION_DENIED');
  }
});

test('ZORDER BY makes each file narrow in both columns', async () => {
  const { query } = await startWithTable(PAIRS, 'SELECT id % 32, id DIV 32 FROM range(1024)');
  await query('SET spark.sql.files.maxRecordsPerFile = 64; OPTIMIZE t ZORDER BY (id, n)');
  const spans = 'SELECT max(id) - min(id) AS width, max(n) - min(n) AS height FROM t GROUP BY input_file_name()';
  expect(await query(spans)).toEqual(Array(16).fill({ width: 7, height: 7 }));
});

test('VACUUM removes only the files that no retained version uses', async () => {
  const { ids, query, root } = await startWithTable(PAIRS, 'VALUES (1, 0)', 'VALUES (2, 0)');
  const elsewhere = scratchFolder();
  mkdirSync(join(root, '_notes'));
  const bystanders = [join(elsewhere, 'kept'), join(root, '_notes/kept')];
  for (const path of [...bystanders, join(root, 'stray')]) writeFileSync(path, '');
  symlinkSync(elsewhere, join(root, 'link'));
  await query('DELETE FROM t WHERE id = 1');
  expect(await query('VACUUM t DRY RUN')).toEqual([]);
  await query('SET spark.databricks.delta.retentionDurationCheck.enabled = false');
  expect(await query('VACUUM t RETAIN 0 HOURS DRY RUN')).toHaveLength(2);
  expect(dataFileNames(root)).toHaveLength(2);
  await query('VACUUM t RETAIN 0 HOURS');
  expect([dataFileNames(root).length, existsSync(join(root, 'stray')), bystanders.every(existsSync)]).toEqual([
    1,
    false,
    true,
  ]);
  expect(await ids()).toEqual([2]);
  await expect(query('RESTORE t TO VERSION AS OF 2')).rejects.toThrow('DELTA_CANNOT_RESTORE_TABLE_VERSION');
});

test('a managed table outlasts a restart, and takes its files when it is dropped; an external one leaves them', async () => {
  const warehouse = scratchFolder();
  const first = await startOn(warehouse);
  await first.query(
    'CREATE TABLE m USING delta PARTITIONED BY (p) AS SELECT 1 AS p, 2 AS x; ALTER TABLE m ADD COLUMN y INT',
  );
  await first.close();
  const { query, close } = await startOn(warehouse);
  await query(`CREATE TABLE e USING delta LOCATION '${join(warehouse, 'm')}'; DROP TABLE e`);
  expect(await query('SELECT * FROM m')).toEqual([{ p: 1, x: 2, y: null }]);
  const columns = await query(
    "SELECT column_name FROM information_schema.columns WHERE table_name = 'm' ORDER BY ordinal_position",
  );
  expect(columns.flatMap(Object.values)).toEqual(['p', 'x', 'y']);
  await query('DROP TABLE m; CREATE TABLE m USING delta AS SELECT 3 AS z');
  expect(await query('SELECT * FROM m')).toEqual([{ z: 3 }]);
  await query('DROP TABLE m');
  await close();
  expect(dataFilesUnder(warehouse)).toEqual([]);
  expect(readdirSync(warehouse)).not.toContain('m');
});
