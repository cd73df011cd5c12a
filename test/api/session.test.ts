import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Table, tableFromArrays, Utf8, vectorFromArray } from 'apache-arrow';
import { expect, test } from 'vitest';
import { ROOT, startBuilt, useServer } from '../support/built.ts';
import { connectPg, ENDLESS_QUERY } from '../support/clients.ts';

const server = useServer({ folders: [join(ROOT, 'samples')] });

test('each SQL type has one JavaScript type', async () => {
  const [row] = await server.firesteel.session().query(`
    SELECT 1 AS int, 1L AS long, 1.10 AS decimal, 0.5D AS double, X'01' AS bytes, NULL AS nothing,
      DATE'2024-02-29' AS date, TIMESTAMP'2024-02-29 01:02:03.000004' AS instant, INTERVAL 25 HOURS AS span,
      array(1L) AS array, map(1, 'a') AS map, named_struct('flag', true) AS struct`);
  expect(row).toEqual({
    int: 1,
    long: 1n,
    decimal: '1.10',
    double: 0.5,
    bytes: Uint8Array.of(1),
    nothing: null,
    date: '2024-02-29',
    instant: '2024-02-29T01:02:03.000004Z',
    span: { months: 0, days: 1, microseconds: 3_600_000_000n },
    array: [1n],
    map: new Map([[1, 'a']]),
    struct: { flag: true },
  });
});

test('columns of one name do not hide each other', async () => {
  expect(await server.firesteel.session().query('SELECT 1 AS x, 2 AS x')).toEqual([{ x: 1, x_2: 2 }]);
});

test('parameters are positional or named', async () => {
  const session = server.firesteel.session();
  expect(await session.query('SELECT ? + 1 AS a, ? AS b', [1, "it's"])).toEqual([{ a: 2, b: "it's" }]);
  expect(await session.query('SELECT $2 AS a, $1 AS b', [2n ** 60n, [1, 2.5]])).toEqual([
    { a: [1, 2.5], b: 2n ** 60n },
  ]);
  expect(await session.query('SELECT :at AS at', { at: new Date(0) })).toEqual([{ at: '1970-01-01T00:00:00Z' }]);
  await expect(session.query('SELECT ?', [[1, 'a']])).rejects.toMatchObject({ errorClass: 'INVALID_ARGUMENT' });
});

test('a script gives the rows of its last statement', async () => {
  const session = server.firesteel.session();
  expect(await session.query('SELECT 1 AS a; SELECT count(*) AS n FROM stations')).toEqual([{ n: 8n }]);
  expect(await session.query('SELECT 1; CREATE TEMP VIEW v AS SELECT 1')).toEqual([]);
});

test('an error carries its class, and leaves the session usable', async () => {
  const session = server.firesteel.session();
  const error = { errorClass: 'TABLE_OR_VIEW_NOT_FOUND', sqlState: '42P01', position: 14 };
  await expect(session.query('SELECT * FROM nowhere')).rejects.toMatchObject(error);
  const endless = session.query(ENDLESS_QUERY);
  await sleep(100);
  session.cancel();
  await expect(endless).rejects.toMatchObject({ errorClass: 'QUERY_CANCELED' });
  expect(await session.query('SELECT 1 AS one')).toEqual([{ one: 1 }]);
});

test('a result can be an Arrow table, even an empty one', async () => {
  const session = server.firesteel.session();
  const table = await session.queryArrow("SELECT id, nullif('n' || id, 'n1') AS name FROM range(20000) ORDER BY id");
  expect(table.numRows).toBe(20_000);
  expect([1, 19_999].map((row) => table.get(row)?.toJSON())).toEqual([
    { id: 1n, name: null },
    { id: 19_999n, name: 'n19999' },
  ]);
  expect(String((await session.queryArrow('SELECT 1 AS x LIMIT 0')).schema.fields)).toBe('x: Int32');
});

test("an Arrow table is a view of the session's own", async () => {
  const session = server.firesteel.session();
  const pets = tableFromArrays({ kind: ['cat', 'dog', 'cat'], weight: Float64Array.of(4, 20, 5) });
  await session.registerView('pets', pets);
  await session.registerView('homes', new Table({ kind: vectorFromArray(['cat', null], new Utf8()) }));
  const sql = 'SELECT kind, sum(weight) AS total FROM pets JOIN homes USING (kind) GROUP BY kind';
  expect(await session.query(sql)).toEqual([{ kind: 'cat', total: 9 }]);
  await expect(server.firesteel.session().query('SELECT * FROM pets')).rejects.toThrow(/TABLE_OR_VIEW_NOT_FOUND/);
});

test("Postgres clients see the API's global views", async () => {
  await server.firesteel.session().query('CREATE GLOBAL TEMP VIEW answer AS SELECT 42 AS n');
  const client = await connectPg(server.address);
  expect((await client.query('SELECT * FROM global_temp.answer')).rows).toEqual([{ n: 42 }]);
});

test('closing fails what is running', async () => {
  const firesteel = await startBuilt({ threads: 1 });
  const outcome = firesteel
    .session()
    .query(ENDLESS_QUERY)
    .catch((error) => error);
  await firesteel.close();
  expect(await outcome).toMatchObject({ sqlState: expect.stringMatching(/^57/) });
});
