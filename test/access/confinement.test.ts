import {
  copyFileSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import type { Firesteel, ServerAddress } from '../../src/index.ts';
import { findingRetiredFiles, setAsidePath } from '../../src/session/warehouse/set-aside.ts';
import { confined } from '../../src/sources/confined-storage.ts';
import { localStorage } from '../../src/sources/local-storage.ts';
import type { WireClient } from '../../src/wire/client.ts';
import { startBuilt } from '../support/built.ts';
import { writeCertificate } from '../support/certificate.ts';
import { connectWire } from '../support/clients.ts';
import { PASSWORD, putUsers } from '../support/users.ts';

const root = mkdtempSync(join(tmpdir(), 'firesteel-'));
const [served, outside, exports] = ['data', 'data-private', 'exports'].map((name) => join(root, name));
const warehouse = join(served, 'warehouse');
const users = join(served, 'users.json');
const REFUSED = /^\[PERMISSION_DENIED\] SQL may not|^\[PATH_NOT_FOUND\] .* that SQL may use/;
let firesteel: Firesteel;
let address: ServerAddress;

function write(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

function link(path: string, target: string): void {
  mkdirSync(dirname(path), { recursive: true });
  symlinkSync(target, path);
}

function connect(parameters = {}): Promise<WireClient> {
  return connectWire(address, parameters, { password: PASSWORD, tls: { isRequired: true, rejectUnauthorized: false } });
}

beforeAll(async () => {
  write(join(served, 'open.csv'), 'word\nopen\n');
  write(join(outside, 'closed.csv'), 'word\nclosed\n');
  link(join(served, 'alias.csv'), join(served, 'open.csv'));
  link(join(served, 'linked.csv'), join(outside, 'closed.csv'));
  link(join(served, 'door'), outside);
  link(join(served, 'parts/p=1'), outside);
  link(join(served, 'mixed/closed.csv'), join(outside, 'closed.csv'));
  link(join(served, 'people.txt'), users);
  link(join(exports, 'door'), outside);
  link(join(root, 'back'), served);
  await putUsers(users, { ada: 'admin' });
  const keys = { 'fs.s3a.access.key': 'dummy', 'fs.s3a.secret.key': 'hunter2' };
  const conf = { ...keys, 'my.password': 'hunter2', 'my.colour': 'green' };
  firesteel = await startBuilt({ folders: [served], warehouse, allowWrite: [exports], conf });
  address = await firesteel.listen({ port: 0, users, ...writeCertificate(join(exports)) });
  await firesteel.session().query(`
    CREATE TABLE kept AS SELECT 1 AS x;
    CREATE TABLE far USING csv LOCATION '${outside}';
    CREATE VIEW far_view AS SELECT * FROM csv.\`${outside}/closed.csv\`;
    CREATE TABLE far_cached USING csv LOCATION '${outside}';
    CACHE TABLE far_cached`);
});

afterAll(async () => {
  await firesteel.close();
  rmSync(root, { recursive: true });
});

test('network SQL reads the served and writable folders and the warehouse, by any spelling inside them', async () => {
  const client = await connect();
  await client.query(`INSERT OVERWRITE DIRECTORY '${exports}/out' USING text SELECT 'open'`);
  for (const path of ['open.csv', 'alias.csv', 'o*.csv', `file://${served}/no/../open.csv`, '../exports/out']) {
    expect((await client.query(`SELECT * FROM text.\`${path}\``)).rows).toContainEqual(['open']);
  }
  expect((await client.query(`SELECT * FROM parquet.\`${warehouse}/kept\``)).rows).toEqual([['1']]);
});

// The process's own session goes first, so that every cache holds what the client may not see.
test.for([
  ...[
    '../data-private/closed.csv',
    '$outside/closed.csv',
    'file://$outside/closed.csv',
    '../*/closed.csv',
    '../data{,-private}/closed.csv',
    '../back/open.csv',
    'linked.csv',
    'door/closed.csv',
    'd??r/*.csv',
    'parts',
    'mixed',
    'users.json',
    'people.txt',
    '../exports/server.key',
    'warehouse/_firesteel-catalog/*.json',
  ].flatMap((path) => [`SELECT * FROM text.\`${path}\``, `SELECT length FROM binaryFile.\`${path}\``]),
  'SELECT * FROM linked',
  'SELECT * FROM far',
  'SELECT count(*) FROM far_view',
  'SELECT * FROM far_cached',
  'DESCRIBE SELECT * FROM csv.`$outside/closed.csv`',
  "SELECT * FROM IDENTIFIER('csv.`$outside/closed.csv`')",
  "CREATE TEMP VIEW v USING csv OPTIONS (path '$outside')",
  "CREATE TEMP VIEW v USING csv OPTIONS (path 'mixed', recursiveFileLookup true, ignoreCorruptFiles true)",
])('refuses over the network, and not in the process: %s', async (template) => {
  const sql = template.replace('$outside', outside);
  await firesteel.session().query(sql);
  await expect((await connect()).query(sql)).rejects.toThrow(REFUSED);
});

test.for([
  "CREATE TABLE $t USING csv LOCATION '$outside'",
  "CREATE TABLE $t (a STRING) USING csv OPTIONS (path '$outside'); SELECT * FROM $t",
  "CREATE TABLE $t (a STRING) USING csv LOCATION '$exports/t'; ALTER TABLE $t SET LOCATION '$outside'; TABLE $t",
  "CREATE TABLE $t (a STRING, p INT) PARTITIONED BY (p); ALTER TABLE $t ADD PARTITION (p = 1) LOCATION '$outside'; TABLE $t",
  "CREATE TABLE $t (a STRING, p INT) PARTITIONED BY (p) LOCATION '$outside'; MSCK REPAIR TABLE $t",
  "CREATE TABLE $t USING csv LOCATION '$outside/new' AS SELECT 1",
  "CREATE DATABASE $t LOCATION '$outside'; CREATE TABLE $t.t AS SELECT 1",
  "CREATE DATABASE $t LOCATION '$exports/door'; CREATE TABLE $t.t (x INT)",
  "INSERT INTO far VALUES ('x')",
  'ANALYZE TABLE far COMPUTE STATISTICS NOSCAN',
  ...[
    '$outside',
    '$exports/door',
    '$exports/../data-private',
    '$exports/server.key',
    'new',
    'warehouse/_firesteel-catalog/x',
  ].map((path) => `INSERT OVERWRITE DIRECTORY '${path}' USING csv SELECT 1`),
])('refuses %s', async (template) => {
  const name = `t${Math.random().toString(36).slice(2)}`;
  const sql = template.replace('$outside', outside).replace('$exports', exports).replaceAll('$t', name);
  await expect((await connect()).query(sql)).rejects.toThrow(REFUSED);
  expect(readdirSync(outside)).toEqual(['closed.csv']);
});

test('names of tables and values of partitions lead nowhere else', async () => {
  const client = await connect();
  await expect(client.query('CREATE TABLE `../../data-private/t` (x INT)')).rejects.toThrow('INVALID_SCHEMA_OR_REL');
  await client.query(
    "CREATE TABLE odd PARTITIONED BY (`../p`) AS SELECT 1 AS x, '/../../../../data-private' AS `../p`",
  );
  expect(readdirSync(join(warehouse, 'odd'))).toEqual(['..%2Fp=%2F..%2F..%2F..%2F..%2Fdata-private']);
});

test("a table's file that has become a link is refused, though the catalog names it", async () => {
  await firesteel.session().query('CREATE TABLE swapped AS SELECT id FROM range(10)');
  const file = join(warehouse, 'swapped', readdirSync(join(warehouse, 'swapped'))[0]);
  renameSync(file, join(root, 'moved.parquet'));
  link(file, join(root, 'moved.parquet'));
  for (const sql of ['SELECT sum(id) FROM swapped', 'SELECT count(*) FROM swapped']) {
    await firesteel.session().query(sql);
    await expect((await connect()).query(sql)).rejects.toThrow(REFUSED);
  }
});

test("a Delta log's paths lead nowhere else", async () => {
  const session = firesteel.session();
  await session.query('CREATE TABLE source AS SELECT 7 AS x');
  const data = join(root, 'delta-data.parquet');
  copyFileSync(join(warehouse, 'source', readdirSync(join(warehouse, 'source'))[0]), data);
  const fields = [{ name: 'x', type: 'integer', nullable: true, metadata: {} }];
  const schemaString = JSON.stringify({ type: 'struct', fields });
  for (const [index, path] of [
    `file://${data}`,
    '../../delta-data.parquet',
    '%2E%2E/%2E%2E/delta-data.parquet',
  ].entries()) {
    const actions = [
      { protocol: { minReaderVersion: 1, minWriterVersion: 2 } },
      { metaData: { id: 'a', format: { provider: 'parquet' }, schemaString, partitionColumns: [], configuration: {} } },
      { add: { path, partitionValues: {}, size: statSync(data).size, modificationTime: 0, dataChange: true } },
    ];
    const log = actions.map((action) => JSON.stringify(action)).join('\n');
    write(join(served, `delta${index}/_delta_log/${'0'.repeat(20)}.json`), log);
    expect(await session.query(`SELECT x FROM delta${index}`)).toEqual([{ x: 7 }]);
    await expect((await connect()).query(`SELECT x FROM delta${index}`)).rejects.toThrow(REFUSED);
    await session.query(`CACHE TABLE delta${index}`);
    await expect((await connect()).query(`SELECT x FROM delta${index}`)).rejects.toThrow(REFUSED);
  }
});

test('a link that a commit has retired is not followed under its old name', async () => {
  const path = join(exports, 'retired.csv');
  link(setAsidePath(path), join(outside, 'closed.csv'));
  const storage = confined(findingRetiredFiles(localStorage), { readable: [exports], writable: [], hidden: [] });
  await expect(storage.open(path)).rejects.toThrow('FILE_NOT_EXIST');
});

test('a folder that holds a hidden file can be neither moved nor removed', async () => {
  const storage = confined(localStorage, { readable: [root], writable: [root], hidden: [users] });
  await expect(storage.rename(served, join(root, 'moved'))).rejects.toThrow(REFUSED);
  await expect(storage.remove(served)).rejects.toThrow(REFUSED);
});

test('a served folder may be a link, and may be turned to another', async () => {
  const current = join(root, 'current');
  const storage = confined(localStorage, { readable: [current], writable: [], hidden: [] });
  for (const target of [served, outside]) {
    rmSync(current, { force: true });
    link(current, target);
    expect(await storage.realPath(current)).toBe(await localStorage.realPath(target));
  }
});

test('a refusal does not tell whether the path exists', async () => {
  const client = await connect();
  const outcome = (path: string): Promise<unknown> =>
    client.query(`SELECT * FROM text.\`${path}\``).catch((thrown: Error) => thrown.message.replace(path, ''));
  const paths = [outside, join(served, 'door')].flatMap((folder) =>
    ['closed.csv', 'absent.csv', 'closed.csv/x', '*.csv'].map((name) => join(folder, name)),
  );
  for (const path of paths) expect(await outcome(path)).toBe('[PATH_NOT_FOUND] There is nothing at  that SQL may use.');
});

test("the server's own files are no tables, and outlast an overwrite of their folder", async () => {
  const client = await connect();
  const tables = (await client.query('SHOW TABLES')).rows.map(([, name]) => name);
  expect(tables).toContain('open');
  expect(tables).not.toContain('users');
  await client.query(`INSERT OVERWRITE DIRECTORY '${exports}' USING csv SELECT 1`);
  expect(readdirSync(exports)).toContain('server.key');
  expect(readdirSync(outside)).toEqual(['closed.csv']);
});

test("neither the environment nor the server's secret settings can be read", async () => {
  const client = await connect({ 'spark.sql.variable.substitute': 'true' });
  const names = ['env:PATH', 'PATH', 'my.password', 'fs.s3a.secret.key', 'my.colour'].map((name) => `'\${${name}}'`);
  expect((await client.query(`SELECT ${names}`)).rows).toEqual([[names[0].slice(1, -1), '', '', '', 'green']]);
  await expect(client.query('SELECT * FROM binaryFile.`/proc/self/environ`')).rejects.toThrow(REFUSED);
});

test.for(['fs.s3a.endpoint', 'spark.hadoop.fs.s3a.endpoint', 'spark.local.dir'])(
  'only the operator sets %s',
  async (key) => {
    const client = await connect();
    for (const sql of [`SET ${key} = x`, `SET hivevar:${key} = x`, `SELECT set_config('${key}', 'x', false)`]) {
      await expect(client.query(sql)).rejects.toThrow('CANNOT_MODIFY_CONFIG');
    }
    await expect(connect({ [key]: 'x' })).rejects.toThrow('CANNOT_MODIFY_CONFIG');
    await expect(connect({ options: `-c ${key}=x` })).rejects.toThrow('CANNOT_MODIFY_CONFIG');
  },
);

test.for([
  'SET my.token = hunter2hunter2hu',
  "EXPLAIN EXTENDED SELECT aes_encrypt(word, 'hunter2hunter2hu') FROM open WITH (password 'hunter2')",
  "EXPLAIN ANALYZE SELECT aes_encrypt(word, 'hunter2hunter2hu') FROM open",
  "ALTER TABLE kept SET TBLPROPERTIES (secret 'hunter2'); SHOW CREATE TABLE kept",
  "CREATE TABLE t (x INT) USING csv PASSWORD 'hunter2'",
  "SELECT CAST(named_struct('password', 'hunter2').password AS INT)",
])('no secret comes back from %s', async (sql) => {
  const outcome = await (await connect()).query(sql).catch((thrown: Error) => thrown.message);
  expect(JSON.stringify(outcome)).not.toContain('hunter2');
});
