import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import type { Firesteel, ServerAddress } from '../../src/index.ts';
import type { Statement } from '../../src/parser/ast/index.ts';
import { checkMayRun } from '../../src/session/statement/role-check.ts';
import { startBuilt } from '../support/built.ts';
import { ENDLESS_QUERY } from '../support/clients.ts';
import { logInAs, putUsers } from '../support/users.ts';

const root = mkdtempSync(join(tmpdir(), 'firesteel-'));
const exported = join(root, 'exports/new');
let firesteel: Firesteel;
let address: ServerAddress;

beforeAll(async () => {
  const users = join(root, 'users.json');
  await putUsers(users, { reader: 'reader', writer: 'writer', admin: 'admin' });
  firesteel = await startBuilt({ warehouse: join(root, 'warehouse'), allowWrite: [join(root, 'exports')] });
  address = await firesteel.listen({ port: 0, users });
  await firesteel.session().query(`
    CREATE DATABASE other; CREATE TABLE t AS SELECT 1 AS x; CREATE VIEW v AS SELECT x FROM t;
    CREATE GLOBAL TEMP VIEW g AS SELECT 1; CREATE FUNCTION f() RETURNS INT RETURN 1`);
});

afterAll(async () => {
  await firesteel.close();
  rmSync(root, { recursive: true });
});

test.for([
  'INSERT INTO t VALUES (2)',
  'INSERT OVERWRITE t SELECT 1 WHERE false',
  'FROM range(1) INSERT INTO t SELECT id INSERT INTO t SELECT id',
  `INSERT OVERWRITE DIRECTORY '${exported}' USING csv SELECT 1`,
  'COPY t FROM STDIN',
  'TRUNCATE TABLE t',
  'DELETE FROM t',
  'UPDATE t SET x = 2',
  'CREATE TABLE u (x INT)',
  'CREATE TABLE u AS SELECT 1',
  `CREATE TABLE u USING csv LOCATION '${exported}' AS SELECT 1`,
  'CREATE TABLE u LIKE t',
  'ALTER TABLE t RENAME TO u',
  "COMMENT ON TABLE t IS 'mine'",
  'ANALYZE TABLE t COMPUTE STATISTICS',
  'DROP TABLE t',
  'CREATE OR REPLACE VIEW v AS SELECT 2',
  'ALTER VIEW v AS SELECT 2',
  'DROP VIEW v',
  'CREATE OR REPLACE GLOBAL TEMP VIEW g AS SELECT 2',
  'DROP VIEW global_temp.g',
  'CREATE OR REPLACE FUNCTION f() RETURNS INT RETURN 2',
  'DROP FUNCTION f',
  'CREATE DATABASE mine',
  'DROP DATABASE other',
  'CACHE TABLE t',
  'CLEAR CACHE',
  'BEGIN IF true THEN INSERT INTO t VALUES (2); END IF; END',
  "EXECUTE IMMEDIATE 'TRUNCATE TABLE t'",
  'EXPLAIN ANALYZE INSERT INTO t VALUES (2)',
  'PREPARE p AS INSERT INTO t VALUES (2); EXECUTE p',
  'SET firesteel.dialect = postgres; INSERT INTO t VALUES (2)',
])('a reader is refused: %s', async (sql) => {
  const reader = await logInAs('reader', address);
  await expect(reader.query(sql)).rejects.toThrow('[PERMISSION_DENIED] reader is a reader');
  expect((await reader.query('SELECT x, f(), g.* FROM v, global_temp.g')).rows).toEqual([['1', '1', '1']]);
  expect(existsSync(exported)).toBe(false);
});

test('a kind of statement that is not listed for readers is refused to them', () => {
  const unlisted = { kind: 'unheardOf' } as unknown as Statement;
  expect(() => checkMayRun(unlisted, { user: 'ada', role: 'reader', isConfined: true })).toThrow('PERMISSION_DENIED');
  expect(() => checkMayRun(unlisted, { user: 'ada', role: 'writer', isConfined: true })).not.toThrow();
});

test('a reader may keep temporary objects', async () => {
  const reader = await logInAs('reader', address);
  await reader.query(`
    CREATE TEMP TABLE kept (x INT); INSERT INTO kept VALUES (5); CREATE TEMP VIEW both AS SELECT x FROM kept;
    CREATE TEMPORARY FUNCTION twice(x INT) RETURNS INT RETURN 2 * x; DECLARE extra = 1; SET a = b; USE default`);
  expect((await reader.query('SELECT twice(x) + extra FROM both')).rows).toEqual([['11']]);
  await reader.query('DROP VIEW both; DROP TABLE kept; DROP TEMPORARY FUNCTION twice');
});

test("a reader sees a writer's rows through a cache, and the catalogs tell the two apart", async () => {
  const [reader, writer] = [await logInAs('reader', address), await logInAs('writer', address)];
  await writer.query('CREATE TABLE cached (x INT); CACHE TABLE cached; INSERT INTO cached VALUES (7)');
  const sql = "SELECT x, current_user, has_table_privilege('cached', 'INSERT') FROM cached";
  expect((await reader.query(sql)).rows).toEqual([['7', 'reader', 'f']]);
  expect((await writer.query(sql)).rows).toEqual([['7', 'writer', 't']]);
});

test('users see and stop their own queries only, and an admin all', async () => {
  const [runner, sameUser, writer, admin] = await Promise.all(
    ['reader', 'reader', 'writer', 'admin'].map((user) => logInAs(user, address)),
  );
  const [[pid]] = (await runner.query('SELECT pg_backend_pid()')).rows;
  const watch = `SELECT query FROM pg_stat_activity WHERE pid = ${pid} AND state = 'active'`;
  for (const stopper of [sameUser, admin]) {
    const failure = runner.query(`${ENDLESS_QUERY} /* password hunter2 */`).catch((thrown: Error) => thrown.message);
    const seen = async (): Promise<unknown> => (await stopper.query(watch)).rows;
    await expect.poll(seen, { timeout: 30_000 }).toEqual([[`${ENDLESS_QUERY} /**********(redacted)*/`]]);
    expect((await writer.query(watch)).rows).toEqual([]);
    const attempts = await writer.query(`SELECT pg_cancel_backend(${pid}), pg_terminate_backend(${pid})`);
    expect(attempts.rows).toEqual([['f', 'f']]);
    expect((await stopper.query(`SELECT pg_cancel_backend(${pid})`)).rows).toEqual([['t']]);
    expect(await failure).toContain('QUERY_CANCELED');
  }
});
