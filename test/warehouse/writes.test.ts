import { mkdirSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CATALOG_FOLDER } from '../../src/catalog/paths.ts';
import type { Session } from '../../src/index.ts';
import { scratchFolder } from '../support/built.ts';
import { connectPg } from '../support/clients.ts';
import { CLI, serve } from '../support/processes.ts';
import { dataFilesUnder, filesUnder, startOn } from './engines.ts';

test('a full disk gets a clear error and loses nothing, whether the data or the journal hits it', async () => {
  const [warehouse, fullSwitch] = [scratchFolder(), join(scratchFolder(), 'full')];
  const [node, cli] = CLI;
  const preload = ['--import', new URL('fill-disk.js', import.meta.url).href];
  const command = [node, ...preload, cli, scratchFolder(), '--warehouse', warehouse, '--threads', '1'];
  const client = await connectPg(await serve(command, { env: { FULL_DISK_SWITCH: fullSwitch } }));
  await client.query('CREATE TABLE t AS SELECT 1 AS n');
  const before = filesUnder(warehouse);
  for (const failingBytes of ['PAR1', '"commit"']) {
    writeFileSync(fullSwitch, failingBytes);
    for (const sql of ['INSERT OVERWRITE t VALUES (2)', 'CREATE TABLE u AS SELECT 2 AS n']) {
      await expect(client.query(sql)).rejects.toThrow('the disk is full');
    }
    expect(filesUnder(warehouse)).toEqual(before);
  }
  rmSync(fullSwitch);
  await client.query('INSERT INTO t VALUES (3)');
  expect(await (await startOn(warehouse)).query('SELECT n FROM t')).toEqual([{ n: 1 }, { n: 3 }]);
});

test('readers in two processes see an external table before an overwrite or after it', async () => {
  const [warehouse, outside] = [scratchFolder(), scratchFolder()];
  const [holder, second] = [await startOn(warehouse, { allowWrite: [outside] }), await startOn(warehouse)];
  await holder.query(
    `CREATE TABLE t LOCATION '${outside}' PARTITIONED BY (p) AS SELECT 0 AS round, id AS p FROM range(4)`,
  );
  let isWriting = true;
  const read = async (session: Session, relation: string): Promise<void> => {
    while (isWriting) {
      const rows = await session.query(`SELECT count(*) AS n, count(DISTINCT round) AS rounds FROM ${relation}`);
      expect(rows).toEqual([{ n: 4n, rounds: 1n }]);
    }
  };
  const write = async (): Promise<void> => {
    for (let round = 1; round <= 10; round++) {
      await holder.query('INSERT OVERWRITE t SELECT :round, id + :round FROM range(4)', { round });
    }
  };
  await Promise.all([
    read(holder.session(), 't'),
    read(second.session(), 't'),
    read(second.session(), `parquet.\`${outside}\``),
    write().finally(() => (isWriting = false)),
  ]);
});

test('no symbolic link leads a write out of the writable folders, and none reaches the catalog', async () => {
  const [warehouse, writable, forbidden] = [scratchFolder(), scratchFolder(), scratchFolder()];
  writeFileSync(join(forbidden, 'keep.csv'), '1\n');
  mkdirSync(join(writable, 'parted'));
  for (const link of [join(writable, 'link'), join(writable, 'parted/p=1'), join(warehouse, 'managed')]) {
    symlinkSync(forbidden, link);
  }
  const { query } = await startOn(warehouse, { allowWrite: [writable] });
  await query(`CREATE TABLE linked (n INT) USING csv LOCATION '${writable}/link'`);
  await query(`CREATE TABLE parted (n INT, p INT) USING csv PARTITIONED BY (p) LOCATION '${writable}/parted'`);
  for (const sql of [
    'INSERT OVERWRITE linked VALUES (2)',
    'INSERT INTO parted VALUES (2, 1)',
    'CREATE TABLE managed AS SELECT 1 AS n',
    'CREATE TABLE _temporary (n INT)',
    `INSERT OVERWRITE DIRECTORY '${writable}/link/deeper' USING csv SELECT 2`,
    `CREATE TABLE intruder LOCATION '${warehouse}/${CATALOG_FOLDER}/x' AS SELECT 1 AS n`,
  ]) {
    await expect(query(sql), sql).rejects.toThrow('PERMISSION_DENIED');
  }
  await query(`INSERT OVERWRITE DIRECTORY '${writable}/parted' USING csv SELECT 2`);
  expect(readdirSync(forbidden)).toEqual(['keep.csv']);
});

test('small inserts are merged, and keep their order, their values and their buckets', async () => {
  const warehouse = scratchFolder();
  const { query } = await startOn(warehouse);
  const row = (n: string): string => `${n} AS n, named_struct('at', timestamp_micros(${n}), 'all', array(${n})) AS s`;
  await query(`CREATE TABLE t AS SELECT ${row('0L')}; CREATE TABLE b (n BIGINT) CLUSTERED BY (n) INTO 2 BUCKETS`);
  for (let n = 1; n < 40; n++) await query(`INSERT INTO t SELECT ${row(`${n}L`)}; INSERT INTO b VALUES (${n})`);
  expect(await query('SELECT * FROM t')).toEqual(await query(`SELECT ${row('id')} FROM range(40)`));
  expect(dataFilesUnder(join(warehouse, 't')).length).toBeLessThan(16);
  expect(dataFilesUnder(join(warehouse, 'b')).length).toBeLessThan(32);
  for (const bucket of [0, 1]) {
    expect(await query(`SELECT n FROM parquet.\`${warehouse}/b/*_0000${bucket}.c000.*\` ORDER BY n`)).toEqual(
      await query(`SELECT id AS n FROM range(1, 40) WHERE pmod(hash(id), 2) = ${bucket}`),
    );
  }
});

test('racing small inserts are merged without losing or repeating a row', async () => {
  const engine = await startOn(scratchFolder(), { threads: 2 });
  await engine.query('CREATE TABLE t (n INT)');
  await Promise.all(Array.from({ length: 60 }, (_, n) => engine.session().query('INSERT INTO t VALUES (?)', [n])));
  expect(await engine.query('SELECT count(*) AS n, count(DISTINCT n) AS d FROM t')).toEqual([{ n: 60n, d: 60n }]);
});

test('rows go to the bucket files that Spark puts them in', async () => {
  const warehouse = scratchFolder();
  const { query } = await startOn(warehouse);
  await query(
    'CREATE TABLE t CLUSTERED BY (a, s) SORTED BY (a) INTO 4 BUCKETS AS SELECT 7 - id AS a, string(7 - id) AS s FROM range(8)',
  );
  const buckets: Record<string, unknown> = {};
  for (const name of readdirSync(join(warehouse, 't'))) {
    const rows = await query(`SELECT a FROM parquet.\`${warehouse}/t/${name}\``);
    buckets[name.replace(/^part-\d{5}-[\da-f-]{36}/, '')] = rows.map(({ a }) => Number(a));
  }
  expect(buckets).toEqual({
    '_00000.c000.snappy.parquet': [0],
    '_00001.c000.snappy.parquet': [2, 4, 5],
    '_00002.c000.snappy.parquet': [1, 6],
    '_00003.c000.snappy.parquet': [3, 7],
  });
});

test('a temporary view of a writable folder takes inserts', async () => {
  const [writable, readOnly] = [scratchFolder(), scratchFolder()];
  mkdirSync(join(writable, 'p=1'));
  writeFileSync(join(writable, 'p=1/old.json'), '{"n":1}\n');
  const { query } = await startOn(scratchFolder(), { allowWrite: [writable] });
  const view = (path: string): string => `CREATE OR REPLACE TEMP VIEW v (n INT) USING json OPTIONS (path '${path}')`;
  await query(`${view(writable)}; INSERT INTO v VALUES (2, 2); INSERT OVERWRITE v PARTITION (p = 1) VALUES (3)`);
  expect(await query('SELECT * FROM v ORDER BY n')).toEqual([
    { n: 2, p: 2 },
    { n: 3, p: 1 },
  ]);
  await expect(query(`${view(readOnly)}; INSERT INTO v VALUES (1)`)).rejects.toThrow('PERMISSION_DENIED');
});

test('a table of many partitions gives all its rows, through filters, joins, file names and a cache', async () => {
  const outside = scratchFolder();
  const { query } = await startOn(scratchFolder(), { allowWrite: [outside] });
  await query(`CREATE TABLE t USING csv LOCATION '${outside}' PARTITIONED BY (p) AS SELECT id, id AS p FROM range(40)`);
  const totals = `SELECT (SELECT sum(id) FROM t) AS whole, (SELECT sum(id) FROM t WHERE p > 37) AS last,
    (SELECT count(DISTINCT f) FROM (SELECT input_file_name() AS f FROM t)) AS files,
    (SELECT sum(a.id) FROM t a JOIN t b ON a.p = b.p + 1 WHERE b.p = 4) AS joined`;
  expect(await query(totals)).toEqual([{ whole: 780n, last: 77n, files: 40n, joined: 5n }]);
  await query('CACHE TABLE t');
  writeFileSync(join(outside, 'p=3/more.csv'), '1000\n');
  expect(await query('SELECT sum(id) AS total FROM t WHERE p = 3')).toEqual([{ total: 1003n }]);
});
