import type pg from 'pg';
import { expect, test } from 'vitest';
import { scratchFolder, startBuilt, useServer } from '../support/built.ts';
import { connectPg } from '../support/clients.ts';

const server = useServer();

interface Connection {
  readonly client: pg.Client;
  readonly notices: string[];
  row(text: string, values?: unknown[]): Promise<unknown[]>;
}

async function connect(database: string, address = server.address): Promise<Connection> {
  const client = await connectPg(address, { database });
  const notices: string[] = [];
  client.on('notice', ({ message }) => notices.push(String(message)));
  const row = async (text: string, values?: unknown[]): Promise<unknown[]> =>
    (await client.query({ text, values, rowMode: 'array' })).rows[0];
  return { client, notices, row };
}

test('auto reads valid Spark as Spark, and anything else as Postgres, with one notice', async () => {
  const { row, notices } = await connect('firesteel');
  expect(await row('SELECT 7 / 2')).toEqual([3.5]);
  expect(notices).toEqual([]);
  expect(await row("SELECT 7 / 2 WHERE 'a' ~ 'a'")).toEqual([3]);
  expect(await row("SELECT 7 / 2, strpos('ab', 'b')")).toEqual([3, 2]);
  expect(notices).toEqual([expect.stringContaining('read as Postgres')]);
});

test('each statement of a text gets its own dialect', async () => {
  const { client } = await connect('firesteel');
  const text = "SELECT $$;$$ AS a; SELECT 7 / 2 AS a; SET firesteel.dialect = postgres; SELECT 7 / 2 AS a -- ';";
  const results = [await client.query(text)].flat();
  expect(results.map(({ rows }) => rows[0].a)).toEqual([';', 3.5, undefined, 3]);
});

test('an error while running never falls back', async () => {
  const { row } = await connect('firesteel');
  await expect(row("SELECT a[1] FROM (SELECT split(string(id), ',') AS a FROM range(1))")).rejects.toThrow(
    'INVALID_ARRAY_INDEX',
  );
});

test.for([
  ["SELECT missing WHERE 'é' ~ 'a'", 'UNRESOLVED_COLUMN', 'missing'],
  ['SELECT transform(array(1), x -> x + missing)', 'UNRESOLVED_COLUMN', 'missing'],
  ["SELECT strpos('é', 'b'), missing", 'UNRESOLVED_COLUMN', 'missing'],
  ["SELECT 'é' ~ 'a' FROM FROM", 'PARSE_SYNTAX_ERROR', 'FROM'],
])('where both readings of %s fail, the one that got further is reported', async ([text, errorClass, culprit]) => {
  const { row } = await connect('firesteel');
  await expect(row(text)).rejects.toMatchObject({
    message: expect.stringContaining(errorClass),
    position: String(text.lastIndexOf(culprit) + 1),
  });
});

test('in auto, a double-quoted word is a column where one has that name', async () => {
  const text = 'SELECT "a", "b" FROM (SELECT 1 AS a)';
  const { row, notices, client } = await connect('firesteel');
  expect(await row(text)).toEqual([1, 'b']);
  expect(notices).toEqual([expect.stringContaining('double quotes')]);
  await client.query(`CREATE TEMP VIEW quoted AS ${text}; SET firesteel.dialect = spark`);
  expect(await row('SELECT * FROM quoted')).toEqual([1, 'b']);
  expect(await row(text)).toEqual(['a', 'b']);
});

test('version() and current_database() answer as Postgres, except in spark', async () => {
  const text = 'SELECT version(), current_database()';
  const { client } = await connect('sales');
  expect((await client.query(text)).rows).toEqual([
    { version: expect.stringMatching(/^PostgreSQL 16\./), current_database: 'sales' },
  ]);
  expect(await (await connect('spark')).row(text)).toEqual([expect.stringMatching(/^4\.1/), 'default']);
});

test('spark never falls back, but reads a query on the catalogs as Postgres', async () => {
  const { row, notices } = await connect('spark');
  await expect(row("SELECT 'a' ~ 'a'")).rejects.toThrow('PARSE_SYNTAX_ERROR');
  expect(await row("SELECT 7 / 2 FROM pg_namespace WHERE nspname ~ '^pg_cat'")).toEqual([3]);
  expect(await row('SELECT 7 / 2 FROM information_schema.schemata')).toEqual([3]);
  expect(await row('SELECT 7 / 2, pg_class FROM (SELECT 1 AS pg_class) /* pg_catalog.x */')).toEqual([3.5, 1]);
  expect(notices).toEqual([]);
});

test('the rule for backslashes follows the dialect until it is set', async () => {
  const { row, client } = await connect('firesteel');
  const state = async (): Promise<unknown[]> => [
    ...(await row('SHOW standard_conforming_strings')),
    ...(await row("SELECT 'a\\tb'")),
  ];
  expect(await state()).toEqual(['off', 'a\tb']);
  await client.query('SET firesteel.dialect = postgres');
  expect(await state()).toEqual(['on', 'a\\tb']);
  await client.query('SET standard_conforming_strings = off');
  expect(await state()).toEqual(['off', 'a\tb']);
});

test('parameters take their types from their context', async () => {
  const { row, client } = await connect('pg');
  const text = "SELECT 7 / $1, 2 = ANY($2), (date '2024-01-31' + $3::interval)::text, $4 || 'b', 1.5 * $5 LIMIT $6";
  expect(await row(text, [2, [1, 2], '1 month', 'a', '0.25', 1])).toEqual([
    3,
    true,
    '2024-02-29 00:00:00',
    'ab',
    '0.375',
  ]);
  await client.query('CREATE TEMP TABLE bound (n int, due date, body jsonb)');
  await client.query('INSERT INTO bound VALUES ($1, $2, $3)', [1, '2024-01-02', { b: 1, a: 2 }]);
  expect(await row('SELECT n, body::text FROM bound WHERE due > $1 AND n IN ($2, $3)', ['2024-01-01', 1, 2])).toEqual([
    1,
    '{"a": 2, "b": 1}',
  ]);
});

test.for(['SELECT 1::money', "SELECT to_number('1', '9')", 'UPDATE t SET a = 1', 'CREATE TABLE t (a int PRIMARY KEY)'])(
  '%s is not implemented',
  async (text) => {
    await expect((await connect('pg')).row(text)).rejects.toThrow('NOT_IMPLEMENTED');
  },
);

test('after a restart, a view keeps its dialect and a column its Postgres type', async () => {
  const warehouse = scratchFolder();
  async function session(database: string, work: (connection: Connection) => Promise<unknown>): Promise<void> {
    const firesteel = await startBuilt({ warehouse });
    const connection = await connect(database, await firesteel.listen({ port: 0 }));
    connection.client.on('error', () => {});
    await work(connection).finally(() => firesteel.close());
  }
  await session('firesteel', async ({ client }) => {
    await client.query(
      "CREATE VIEW in_spark AS SELECT 7 / 2 AS n; CREATE VIEW fell_back AS SELECT 7 / strpos('ab', 'b')",
    );
    await client.query("CREATE TABLE documents (body jsonb); INSERT INTO documents VALUES ('[1]')");
  });
  for (const database of ['spark', 'pg']) {
    await session(database, async ({ row }) => {
      expect(await row('SELECT * FROM in_spark, fell_back, documents')).toEqual([3.5, 3, [1]]);
    });
  }
});

test('a statement that overflows the stack of the Postgres parser fails alone', async () => {
  const { row } = await connect('pg');
  await expect(row(`SELECT 1${' + 1'.repeat(100_000)}`)).rejects.toThrow('FAILED_TO_PARSE_TOO_COMPLEX');
  expect(await row('SELECT 7 / 2')).toEqual([3]);
});
