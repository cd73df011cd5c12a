import { serialize } from 'pg-protocol';
import { expect, test } from 'vitest';
import { useServer } from '../support/built.ts';
import { connectPg, connectWire, exchange, namesOf, rowsOf } from '../support/clients.ts';

const server = useServer();
const { parse, bind, describe, execute, flush, sync, close, query } = serialize;

function extended(text: string, values: unknown[] = []): Buffer[] {
  return [parse({ text }), bind({ values }), execute()];
}

test('a simple query runs its statements in turn, and stops at an error', async () => {
  const client = await connectWire(server.address);
  const replies = await exchange(client, query('SELECT * FROM range(2); SELECT missing; SELECT 3'));
  expect(namesOf(replies)).toEqual([
    'rowDescription',
    'dataRow',
    'dataRow',
    'commandComplete',
    'error',
    'readyForQuery',
  ]);
  expect(replies[3]).toMatchObject({ text: 'SELECT 2' });
});

test.for(['', ' ; ', '-- ping', '/* ping */'])('%j is an empty query', async (sql) => {
  const client = await connectWire(server.address);
  expect(namesOf(await exchange(client, query(sql)))).toEqual(['emptyQuery', 'readyForQuery']);
  expect(namesOf(await exchange(client, ...extended(sql), sync()))).toContain('emptyQuery');
});

test('an error has its class, SQLSTATE and position in characters', async () => {
  const client = await connectPg(server.address);
  await expect(client.query("SELECT '😀', totl FROM VALUES (1) t(total)")).rejects.toMatchObject({
    message: expect.stringMatching(/^\[UNRESOLVED_COLUMN\.WITH_SUGGESTION\] /),
    code: '42703',
    position: '13',
  });
  await expect(client.query('SELECT 1 / id FROM range(1)')).rejects.toMatchObject({ code: '22012', position: '8' });
  const throughView = 'CREATE TEMP VIEW v AS SELECT 1 / id AS x FROM range(1); SELECT abs(x) FROM v';
  await expect(client.query(throughView)).rejects.toMatchObject({ code: '22012', position: undefined });
  expect((await client.query('SELECT 1 AS one')).rows).toEqual([{ one: 1 }]);
});

test('a named statement is described once and run many times', async () => {
  const client = await connectWire(server.address);
  const text = 'SELECT id FROM range(100) WHERE id = $1';
  const described = await exchange(
    client,
    parse({ name: 'find', text }),
    describe({ type: 'S', name: 'find' }),
    sync(),
  );
  expect(described.slice(1, 3)).toMatchObject([{ dataTypeIDs: [20] }, { fields: [{ name: 'id', dataTypeID: 20 }] }]);
  for (let id = 0; id < 10; id++) {
    const replies = await exchange(client, bind({ statement: 'find', values: [`${id}`] }), execute(), sync());
    expect(namesOf(replies)).toEqual(['bindComplete', 'dataRow', 'commandComplete', 'readyForQuery']);
    expect(rowsOf(replies)).toEqual([[`${id}`]]);
  }
  const closed = await exchange(client, close({ type: 'S', name: 'find' }), bind({ statement: 'find' }), sync());
  expect(closed).toMatchObject([{ name: 'closeComplete' }, { code: '26000' }, { name: 'readyForQuery' }]);
});

test('a prepared statement whose column types have changed fails', async () => {
  const client = await connectPg(server.address);
  const prepared = { name: 'all', text: 'SELECT * FROM shifting' };
  await client.query('CREATE TEMP VIEW shifting AS SELECT 1 AS x');
  expect((await client.query(prepared)).rows).toEqual([{ x: 1 }]);
  await client.query("CREATE OR REPLACE TEMP VIEW shifting AS SELECT 'one' AS x");
  await expect(client.query(prepared)).rejects.toThrow(/STALE_PREPARED_STATEMENT/);
});

test('after an error, a pipeline is skipped up to Sync', async () => {
  const client = await connectWire(server.address);
  const steps = ['SELECT 1', 'SELECT 1 / id FROM range(1)', 'CREATE TEMP VIEW skipped AS SELECT 1'];
  const replies = await exchange(client, ...steps.flatMap((sql) => extended(sql)), sync());
  expect(namesOf(replies).slice(-2)).toEqual(['error', 'readyForQuery']);
  expect(rowsOf(replies)).toEqual([['1']]);
  await expect(client.query('SELECT * FROM skipped')).rejects.toThrow(/TABLE_OR_VIEW_NOT_FOUND/);
});

test('Bind checks the number of parameters', async () => {
  const client = await connectWire(server.address);
  expect((await exchange(client, ...extended('SELECT $1 + 1'), sync()))[1]).toMatchObject({ code: '08P01' });
});

test('a portal gives every row once, in pages', async () => {
  const client = await connectWire(server.address);
  client.send(parse({ text: 'SELECT id FROM range(25000) ORDER BY id' }), bind());
  const pages: unknown[][][] = [];
  for (let last = ''; last !== 'commandComplete'; ) {
    client.send(execute({ rows: 7000 }), flush());
    const replies = await client.readUntil('portalSuspended', 'commandComplete', 'error');
    last = replies[replies.length - 1].name;
    expect(last).not.toBe('error');
    pages.push(rowsOf(replies));
  }
  expect(pages.map((page) => page.length)).toEqual([7000, 7000, 7000, 4000]);
  expect(pages.flat(2)).toEqual(Array.from({ length: 25_000 }, (_, id) => `${id}`));
});

test('a portal outlives Sync only inside a transaction block', async () => {
  const client = await connectWire(server.address);
  const open = [parse({ text: 'SELECT id FROM range(1000000000000)' }), bind({ portal: 'p' }), sync()];
  const fetchTwo = [execute({ portal: 'p', rows: 2 }), sync()];
  await client.query('BEGIN');
  await exchange(client, ...open);
  expect(rowsOf(await exchange(client, ...fetchTwo))).toEqual([['0'], ['1']]);
  expect((await client.query('SELECT 9')).rows).toEqual([['9']]);
  expect(rowsOf(await exchange(client, ...fetchTwo))).toEqual([['2'], ['3']]);
  await client.query('COMMIT');
  expect((await exchange(client, ...fetchTwo))[0]).toMatchObject({ code: '34000' });
});

test('the transaction status is reported, and a ROLLBACK after a write warns', async () => {
  const client = await connectWire(server.address);
  expect((await exchange(client, query('BEGIN; SELECT 1'))).at(-1)).toMatchObject({ status: 'T' });
  await client.query('SAVEPOINT s');
  expect(await exchange(client, query('ROLLBACK TO s'))).toMatchObject([{ text: 'ROLLBACK' }, { status: 'T' }]);
  expect(await exchange(client, query('ROLLBACK'))).toMatchObject([{ text: 'ROLLBACK' }, { status: 'I' }]);
  await client.query('BEGIN; CREATE TEMP VIEW kept AS SELECT 5');
  const [warning] = await exchange(client, query('ROLLBACK'));
  expect(warning).toMatchObject({ severity: 'WARNING', message: expect.stringContaining('the write stands') });
  expect((await client.query('SELECT * FROM kept')).rows).toEqual([['5']]);
});

test('a temp view is private, and a global one is shared and outlives its connection', async () => {
  const [owner, other] = [await connectPg(server.address), await connectPg(server.address)];
  await owner.query('CREATE TEMP VIEW mine AS SELECT 1 AS x; CREATE GLOBAL TEMP VIEW ours AS SELECT 2 AS x');
  expect((await owner.query('SELECT * FROM mine')).rows).toEqual([{ x: 1 }]);
  await expect(other.query('SELECT * FROM mine')).rejects.toMatchObject({ code: '42P01' });
  await owner.end();
  expect((await other.query('SELECT * FROM global_temp.ours')).rows).toEqual([{ x: 2 }]);
});

test.for([
  ['round(2.345D, $1)', '2', '2.35'],
  ['round(2.345, $1)', '1', '2.3'],
  ['percentile_approx(id, $1)', '1', '2'],
  ['ntile($1) OVER (ORDER BY id)', '3', '1'],
  ['lead(id, $1) OVER (ORDER BY id)', '2', '2'],
  ['sum(id) OVER (ORDER BY id ROWS BETWEEN CURRENT ROW AND $1 FOLLOWING)', '1', '1'],
  ['sort_array(array(1, 2), $1)', 'f', '{2,1}'],
  ['to_char(12, $1)', '000', '012'],
  ["date_part($1, DATE'2024-03-01')", 'month', '3'],
  [`from_json('{"a":1}', $1)`, 'a INT', '{"a":1}'],
])('a parameter may be the constant of %s', async ([expression, value, expected]) => {
  const client = await connectWire(server.address);
  const replies = await exchange(client, ...extended(`SELECT ${expression} FROM range(3)`, [value]), sync());
  expect(replies.find(({ name }) => name === 'error')).toBeUndefined();
  expect(rowsOf(replies)[0]).toEqual([expected]);
});
