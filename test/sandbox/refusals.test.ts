import { expect, test } from 'vitest';
import { useServer } from '../support/built.ts';
import { connectPg } from '../support/clients.ts';
import { creation, firstColumn } from './statements.ts';

const server = useServer({ threads: 1 });

async function resultOf(body: string): Promise<unknown> {
  const session = server.firesteel.session();
  await session.query(creation('f(given ARRAY<INT>) RETURNS STRING', body));
  return (await firstColumn(session, 'SELECT f(array(1))'))[0];
}

test.for(['process', 'require', 'fetch', 'console', 'setTimeout', 'WebAssembly', 'std', 'os'])(
  'there is no %s',
  async (name) => {
    await expect(resultOf(`return String(${name})`)).rejects.toThrow(/FAILED_EXECUTE_UDF.*not defined/);
  },
);

test("an argument's constructor belongs to the sandbox", async () => {
  expect(await resultOf("return given.constructor.constructor('return typeof process')()")).toBe('undefined');
});

test('no module can be imported', async () => {
  await expect(resultOf("return import('node:fs')")).rejects.toThrow('no SQL type holds a Promise');
});

test("the sandbox's objects are not the server's", async () => {
  await resultOf("Object.prototype.marked = 'yes'; return ''");
  await server.firesteel.registerUdf('marked', { args: [], returns: 'BOOLEAN', fn: () => 'marked' in {} });
  expect(await firstColumn(server.firesteel.session(), 'SELECT marked()')).toEqual([false]);
});

test('globals are shared neither between functions nor between queries', async () => {
  const session = server.firesteel.session();
  const counting = 'globalThis.calls = (globalThis.calls ?? 0) + 1; return calls';
  for (const name of ['a', 'b']) await session.query(creation(`${name}() RETURNS INT NOT DETERMINISTIC`, counting));
  for (let round = 0; round < 2; round++) {
    expect(await firstColumn(session, 'SELECT a() * 10 + b() FROM range(3)')).toEqual([11, 22, 33]);
  }
});

const HOARD = 'const all = []; for (;;) all.push(new Uint8Array(2 ** 20))';

test.for([
  ['memory', HOARD, /MEMORY_LIMIT_EXCEEDED.*128 MB/],
  ['memory, with the error caught', `try { ${HOARD} } catch {} return 'fine'`, /MEMORY_LIMIT_EXCEEDED/],
  ['one allocation', 'return String(new ArrayBuffer(2 ** 30))', /MEMORY_LIMIT_EXCEEDED/],
  ['the stack', 'const down = () => down() + 1; return down()', /FAILED_EXECUTE_UDF.*stack/],
  ['the stack, in the parser', "return JSON.parse('['.repeat(1e6))", /FAILED_EXECUTE_UDF.*stack/],
  ['the stack, by a cycle', 'const cycle = []; cycle.push(cycle); return cycle', /FAILED_EXECUTE_UDF.*stack/],
  ['a result', "return 'x'.repeat(2 ** 24)", /VALUE_TOO_LARGE/],
  ['results of another type', 'return 1', /FAILED_EXECUTE_UDF.*expected STRING/],
  ['too many results', "JSON.stringify = () => '[1, 2]'", /FAILED_EXECUTE_UDF.*cannot be read/],
  ['no results', "JSON.stringify = () => '[]'", /FAILED_EXECUTE_UDF.*cannot be read/],
  ['an error without text', 'throw Object.create(null)', /FAILED_EXECUTE_UDF/],
] as const)('a function that overdoes it fails only its query: %s', async ([, body, error]) => {
  await expect(resultOf(body)).rejects.toThrow(error);
  expect(await resultOf("return 'next'")).toBe('next');
});

test.for([
  'for (;;) {}',
  'for (;;) try { for (;;) {} } catch {}',
  "return /^(a+)+$/.test('a'.repeat(60) + '!')",
  'for (;;) new Promise(() => { for (;;) {} })',
  'return Array.prototype.includes.call({ length: 2 ** 53 }, 1)',
  'throw { toString() { for (;;) {} } }',
])('a timeout stops %s', async (body) => {
  const client = await connectPg(server.address);
  await client.query(creation('endless() RETURNS BOOLEAN', body));
  await client.query('SET statement_timeout = 200');
  await expect(client.query('SELECT endless()')).rejects.toMatchObject({ code: '57014' });
  await client.query('SET statement_timeout = 0');
  expect((await client.query('SELECT 1 AS one')).rows).toEqual([{ one: 1 }]);
});

test('a timeout stops a body that runs while it is being checked', async () => {
  const client = await connectPg(server.address);
  await client.query('SET statement_timeout = 200');
  const body = '}); Array.prototype.includes.call({ length: 2 ** 53 }, 1); (function () {';
  await expect(client.query(creation('early() RETURNS INT', body))).rejects.toMatchObject({ code: '57014' });
});
