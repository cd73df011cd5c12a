import type { IncomingMessage } from 'node:http';
import { gzipSync } from 'node:zlib';
import { serialize } from 'pg-protocol';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../test/support/built.ts';
import { connectPg, exchange } from '../../test/support/clients.ts';
import { startServer, useLakes } from '../s3/lake.ts';
import { DUMMY_KEYS } from '../s3/store.ts';
import { connectCancellable } from '../support/cancellable-client.ts';

const newLake = useLakes();

const isRange = ({ headers }: IncomingMessage): unknown => headers.range;

test('each format is written to S3, and read back by table, by path and as a served table', async () => {
  const { bucket } = await newLake();
  const { sql } = await startServer([bucket.url, '--allow-write', bucket.url]);
  for (const format of ['parquet', 'orc', 'avro', 'json', 'csv', 'delta']) {
    const location = `s3a://${bucket.name}/served_${format}`;
    await sql(`CREATE TABLE t_${format} USING ${format} OPTIONS (header true) PARTITIONED BY (p) LOCATION '${location}'
      AS SELECT id, concat('n', id) AS name, if(id < 3, 'a b/é%', 'c') AS p FROM range(10)`);
    await sql(`INSERT INTO t_${format} VALUES (10, 'n10', 'd')`);
    await sql(`INSERT OVERWRITE t_${format} PARTITION (p = 'c') VALUES (11, 'n11')`);
    await sql(`CREATE TEMP VIEW v_${format} USING ${format} OPTIONS (path '${location}', header true)`);
    for (const table of [`t_${format}`, `v_${format}`, `served_${format}`]) {
      expect(await sql(`SELECT p, count(*) FROM ${table} GROUP BY p ORDER BY p`), table).toEqual([
        'a b/é%|3',
        'c|1',
        'd|1',
      ]);
    }
    expect(await sql(`SELECT id, name FROM t_${format} WHERE p = 'c'`)).toEqual(['11|n11']);
  }
  expect((await bucket.keys()).filter((key) => /_temporary|\/\./.test(key))).toEqual([]);
  expect((await sql('SHOW CREATE TABLE t_orc'))[0]).toContain(`LOCATION 's3a://${bucket.name}/served_orc'`);
});

test('globs, compressed files, directories, and managed tables of a database in S3', async () => {
  const { bucket } = await newLake();
  await bucket.put({ 'in/a 1.txt': 'one', 'in/b.txt.gz': gzipSync('two'), 'in/c.log': 'three', 'out/old/x': 'old' });
  const { sql } = await startServer(['--allow-write', bucket.url]);
  expect(await sql(`SELECT value, input_file_name() FROM text.\`${bucket.url}/i?/*.{txt,gz}\``)).toEqual([
    `one|${bucket.url}/in/a%201.txt`,
    `two|${bucket.url}/in/b.txt.gz`,
  ]);
  await expect(sql(`SELECT * FROM text.\`${bucket.url}/i\``)).rejects.toThrow('PATH_NOT_FOUND');
  await sql(`INSERT OVERWRITE DIRECTORY '${bucket.url}/out/' USING json SELECT 7 AS n`);
  expect([await sql(`SELECT n FROM json.\`${bucket.url}/out\``), (await bucket.keys('out/')).length]).toEqual([
    ['7'],
    1,
  ]);
  await sql(
    `CREATE DATABASE d LOCATION '${bucket.url}/d'; CREATE TABLE d.t AS SELECT 1 AS n; ALTER TABLE d.t RENAME TO d.u`,
  );
  expect([await sql('SELECT n FROM d.u'), (await bucket.keys('d/u/')).length]).toEqual([['1'], 1]);
  await sql('DROP DATABASE d CASCADE');
  expect(await bucket.keys('d/')).toEqual([]);
});

test('a Delta table is changed, checkpointed, read in its past and vacuumed', async () => {
  const { bucket } = await newLake();
  const { sql } = await startServer(
    ['--allow-write', bucket.url],
    ['spark.databricks.delta.retentionDurationCheck.enabled=false'],
  );
  await sql(`CREATE TABLE t USING delta LOCATION '${bucket.url}/t' TBLPROPERTIES (delta.checkpointInterval = 2)
    AS SELECT id, 0L AS n FROM range(3)`);
  await sql('UPDATE t SET n = 1 WHERE id = 1; DELETE FROM t WHERE id = 0; INSERT INTO t VALUES (9, 9)');
  await sql(
    'MERGE INTO t USING (VALUES (2, 2), (3, 3)) s(id, n) ON t.id = s.id WHEN MATCHED THEN UPDATE SET * WHEN NOT MATCHED THEN INSERT *',
  );
  expect(await sql('SELECT sum(id), sum(n) FROM t VERSION AS OF 1')).toEqual(['3|1']);
  await sql('OPTIMIZE t; VACUUM t RETAIN 0 HOURS');
  expect(await bucket.keys('t/part-')).toHaveLength(1);
  expect(await bucket.keys('t/_delta_log/')).toContain('t/_delta_log/_last_checkpoint');
  const other = await startServer([bucket.url]);
  expect(await other.sql('SELECT * FROM t ORDER BY id')).toEqual(['1|1', '2|2', '3|3', '9|9']);
});

test('a text file of several splits gives each line once', async () => {
  const { bucket } = await newLake();
  const lines = Array.from({ length: 20_000 }, (_, index) => String(index).padEnd(900));
  await bucket.put({ 't.txt': lines.join('\n') });
  const { sql } = await startServer([bucket.url]);
  expect(await sql(`SELECT count(*), sum(int(value)) FROM text.\`${bucket.url}/t.txt\``)).toEqual(['20000|199990000']);
});

test('a query that is under way still finds the files that an overwrite retires', async () => {
  const { bucket, proxy } = await newLake();
  const server = await startServer(['--allow-write', bucket.url]);
  await server.sql(`CREATE TABLE t USING csv LOCATION '${bucket.url}/t' AS SELECT 1 AS n`);
  const writer = await connectPg(server);
  proxy.interfere = async (request) => {
    if (!isRange(request)) return undefined;
    proxy.reset();
    await writer.query('INSERT OVERWRITE t VALUES (2)');
  };
  expect([await server.sql('SELECT n FROM t'), await server.sql('SELECT n FROM t')]).toEqual([['1'], ['2']]);
});

test('a query on one column fetches little more than that column, and neighbours share requests', async () => {
  const { bucket, proxy } = await newLake();
  const { sql } = await startServer(['--allow-write', bucket.url]);
  const rows = 40_000;
  const columns = [...'abcdefgh'].map((name, index) => `rand(${index}) AS ${name}`);
  for (const format of ['parquet', 'orc']) {
    await sql(
      `INSERT OVERWRITE DIRECTORY '${bucket.url}/${format}' USING ${format} SELECT ${columns} FROM range(${rows})`,
    );
    const table = `${format}.\`${bucket.url}/${format}\``;
    const expected = await sql(`SELECT max(c) FROM (SELECT rand(2) AS c FROM range(${rows}))`);
    proxy.reset();
    expect(await sql(`SELECT max(c) FROM ${table}`)).toEqual(expected);
    const columnBytes = (await bucket.get((await bucket.keys(format))[0])).length / columns.length;
    expect(proxy.fetchedBytes / columnBytes, format).toBeLessThan(1.15);
    proxy.reset();
    await sql(`SELECT max(a + b + c + d) FROM ${table}`);
    expect(proxy.requests.filter(isRange).length).toBeLessThan(4);
  }
});

test('a file that is replaced during a query fails it, and the next query sees the new one', async () => {
  const { bucket, proxy } = await newLake();
  await bucket.put({ 't.txt': 'old' });
  const { sql } = await startServer(
    ['--allow-write', bucket.url],
    ['spark.sql.files.ignoreCorruptFiles=true', 'firesteel.cache.auto=true'],
  );
  const table = `text.\`${bucket.url}/t.txt\``;
  await sql(`DESCRIBE QUERY SELECT * FROM ${table}`);
  proxy.interfere = async (request) => void (isRange(request) && (await bucket.put({ 't.txt': 'new' })));
  await expect(sql(`SELECT * FROM ${table}`)).rejects.toThrow('was replaced');
  proxy.reset();
  for (const text of ['one', 'two', 'six']) {
    await bucket.put({ 't.txt': text });
    expect(await sql(`SELECT * FROM ${table}`)).toEqual([text]);
  }
});

test('a store that fails is an error, never a skipped file or a Delta table read without its log', async () => {
  const { bucket, proxy } = await newLake();
  const { sql } = await startServer(
    [bucket.url, '--allow-write', bucket.url],
    ['spark.sql.files.ignoreCorruptFiles=true'],
  );
  await sql(`CREATE TABLE delta.\`${bucket.url}/t\` USING delta AS SELECT id FROM range(5)`);
  await sql(`DELETE FROM delta.\`${bucket.url}/t\` WHERE id > 0`);
  proxy.inject('throttle', ({ url }) => url?.includes('_delta_log') && url.includes('/t/'));
  await expect(sql('SELECT sum(id) FROM t')).rejects.toThrow('503');
  proxy.inject('cut', ({ url }) => url?.includes('.parquet'));
  await expect(sql('SELECT sum(id) FROM t')).rejects.toThrow('ECONNRESET');
  proxy.reset();
  expect(await sql('SELECT id FROM t')).toEqual(['0']);
});

test('a cancel ends a statement that waits for the store, while it plans, scans or writes', async () => {
  const { bucket, proxy } = await newLake();
  await bucket.put({ 't.txt': 'some text' });
  const server = await startServer(['--allow-write', bucket.url], ['fs.s3a.connection.timeout=1h']);
  const { client, cancel } = await connectCancellable(server.port);
  const select = `SELECT * FROM text.\`${bucket.url}/t.txt\``;
  const write = `INSERT OVERWRITE DIRECTORY '${bucket.url}/o' USING csv SELECT 1`;
  await server.sql(select);
  for (const [method, statement] of Object.entries({ HEAD: select, GET: select, PUT: write })) {
    const abandoned = new Promise((resolve) => {
      proxy.interfere = async (request) => {
        if (request.method !== method) return undefined;
        resolve(await Promise.all([new Promise((closed) => request.socket.on('close', closed)), cancel()]));
        return 'deny';
      };
    });
    expect(await exchange(client, serialize.query(statement))).toContainEqual(
      expect.objectContaining({ code: '57014' }),
    );
    await abandoned;
  }
  expect(await bucket.keys()).toEqual(['t.txt']);
  client.socket.destroy();
});

test('an overwrite that fails, or is killed, between the copy and the delete of a move is undone', async () => {
  const { bucket, proxy } = await newLake();
  const flags = ['--allow-write', bucket.url, '--warehouse', scratchFolder()];
  const first = await startServer(flags);
  await first.sql(`CREATE TABLE t USING csv LOCATION '${bucket.url}/t' AS SELECT 1 AS n`);
  const before = await bucket.keys();
  const endsMove = ({ method, url = '' }: IncomingMessage): boolean =>
    method === 'DELETE' && /_temporary.*part-/.test(url);
  proxy.inject('deny', endsMove, 1);
  await expect(first.sql('INSERT OVERWRITE t VALUES (2)')).rejects.toThrow('PERMISSION_DENIED');
  expect([await first.sql('SELECT n FROM t'), await bucket.keys()]).toEqual([['1'], before]);

  proxy.interfere = (request) => (endsMove(request) ? first.stop('SIGKILL').then(() => 'deny') : undefined);
  await expect(first.sql('INSERT OVERWRITE t VALUES (3)')).rejects.toThrow();
  await first.stop();
  proxy.reset();
  const second = await startServer(flags);
  expect([await second.sql('SELECT n FROM t'), await bucket.keys()]).toEqual([['1'], before]);
});

test('SQL reaches only the given prefixes, at the given endpoint, and learns no key', async () => {
  const other = await newLake();
  const { bucket, proxy } = await newLake();
  await bucket.put({ 'open/t.csv': 'n\n1', 'open-not/t.csv': 'n\n2' });
  const settings = [
    `endpoint=127.0.0.1:${proxy.port}`,
    'connection.ssl.enabled=false',
    'access.key=dummy-given-id',
    `secret.key=${DUMMY_KEYS.secretAccessKey}`,
  ];
  const server = await startServer(
    [`s3a://${bucket.name}/open/`, '--log-level', 'debug'],
    settings.map((setting) => `spark.hadoop.fs.s3a.${setting}`),
  );
  const { sql } = server;
  const elsewhere = `http://127.0.0.1:${other.proxy.port}`;
  await expect(sql(`SET fs.s3a.endpoint = ${elsewhere}`)).rejects.toThrow('CANNOT_MODIFY_CONFIG');
  await sql(
    `CREATE TEMP VIEW v USING csv OPTIONS (path '${bucket.url}/open', header true, 'fs.s3a.endpoint' '${elsewhere}')`,
  );
  expect([await sql('SELECT n FROM v'), await sql('SELECT n FROM t'), other.proxy.requests]).toEqual([
    ['1'],
    ['1'],
    [],
  ]);

  for (const path of [
    `${bucket.url}/open-not`,
    `${bucket.url}/open/../open-not`,
    `${bucket.url}/open*`,
    other.bucket.url,
  ]) {
    await expect(sql(`SELECT * FROM csv.\`${path}\``)).rejects.toThrow('PATH_NOT_FOUND');
    await expect(sql(`SELECT * FROM delta.\`${path}\``)).rejects.toThrow(/PATH_NOT_FOUND|PERMISSION_DENIED/);
  }
  await expect(sql(`INSERT OVERWRITE DIRECTORY '${bucket.url}/open' USING csv SELECT 1`)).rejects.toThrow(
    'PERMISSION_DENIED',
  );
  expect(proxy.requests.filter(({ method, url }) => !/^(GET|HEAD) .*\bopen(?![-*])/.test(`${method} ${url}`))).toEqual(
    [],
  );

  const told = [...(await sql('SET')), ...(await sql('EXPLAIN EXTENDED SELECT * FROM t'))];
  proxy.inject('deny', isRange);
  told.push(await sql('SELECT * FROM t').then(() => expect.unreachable(), String));
  const { stdout, stderr } = await server.stop();
  expect([...told, stdout, stderr].join('\n')).not.toContain('dummy');
});

test('a server does not start on a prefix with nothing under it', async () => {
  const { bucket } = await newLake();
  await expect(startServer([`${bucket.url}/typo`])).rejects.toThrow('There is nothing under');
});
