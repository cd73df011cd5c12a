import { serialize } from 'pg-protocol';
import { describe, expect, test } from 'vitest';
import { useServer } from '../support/built.ts';
import { connectPg, connectWire, exchange, namesOf, rowsOf } from '../support/clients.ts';

const server = useServer();
const { parse, bind, execute, sync, query } = serialize;

describe.for(['spark', 'auto', 'pg'])('in the database %s', (database) => {
  test('a cursor gives each row once, moves forward, and ends with its transaction', async () => {
    const client = await connectWire(server.address, { database });
    const ids = async (sql: string): Promise<number[]> => (await client.query(sql)).rows.map(([id]) => Number(id));
    await client.query('BEGIN; DECLARE "Ids" NO SCROLL CURSOR FOR SELECT id FROM range(1, 100001)');
    expect(await ids('FETCH 2 FROM "Ids"')).toEqual([1, 2]);
    expect(await ids('MOVE FORWARD 70000 IN "Ids"; FETCH "Ids"')).toEqual([70_003]);
    expect(await ids('FETCH ABSOLUTE 80000 "Ids"; FETCH RELATIVE 5 "Ids"')).toEqual([80_000, 80_005]);
    await expect(ids('FETCH PRIOR FROM "Ids"')).rejects.toMatchObject({ code: '0A000' });
    expect(await exchange(client, query('FETCH ALL FROM "Ids"'))).toContainEqual(
      expect.objectContaining({ text: 'FETCH 19995' }),
    );
    expect(await ids('FETCH "Ids"')).toEqual([]);
    await expect(ids('COMMIT; FETCH "Ids"')).rejects.toMatchObject({ code: '34000' });
  });

  test('PREPARE and Parse share their names, which DEALLOCATE frees', async () => {
    const client = await connectWire(server.address, { database });
    await client.query('PREPARE plus (bigint, decimal(4, 1)) AS SELECT $1 + $2');
    expect((await client.query("EXECUTE plus (1 + 1, '0.5')")).rows).toEqual([['2.5']]);
    const bound = await exchange(client, bind({ statement: 'plus', values: ['3', '0.5'] }), execute(), sync());
    expect(rowsOf(bound)).toEqual([['3.5']]);
    await expect(client.query('EXECUTE plus (1)')).rejects.toThrow('takes 2 arguments');
    await expect(client.query('PREPARE plus AS SELECT 1')).rejects.toMatchObject({ code: '42P05' });
    await exchange(client, parse({ name: 'one', text: 'SELECT 1' }), sync());
    expect((await client.query('DEALLOCATE plus; EXECUTE one')).rows).toEqual([['1']]);
    await expect(client.query('EXECUTE plus (1, 2)')).rejects.toMatchObject({ code: '26000' });
    await expect(client.query('DEALLOCATE ALL; EXECUTE one')).rejects.toMatchObject({ code: '26000' });
  });

  test('SET LOCAL lasts until the transaction ends', async () => {
    const client = await connectWire(server.address, { database, application_name: 'outer' });
    const show = 'SHOW application_name';
    const local = (name: string): string => `SET LOCAL application_name = '${name}'`;
    const { rows } = await client.query(`BEGIN; ${local('a')}; ${local('b')}; ${show}; COMMIT; ${show}`);
    expect(rows).toEqual([['b'], ['outer']]);
  });

  test.for([
    ['CLOSE ALL', 'CLOSE CURSOR ALL'],
    ['UNLISTEN *', 'UNLISTEN'],
    ['RESET ALL', 'RESET'],
    ['DISCARD TEMP', 'DISCARD TEMP'],
    ['DISCARD SEQUENCES', 'DISCARD SEQUENCES'],
    ['DEALLOCATE PREPARE ALL', 'DEALLOCATE ALL'],
    ['SET SESSION AUTHORIZATION DEFAULT', expect.stringMatching(/SET$/)],
    ["SET NAMES 'UTF8'", 'SET'],
    ['SET extra_float_digits = 3', 'SET'],
    ["SET DateStyle TO 'ISO'", 'SET'],
    ['SET SESSION CHARACTERISTICS AS TRANSACTION ISOLATION LEVEL READ UNCOMMITTED', 'SET'],
    ['BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY', 'BEGIN'],
  ])('%s gives its tag and no rows, by either protocol', async ([text, tag]) => {
    const client = await connectWire(server.address, { database });
    expect(await exchange(client, query(text))).toMatchObject([{ text: tag }, { name: 'readyForQuery' }]);
    const replies = await exchange(
      client,
      parse({ text }),
      bind(),
      serialize.describe({ type: 'P' }),
      execute(),
      sync(),
    );
    expect(replies.slice(2, 4)).toMatchObject([{ name: 'noData' }, { text: tag }]);
  });
});

test('a cursor WITH HOLD outlives its transaction, and does not see later writes', async () => {
  const client = await connectWire(server.address);
  await client.query('CREATE TABLE held AS SELECT id FROM range(3)');
  await expect(client.query('DECLARE c CURSOR FOR TABLE held')).rejects.toMatchObject({ code: '25P01' });
  await client.query('BEGIN; DECLARE c CURSOR WITH HOLD FOR TABLE held; COMMIT; INSERT OVERWRITE held VALUES (9)');
  expect((await client.query('FETCH ALL c')).rows).toEqual([['0'], ['1'], ['2']]);
  await expect(client.query('DECLARE c CURSOR WITH HOLD FOR SELECT 1')).rejects.toMatchObject({ code: '42P03' });
  await expect(client.query('CLOSE c; CLOSE c')).rejects.toMatchObject({ code: '34000' });
});

test('a rollback closes the cursors declared since, even WITH HOLD', async () => {
  const client = await connectWire(server.address);
  const declare = (name: string): string => `DECLARE ${name} CURSOR WITH HOLD FOR SELECT 1`;
  await client.query(`${declare('a')}; BEGIN; ${declare('b')}; SAVEPOINT s; ${declare('c')}; ROLLBACK TO s; FETCH b`);
  await expect(client.query('FETCH c')).rejects.toMatchObject({ code: '34000' });
  await expect(client.query('ROLLBACK; FETCH b')).rejects.toMatchObject({ code: '34000' });
  expect((await client.query('FETCH a')).rows).toEqual([['1']]);
});

test('a cursor takes parameters, and each FETCH its own format', async () => {
  const client = await connectPg(server.address);
  await client.query('DECLARE c CURSOR WITH HOLD FOR SELECT int(id) AS id FROM range(9) WHERE id > $1', [4]);
  expect((await client.query('FETCH c')).rows).toEqual([{ id: 5 }]);
  const inBinary = { text: 'FETCH c', binary: true, queryMode: 'extended' };
  expect(await client.query(inBinary)).toMatchObject({ rows: [{ id: 6 }], fields: [{ format: 'binary' }] });
});

test('a cursor whose query has failed does not seem to have ended', async () => {
  const client = await connectWire(server.address);
  await client.query('DECLARE c CURSOR WITH HOLD FOR SELECT 1 / id FROM range(3)');
  await expect(client.query('FETCH c')).rejects.toMatchObject({ code: '22012' });
  await expect(client.query('FETCH c')).rejects.toMatchObject({ code: '22012' });
});

test('an error inside another statement has its place in the whole text', async () => {
  const client = await connectWire(server.address);
  await expect(client.query('PREPARE p AS SELECT missing')).rejects.toMatchObject({ position: '21' });
});

test('savepoints nest, and going back to one warns only of the writes after it', async () => {
  const client = await connectWire(server.address);
  const warns = async (sql: string): Promise<boolean> => namesOf(await exchange(client, query(sql))).includes('notice');
  await expect(client.query('SAVEPOINT a')).rejects.toMatchObject({ code: '25P01' });
  await client.query('BEGIN; SAVEPOINT a; CREATE TEMP VIEW v AS SELECT 1; SAVEPOINT "B"; SAVEPOINT c');
  expect(await warns('ROLLBACK TO "B"')).toBe(false);
  await expect(client.query('RELEASE c')).rejects.toMatchObject({ code: '3B001' });
  expect(await warns('ROLLBACK TO SAVEPOINT A')).toBe(true);
  expect((await exchange(client, query('RELEASE a'))).at(-1)).toMatchObject({ status: 'T' });
});

test('DISCARD ALL leaves the session as it began', async () => {
  const client = await connectWire(server.address, { application_name: 'first' });
  await client.query(`SET application_name = 'second'; CREATE TEMP VIEW v AS SELECT 1; DECLARE x = 1;
    PREPARE p AS SELECT 1; DECLARE c CURSOR WITH HOLD FOR SELECT 1; DISCARD ALL`);
  expect((await client.query('SHOW application_name')).rows).toEqual([['first']]);
  for (const sql of ['TABLE v', 'SELECT x', 'EXECUTE p', 'FETCH c']) await expect(client.query(sql)).rejects.toThrow();
});
