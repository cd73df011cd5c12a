import { join } from 'node:path';
import type pg from 'pg';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { ROOT, scratchFolder } from '../../test/support/built.ts';
import { connectPg, ENDLESS_QUERY } from '../../test/support/clients.ts';
import { startCuttingProxy } from '../../test/support/cutting-proxy.ts';
import { CLI, type ServerProcess, serve, succeed } from '../../test/support/processes.ts';
import { PASSWORD, putUsers } from '../../test/support/users.ts';
import { testClient } from '../clients/exercise.ts';
import { pythonProgram } from '../clients/python/command.ts';
import { answersOf, connectWithData, disagreements, TOOLS } from '../postgres-dialect/statements.ts';
import { type SparkConnect, startSparkConnect, tableDefinitions } from '../support/spark-connect.ts';
import { requireSuites, scoreServer } from '../support/suites.ts';
import { tpcData } from '../support/tpc-data.ts';

const ROWS = 1_000_000;
const MANY_ROWS = `SELECT id FROM range(0, ${ROWS}, 1, 8)`;
const UTC = ['--conf', 'spark.sql.session.timeZone=UTC'];
const START_MS = 900_000;

let spark: SparkConnect;

beforeAll(async () => {
  spark = await startSparkConnect(ROOT, process.env.FIRESTEEL_SPARK_MASTER);
}, START_MS);

afterAll(() => spark.stop());

function serveCluster(url = spark.url): Promise<ServerProcess> {
  return serve([...CLI, '--remote', url, '--threads', '1', ...UTC]);
}

async function column(client: pg.Client, text: string): Promise<unknown[]> {
  return (await client.query({ text, rowMode: 'array' })).rows.map(([value]) => value);
}

test("the first steps give Spark's answers", async (context) => {
  requireSuites(context);
  await scoreServer(await serveCluster(), 'spark-suite/cases/first-steps.sql.out', 100, ['--no-fixtures']);
});

test("psql describes the cluster's tables, and copies into one", async () => {
  const { port } = await serveCluster();
  const input = `CREATE TABLE notes (id INT, body VARCHAR(9) COMMENT 'Short');
    \\copy notes FROM stdin CSV\n1,it's\n\\.\n\\dt notes\n\\d notes\nSELECT * FROM notes;`;
  const output = await succeed(['psql', '-h', '127.0.0.1', '-p', `${port}`, '-XqAt', '-v', 'ON_ERROR_STOP=1'], {
    input,
  });
  expect(output).toMatch(/^default\|notes\|table\|.*\nid\|integer\|.*\nbody\|.*\n1\|it's\n$/);
});

test('a reader keeps temporary objects, and changes nothing else', async () => {
  const users = join(scratchFolder(), 'users.json');
  await putUsers(users, { ada: 'writer', bob: 'reader' });
  const server = await serve([...CLI, '--remote', spark.url, '--threads', '1', '--users', users]);
  const [ada, bob] = await Promise.all(['ada', 'bob'].map((user) => connectPg(server, { user, password: PASSWORD })));
  await ada.query('CREATE OR REPLACE VIEW shared AS SELECT 1 AS n');
  await bob.query('CREATE TEMP VIEW own AS SELECT n + 1 AS n FROM shared');
  expect(await column(bob, 'SELECT n FROM own')).toEqual([2]);
  await expect(ada.query('SELECT n FROM own')).rejects.toMatchObject({ code: '42P01' });
  await bob.query('DROP VIEW own');
  for (const sql of ['DROP VIEW shared', 'CREATE TABLE t (n INT)', "EXECUTE IMMEDIATE 'DROP VIEW shared'"]) {
    await expect(bob.query(sql)).rejects.toThrow('PERMISSION_DENIED');
  }
  const script = 'CREATE FUNCTION f() RETURNS INT LANGUAGE javascript AS $$ return 1 $$';
  await expect(ada.query(script)).rejects.toThrow('JavaScript functions on a cluster');
});

test('a cancel ends the job, so that the next one gets the cores', async () => {
  const client = await connectPg(await serveCluster());
  await client.query('SELECT count(*) FROM range(10)');
  await client.query("SET statement_timeout = '5s'");
  await expect(client.query(ENDLESS_QUERY)).rejects.toMatchObject({ code: '57014' });
  await client.query("SET statement_timeout = '2min'");
  expect(await column(client, 'SELECT sum(id) FROM range(1000)')).toEqual(['499500']);
});

test('a result survives cuts of the connection', async () => {
  const proxy = await startCuttingProxy(spark.port, 2 << 20);
  const ids = await column(await connectPg(await serveCluster(`sc://127.0.0.1:${proxy.port}`)), MANY_ROWS);
  expect(proxy.cutCount).toBeGreaterThan(1);
  expect(ids.length).toBe(ROWS);
  expect(ids.findIndex((id, at) => id !== `${at}`)).toBe(-1);
});

test("BI tools' statements give the local rows, or are refused", async () => {
  const servers = [await serveCluster(), await serve([...CLI, '--threads', '1', ...UTC])];
  const [remote, local] = await Promise.all(
    servers.map(({ port }) => connectWithData({ port, user: 'ada', database: 'pg' })),
  );
  onTestFinished(async () => void (await Promise.all([remote.end(), local.end()])));
  let total = 0;
  const different: object[] = [];
  for (const tool of TOOLS.filter((name) => name !== 'language')) {
    const expected = await answersOf(local, tool);
    total += expected.length;
    different.push(...disagreements(tool, await answersOf(remote, tool), expected));
  }
  console.log(`${total - different.length} of ${total} statements give the local rows.`);
  for (const each of different)
    expect.soft(each).toMatchObject({ ours: { error: expect.stringContaining('NOT_IMPLEMENTED') } });
  expect(different.length / total).toBeLessThanOrEqual(0.05);
});

const NODE_POSTGRES = [process.execPath, 'conformance/clients/node/node-postgres.js'];
const address = (): string => spark.url;
testClient({ name: 'node-postgres', command: NODE_POSTGRES, marker: '$', writes: 1 }, address);
testClient({ name: 'psycopg 3', command: pythonProgram('with_psycopg3'), marker: '%s', writes: 2 }, address);
testClient({ name: 'SQLAlchemy', command: pythonProgram('with_sqlalchemy'), marker: '%s', writes: 1 }, address);

test("every TPC-H query gives Spark's answer", async (context) => {
  requireSuites(context);
  const server = await serveCluster();
  await (await connectPg(server)).query(tableDefinitions(tpcData(ROOT, 'tpch')).join(';'));
  await scoreServer(server, 'tpc/tpch.sql.out', 100, ['--no-fixtures', '--show', '5']);
});

test('killing Spark gives a clear error, and the connection works again once Spark is back', async () => {
  const client = await connectPg(await serveCluster());
  await client.query('CREATE TEMP VIEW mine AS SELECT 1');
  const running = expect(client.query(ENDLESS_QUERY)).rejects.toThrow('CLUSTER_UNAVAILABLE');
  await new Promise((resolve) => setTimeout(resolve, 2000));
  await spark.stop();
  await running;
  spark = await startSparkConnect(ROOT, 'local[1]', spark.port);
  await expect(client.query('SELECT * FROM mine')).rejects.toThrow('CLUSTER_SESSION_LOST');
  expect(await column(client, 'SELECT 6 * 7')).toEqual([42]);
});
