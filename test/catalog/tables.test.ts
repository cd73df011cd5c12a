import { expect, test } from 'vitest';
import { withOids } from '../../src/catalog/postgres/oids.ts';
import { serveShop } from '../support/shop.ts';
import { connect } from './connect.ts';

const OWN_RELATIONS = `
  FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
  WHERE n.nspname NOT IN ('pg_catalog', 'information_schema') ORDER BY n.nspname, c.relname`;

test('tables, views and files are listed, and temp views only to their own connection', async () => {
  const server = await serveShop();
  const [ask, other] = [await connect(server), await connect(server)];
  await ask('CREATE TEMP VIEW mine AS SELECT 1 AS one');
  const shared = ['default|broken|r', 'default|people|r', 'global_temp|notes|v', 'shop|cheap|v', 'shop|items|r'];
  const listing = `SELECT nspname, relname, relkind ${OWN_RELATIONS}`;
  expect(await ask(listing)).toEqual(shared.toSpliced(3, 0, 'pg_temp_1|mine|v'));
  expect(await other(listing)).toEqual(shared);
});

test('whatever is listed can be queried by the name shown, and has the columns shown', async () => {
  const ask = await connect(await serveShop(), { database: 'pg' });
  await ask('CREATE TEMP VIEW mine AS SELECT 1 AS one');
  const listed = await ask(`
    SELECT format('%I.%I.%I', table_catalog, table_schema, table_name), string_agg(quote_ident(column_name), ', ')
    FROM information_schema.columns GROUP BY 1`);
  expect(listed.length).toBeGreaterThan(120);
  for (const [name, columns] of listed.map((row) => row.split('|'))) await ask(`SELECT ${columns} FROM ${name}`);
}, 60_000);

test('columns have the types in which their values are sent', async () => {
  const ask = await connect(await serveShop());
  expect(
    await ask(`
      SELECT attname, format_type(atttypid, atttypmod), pg_get_expr(adbin, adrelid), col_description(attrelid, attnum)
      FROM pg_attribute LEFT JOIN pg_attrdef ON adrelid = attrelid AND adnum = attnum
      WHERE attrelid = 'shop.items'::regclass ORDER BY attnum`),
  ).toEqual([
    'id|bigint||The key',
    'name|character varying(20)||',
    'price|numeric(8,2)|9.5|',
    'tags|text[]||',
    'added|timestamp with time zone||',
    'size|json||',
  ]);
  expect(
    await ask(`
      SELECT column_name, data_type, udt_name, character_maximum_length, numeric_precision, numeric_scale
      FROM information_schema.columns WHERE table_name IN ('items', 'people', 'broken') AND ordinal_position <= 4
      ORDER BY table_name, ordinal_position`),
  ).toEqual([
    'id|bigint|int8||64|0',
    'name|character varying|varchar|20||',
    'price|numeric|numeric||8|2',
    'tags|ARRAY|_text|||',
    'id|integer|int4||32|0',
    'Full Name|text|text|||',
  ]);
});

test('two mentions of one system table keep their own filters', async () => {
  const ask = await connect(await serveShop());
  const count = (table: string): string =>
    `(SELECT count(*) FROM information_schema.columns WHERE table_name = '${table}')`;
  expect(await ask(`SELECT ${count('items')}, ${count('people')}, ${count('missing')}`)).toEqual(['6|2|0']);
});

test('OIDs are the same in another server, and after other objects come and go', async () => {
  const [ask, other] = [await connect(await serveShop()), await connect(await serveShop())];
  await other('CREATE VIEW a_view AS SELECT 1 AS one');
  await other('DROP VIEW shop.cheap');
  const listing = `SELECT relname, c.oid, n.oid ${OWN_RELATIONS}`;
  const kept = (await ask(listing)).filter((row) => !row.startsWith('cheap'));
  expect((await other(listing)).slice(1)).toEqual(kept);
});

test('objects whose keys collide get different OIDs', () => {
  const [first, second] = withOids([{}, {}], () => 'the same key');
  expect(second.oid).toBe(first.oid + 1);
});

test('each type joins to the functions that send and receive it, and to its array', async () => {
  const ask = await connect(await serveShop());
  expect(
    await ask(`
      SELECT t.oid, t.typname, receive.proname, t.typsend, t.typelem, t.typarray
      FROM pg_type t JOIN pg_proc receive ON receive.oid = t.typreceive
      WHERE t.typname IN ('int4', '_int4', 'numeric') ORDER BY 1`),
  ).toEqual([
    '23|int4|int4recv|int4send|0|1007',
    '1007|_int4|array_recv|array_send|23|0',
    '1700|numeric|numeric_recv|numeric_send|0|1231',
  ]);
  expect(await ask('SELECT typname FROM pg_type WHERE typsend NOT IN (SELECT oid FROM pg_proc)')).toEqual([]);
  expect(await ask('SELECT attname FROM pg_attribute WHERE atttypid NOT IN (SELECT oid FROM pg_type)')).toEqual([]);
});

test('the server describes its databases, role and settings', async () => {
  const ask = await connect(await serveShop(), { database: 'sales', application_name: 'report' });
  expect(await ask('SELECT datname FROM pg_database ORDER BY 1')).toEqual(['pg', 'sales', 'spark']);
  expect(await ask('SELECT rolname FROM pg_roles')).toEqual(['ada']);
  await ask('SET spark.sql.ansi.enabled = false');
  await ask('SET fs.secret.key = hunter2');
  expect(
    await ask(`
      SELECT name, setting, vartype, source FROM pg_settings
      WHERE name IN ('application_name', 'spark.sql.ansi.enabled', 'fs.secret.key') ORDER BY 1`),
  ).toEqual([
    'application_name|report|string|client',
    'fs.secret.key|*********(redacted)|string|session',
    'spark.sql.ansi.enabled|false|bool|session',
  ]);
});
