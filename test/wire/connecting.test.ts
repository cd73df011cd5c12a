import fc from 'fast-check';
import pg from 'pg';
import { serialize } from 'pg-protocol';
import { describe, expect, test } from 'vitest';
import { builtinType } from '../../src/functions/postgres/catalog/builtin-types.ts';
import { type PostgresTypeName, SQL_TYPES } from '../../src/results/postgres/type-oids.ts';
import { useServer } from '../support/built.ts';
import { connectPg, connectWire, exchange } from '../support/clients.ts';

const server = useServer();

/** What drivers do on their own, before and between the statements of their users. */
describe.for(['spark', 'auto', 'pg'])('in the database %s', (database) => {
  test('each way to ask for the version gives the same one, in the form that drivers parse', async () => {
    const client = await connectWire(server.address, { database });
    const answer = async (sql: string): Promise<string | null> => (await client.query(sql)).rows[0][0];
    const [, major, minor] =
      /^PostgreSQL (\d+)\.(\d+) /.exec((await answer('SELECT pg_catalog.version()')) ?? '') ?? [];
    expect(await answer('SHOW server_version')).toBe(`${major}.${minor}`);
    expect(await answer('SHOW server_version_num')).toBe(`${Number(major) * 10_000 + Number(minor)}`);
  });

  test('pg_type has each type that can be sent, with its array and its receiving function', async () => {
    const client = await connectPg(server.address, { database });
    const { rows } = await client.query(`SELECT t.typname, t.oid, a.oid AS array_oid, p.proname
      FROM pg_catalog.pg_type t JOIN pg_catalog.pg_type a ON a.oid = t.typarray AND a.typelem = t.oid
      JOIN pg_catalog.pg_proc p ON p.oid = a.typreceive`);
    for (const typname of Object.keys(SQL_TYPES) as PostgresTypeName[]) {
      const { oid, arrayOid } = builtinType(typname);
      expect(rows).toContainEqual({ typname, oid, array_oid: arrayOid, proname: 'array_recv' });
    }
  });

  test('every table that the catalogs list can be read whole, with the columns that they list for it', async () => {
    const client = await connectWire(server.address, { database });
    const { rows } = await client.query(`SELECT n.nspname || '.' || c.relname,
        (SELECT string_agg(attname, ',' ORDER BY attnum) FROM pg_attribute WHERE attrelid = c.oid AND attnum > 0)
      FROM pg_catalog.pg_class c JOIN pg_catalog.pg_namespace n ON n.oid = c.relnamespace
      WHERE n.nspname = ANY (ARRAY['pg_catalog', 'information_schema'])`);
    expect(rows.length).toBeGreaterThan(30);
    for (const [name, columns] of rows)
      expect((await client.query(`SELECT * FROM ${name}`)).names.join()).toBe(columns);
  });

  test('any string comes back byte for byte, bound or quoted as the reported setting asks', async () => {
    const client = await connectPg(server.address, { database });
    const [{ standard_conforming_strings: isStandard }] = (await client.query('SHOW standard_conforming_strings')).rows;
    const quoted = (text: string): string => `'${text.replace(isStandard === 'on' ? /'/g : /['\\]/g, '$&$&')}'`;
    const piece = fc.constantFrom(
      '\\',
      "'",
      '"',
      '$',
      '{',
      '}',
      '1',
      'n',
      'u',
      '%',
      '_',
      ';',
      '--',
      '/*',
      '\n',
      'é',
      '😀',
    );
    const property = fc.asyncProperty(fc.string({ unit: piece }), async (text) => {
      const sql = `SELECT ${quoted(text)}, ${pg.escapeLiteral(text)}, $1`;
      expect((await client.query({ text: sql, values: [text], rowMode: 'array' })).rows).toEqual([[text, text, text]]);
    });
    await fc.assert(property, { seed: 1, numRuns: 100 });
  });
});

describe.for(['auto', 'pg'])('in the database %s', (database) => {
  test.for([
    ['SELECT 1 FROM range(9) WHERE id BETWEEN $1 AND $2 LIMIT $3', [20, 20, expect.toBeOneOf([20, 23])]],
    ["SELECT DATE '2024-01-01' < $1, true AND $2, upper($3)", [1082, 16, 25]],
    ['SELECT id FROM range(9) WHERE id = ANY ($1)', [1016]],
    ['SELECT $1::float8, $2::timestamptz, $3::text[]', [701, 1184, 1009]],
  ] as const)('the parameters of %s take their types from it', async ([text, dataTypeIDs]) => {
    const client = await connectWire(server.address, { database });
    const replies = await exchange(
      client,
      serialize.parse({ text }),
      serialize.describe({ type: 'S' }),
      serialize.sync(),
    );
    expect(replies[1]).toMatchObject({ dataTypeIDs });
  });
});

test('a recursive subquery runs apart for each outer row, as in the type lookup of asyncpg', async () => {
  const client = await connectWire(server.address, { database: 'pg' });
  const { rows } = await client.query(`SELECT (WITH RECURSIVE down (n) AS
      (SELECT t.top UNION ALL SELECT n - t.step FROM down WHERE n > t.step) SELECT sum(n) FROM down)
    FROM (VALUES (1, 3, 1), (2, 6, 2), (3, NULL, 1), (4, 3, 1), (5, 3, NULL)) t (id, top, step) ORDER BY id`);
  expect(rows.flat()).toEqual(['6', '12', null, '6', '3']);
});

test('JSON and Postgres intervals can be stored in the columns that are sent as those', async () => {
  const client = await connectWire(server.address);
  await client.query('CREATE TABLE stored (m MAP<STRING, INT>, i INTERVAL DAY TO SECOND)');
  await client.query(`INSERT INTO stored VALUES ('{"k": 1}'::json, '1 day 2 hours'::interval)`);
  expect((await client.query('TABLE stored')).rows).toEqual([['{"k":1}', '1 day 02:00:00']]);
  await expect(client.query(`INSERT INTO stored VALUES ('[1]'::json, NULL)`)).rejects.toMatchObject({ code: '22P02' });
  await expect(client.query(`INSERT INTO stored VALUES ('{}'::json, '1 month'::interval)`)).rejects.toThrow(/not fit/);
});
