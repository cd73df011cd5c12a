import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { CATALOG_FOLDER } from '../../src/catalog/paths.ts';
import type { Firesteel } from '../../src/index.ts';
import { scratchFolder, startBuilt } from '../support/built.ts';

interface Setup {
  readonly firesteel: Firesteel;
  readonly warehouse: string;
  readonly served: string;
  readonly writable: string;
}

async function setUp(): Promise<Setup> {
  const [warehouse, served, writable] = [scratchFolder(), scratchFolder(), scratchFolder()];
  const firesteel = await startBuilt({ warehouse, folders: [served], allowWrite: [writable] });
  onTestFinished(() => firesteel.close());
  return { firesteel, warehouse, served, writable };
}

function filesIn(folder: string): string[] {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true });
  return entries
    .filter((entry) => entry.isFile() && !entry.parentPath.includes(CATALOG_FOLDER))
    .map((entry) => entry.name);
}

test('of racing CREATEs exactly one wins', async () => {
  const { firesteel, warehouse } = await setUp();
  const attempts = [1, 2, 3, 4].map((n) => firesteel.session().query(`CREATE TABLE t AS SELECT ${n} AS n`));
  const outcomes = await Promise.allSettled(attempts);
  const refusals = outcomes.flatMap((outcome) => (outcome.status === 'rejected' ? [outcome.reason.errorClass] : []));
  expect(refusals).toEqual(Array(3).fill('TABLE_OR_VIEW_ALREADY_EXISTS'));
  const winner = outcomes.findIndex(({ status }) => status === 'fulfilled') + 1;
  expect(await firesteel.session().query('SELECT n FROM t')).toEqual([{ n: winner }]);
  expect(filesIn(warehouse)).toHaveLength(1);
});

test('racing INSERTs all count', async () => {
  const { firesteel } = await setUp();
  await firesteel.session().query('CREATE TABLE t (n INT)');
  await Promise.all(Array.from({ length: 20 }, (_, n) => firesteel.session().query('INSERT INTO t VALUES (?)', [n])));
  expect(await firesteel.session().query('SELECT sum(n) AS total FROM t')).toEqual([{ total: 190n }]);
});

test('a reader sees a table before an overwrite or after it, and the old files go in the end', async () => {
  const { firesteel, warehouse } = await setUp();
  const writer = firesteel.session();
  await writer.query('CREATE TABLE t PARTITIONED BY (part) AS SELECT 0 AS round, id AS part FROM range(5)');
  let isWriting = true;
  const read = async (): Promise<void> => {
    const reader = firesteel.session();
    while (isWriting) {
      expect(await reader.query('SELECT count(*) AS n, count(DISTINCT round) AS rounds FROM t')).toEqual([
        { n: 5n, rounds: 1n },
      ]);
    }
  };
  const write = async (): Promise<void> => {
    for (let round = 1; round <= 4; round++)
      await writer.query('INSERT OVERWRITE t SELECT ?, id FROM range(5)', [round]);
  };
  await Promise.all([read(), read(), write().finally(() => (isWriting = false))]);
  await vi.waitFor(() => expect(filesIn(warehouse)).toHaveLength(5));
});

test('a failed or cancelled write leaves the table and its folder as they were', async () => {
  const { firesteel, warehouse } = await setUp();
  const session = firesteel.session();
  await session.query('CREATE TABLE t AS SELECT 1L AS n');
  const before = filesIn(warehouse);
  await expect(session.query('INSERT OVERWRITE t SELECT 1 div (id - 90000) FROM range(100000)')).rejects.toThrow(
    'DIVIDE_BY_ZERO',
  );
  const endless = session.query('INSERT OVERWRITE t SELECT id FROM range(1000000000000000)');
  while (filesIn(warehouse).length === before.length) await sleep(5);
  session.cancel();
  await expect(endless).rejects.toThrow('QUERY_CANCELED');
  expect(await session.query('SELECT n FROM t')).toEqual([{ n: 1n }]);
  expect(filesIn(warehouse)).toEqual(before);
});

test("partitions are folders in Spark's layout, whatever their values hold", async () => {
  const { firesteel, warehouse } = await setUp();
  const session = firesteel.session();
  await session.query("CREATE TABLE t PARTITIONED BY (p) AS VALUES (1, '../up'), (2, NULL) AS v(n, p)");
  expect(readdirSync(join(warehouse, 't'))).toEqual(['p=..%2Fup', 'p=__HIVE_DEFAULT_PARTITION__']);
  const byPath = await session.query(`SELECT * FROM parquet.\`${warehouse}/t\` ORDER BY n`);
  expect(byPath).toEqual([
    { n: 1, p: '../up' },
    { n: 2, p: null },
  ]);
  await session.query('DROP TABLE t');
  expect(existsSync(join(warehouse, 't'))).toBe(false);
});

test('a folder in the warehouse that the catalog does not know is never touched', async () => {
  const { firesteel, warehouse } = await setUp();
  const session = firesteel.session();
  mkdirSync(join(warehouse, 'old'));
  writeFileSync(join(warehouse, 'old/part-0.csv'), '1\n');
  await session.query('CREATE TABLE other AS SELECT 1 AS n');
  for (const sql of [
    'CREATE TABLE old (n INT)',
    'CREATE TABLE old AS SELECT 1 AS n',
    'ALTER TABLE other RENAME TO old',
    `INSERT OVERWRITE DIRECTORY '${warehouse}/old' USING csv SELECT 2`,
  ]) {
    await expect(session.query(sql)).rejects.toThrow('LOCATION_ALREADY_EXISTS');
  }
  expect(filesIn(join(warehouse, 'old'))).toEqual(['part-0.csv']);
});

test('an external table writes only where that is allowed, and keeps its files when dropped', async () => {
  const { firesteel, served, writable } = await setUp();
  const session = firesteel.session();
  await session.query(`CREATE TABLE refused (n INT) USING csv LOCATION '${writable}/../elsewhere'`);
  await expect(session.query('INSERT INTO refused VALUES (1)')).rejects.toThrow('PERMISSION_DENIED');
  await expect(session.query(`INSERT OVERWRITE DIRECTORY '${served}' USING csv SELECT 1`)).rejects.toThrow(
    'PERMISSION_DENIED',
  );
  await session.query(`CREATE TABLE t (n INT) USING csv LOCATION '${writable}/t'`);
  await session.query('INSERT INTO t VALUES (1); INSERT OVERWRITE t VALUES (2); DROP TABLE t');
  expect(filesIn(writable).map((name) => readFileSync(join(writable, 't', name), 'utf8'))).toEqual(['2\n']);
});

test('an external table finds its partitions', async () => {
  const { firesteel, writable } = await setUp();
  const session = firesteel.session();
  await session.query(
    `CREATE TABLE a LOCATION '${writable}' PARTITIONED BY (p) AS SELECT id, id % 2 AS p FROM range(4)`,
  );
  await session.query(`CREATE TABLE inferred LOCATION '${writable}'`);
  await session.query(`CREATE TABLE declared (id BIGINT, p INT) PARTITIONED BY (p) LOCATION '${writable}'`);
  expect(await session.query('SELECT * FROM declared')).toEqual([]);
  await session.query('MSCK REPAIR TABLE declared');
  for (const table of ['inferred', 'declared']) {
    expect(await session.query(`SELECT sum(id) AS total FROM ${table} WHERE p = 1`)).toEqual([{ total: 4n }]);
  }
});

test('the location of an external table may be a file or a pattern', async () => {
  const { firesteel, served } = await setUp();
  const session = firesteel.session();
  for (const [name, text] of [
    ['a.csv', '1'],
    ['b.csv', '2'],
    ['c.txt', '4'],
  ])
    writeFileSync(join(served, name), text);
  await session.query(`CREATE TABLE one (n INT) USING csv LOCATION '${served}/b.csv'`);
  await session.query(`CREATE TABLE many (n INT) USING csv LOCATION '${served}/*.csv'`);
  expect(await session.query('SELECT (SELECT sum(n) FROM one) AS one, sum(n) AS many FROM many')).toEqual([
    { one: 2n, many: 3n },
  ]);
});

test('served files appear, change under a cache and go without a restart, and are never written', async () => {
  const { firesteel, served } = await setUp();
  const session = firesteel.session();
  await expect(session.query('SELECT * FROM fresh')).rejects.toThrow('TABLE_OR_VIEW_NOT_FOUND');
  writeFileSync(join(served, 'fresh.csv'), 'n\n1\n');
  expect(await session.query('CACHE TABLE fresh; SELECT * FROM fresh')).toEqual([{ n: 1 }]);
  writeFileSync(join(served, 'fresh.csv'), 'n\n22\n');
  expect(await session.query('SELECT * FROM fresh')).toEqual([{ n: 22 }]);
  expect(await session.query('SELECT count(*) AS lines FROM csv.`fresh.csv`')).toEqual([{ lines: 2n }]);
  await expect(session.query('DROP TABLE fresh')).rejects.toThrow('PERMISSION_DENIED');
  await expect(session.query('CREATE TABLE fresh (n INT)')).rejects.toThrow('TABLE_OR_VIEW_ALREADY_EXISTS');
  rmSync(join(served, 'fresh.csv'));
  await expect(session.query('SELECT * FROM fresh')).rejects.toThrow('TABLE_OR_VIEW_NOT_FOUND');
});
