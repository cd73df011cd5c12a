import { tableFromIPC } from 'apache-arrow';
import { expect, test } from 'vitest';
import { useServer } from '../support/built.ts';
import { ENDLESS_QUERY } from '../support/clients.ts';
import { type HttpAnswer, listenWithHttp, send, sendForJson } from '../support/http.ts';

const server = useServer({}, { uiPort: 0 });

function post(body: unknown, accept?: string): Promise<HttpAnswer> {
  return send(server.address, '/api/sql', body, accept ? { accept } : {});
}

async function json(sql: string, parameters?: unknown): Promise<Record<string, unknown>> {
  return JSON.parse((await post({ sql, parameters })).text);
}

async function metric(name: string): Promise<number> {
  const lines = (await send(server.address, '/metrics')).text.split('\n');
  return Number(lines.find((line) => line.startsWith(`${name} `))?.slice(name.length));
}

test('JSON keeps BIGINT and DECIMAL exact, at any depth', async () => {
  const answer = await json(`SELECT 9223372036854775807 AS big, 12345678901234567890.10 AS exact, 7 AS small,
    named_struct('ids', array(9007199254740993, NULL)) AS nested, double('NaN') AS nan, X'00ff' AS bytes`);
  expect(answer.rows).toEqual([
    ['9223372036854775807', '12345678901234567890.10', 7, { ids: ['9007199254740993', null] }, 'NaN', 'AP8='],
  ]);
  expect(answer.columns).toContainEqual({ name: 'exact', type: 'decimal(22,2)' });
});

test('a long result arrives whole and in order', async () => {
  const { rows, rowCount } = await json('SELECT int(id) FROM range(300000)');
  expect(rowCount).toBe(300_000);
  expect((rows as number[][]).filter(([id], index) => id === index).length).toBe(300_000);
});

test("the answer is the last statement's", async () => {
  expect(await json('SET spark.sql.ansi.enabled=false; SELECT 1; SELECT 1 / 0;; -- done')).toMatchObject({
    rows: [[null]],
  });
  expect(await json('SELECT 1; CREATE TEMP VIEW v AS SELECT 2')).toMatchObject({
    columns: [],
    rows: [],
    command: 'CREATE VIEW',
  });
  expect(await json('SELECT * FROM v')).toMatchObject({ error: { errorClass: 'TABLE_OR_VIEW_NOT_FOUND' } });
});

test('a ROLLBACK that undoes nothing says so', async () => {
  const { notices } = await json('BEGIN; CREATE TABLE kept AS SELECT 1 AS n; ROLLBACK');
  expect(notices).toEqual([expect.stringContaining('undoes nothing')]);
});

test('parameters stay values', async () => {
  expect((await json('SELECT ?, ? + 1', ["'; --", 2])).rows).toEqual([["'; --", 3]]);
  expect((await json('SELECT size(:list), :nothing', { list: [1, 2], nothing: null })).rows).toEqual([[2, null]]);
});

test('CSV is exact, and a download holds no formula', async () => {
  const sql = `SELECT '=1+1' AS \`@a\`, -2.5 AS b, '' AS c, NULL AS d, ' -x,"y"' AS e`;
  expect((await post({ sql }, 'text/html, text/*;q=0.5')).text).toBe('@a,b,c,d,e\n=1+1,-2.5,"",," -x,""y"""\n');
  const download = await send(server.address, '/console/download', { sql, format: 'csv' });
  expect(download.text).toBe(`\uFEFF'@a,b,c,d,e\n'=1+1,-2.5,"",,"' -x,""y"""\n`);
});

test.each([0, 50_000])('an Arrow stream of %i rows has its schema', async (count) => {
  const { bytes } = await post(
    { sql: `SELECT id, string(id) AS text FROM range(${count})` },
    'application/vnd.apache.arrow.stream',
  );
  const table = tableFromIPC(bytes);
  expect([table.numRows, table.schema.names]).toEqual([count, ['id', 'text']]);
  expect([...(table.getChild('text') ?? [])].every((text, index) => text === `${index}`)).toBe(true);
});

test('an error has its class and position, in any format', async () => {
  const { status, text } = await post({ sql: 'SELECT id, 1 / id FROM range(2)' }, 'text/csv');
  expect([status, JSON.parse(text).error]).toMatchObject([
    400,
    { errorClass: 'DIVIDE_BY_ZERO', sqlState: '22012', position: 11 },
  ]);
});

test('a late error breaks the response off', async () => {
  await expect(post({ sql: 'SELECT id, 1 / (id - 500000) FROM range(600000)' }, 'text/csv')).rejects.toThrow(/aborted/);
});

test.each([
  [{ query: 'SELECT 1' }, undefined, 400],
  [{ sql: 1 }, undefined, 400],
  [{ sql: 'SELECT ?', parameters: [2 ** 53] }, undefined, 400],
  [{ sql: 'SELECT 1' }, 'image/png', 406],
])('the request %j for %s gets %i', async (body, accept, status) => {
  const answer = await post(body, accept);
  expect([answer.status, JSON.parse(answer.text).error.errorClass]).toEqual([status, 'INVALID_HTTP_REQUEST']);
});

test('a client that leaves cancels its query, and the metrics count it', async () => {
  const cancelled = 'firesteel_queries_total{outcome="cancelled"}';
  const before = await metric(cancelled);
  const leaving = new AbortController();
  const options = { method: 'POST', headers: { 'content-type': 'application/json' }, signal: leaving.signal };
  const asked = fetch(`http://127.0.0.1:${server.address.uiPort}/api/sql`, {
    ...options,
    body: JSON.stringify({ sql: ENDLESS_QUERY }),
  });
  await expect.poll(() => metric('firesteel_queries_running'), { timeout: 30_000 }).toBe(1);
  leaving.abort();
  await expect(asked).rejects.toThrow();
  await expect.poll(() => metric(cancelled), { timeout: 30_000 }).toBe(before + 1);
  expect(await metric('firesteel_queries_running')).toBe(0);
});

test("the server's statement_timeout applies", async () => {
  const address = await listenWithHttp({ conf: { statement_timeout: '200ms' } });
  expect(await sendForJson(address, '/api/sql', { sql: ENDLESS_QUERY })).toMatchObject({
    error: { errorClass: 'QUERY_CANCELED' },
  });
});

test('each route in the OpenAPI document answers', async () => {
  const { paths } = await sendForJson<{ paths: Record<string, object> }>(server.address, '/api/openapi.json');
  const answers = Object.entries(paths).map(([path, methods]) =>
    send(server.address, path, 'post' in methods ? { sql: '' } : undefined),
  );
  expect((await Promise.all(answers)).map(({ status }) => status)).toEqual([200, 200, 200]);
});
