import { expect, test } from 'vitest';
import { serveShop } from '../support/shop.ts';
import { connect } from './connect.ts';

/** Each is a select list and its row. */
const ANSWERS: readonly (readonly [string, string])[] = [
  [`'pg_class'::regclass::oid, 1259::regclass, 7::regclass, 0::regclass`, '1259|pg_class|7|-'],
  [`'SHOP.Items'::regclass, '"default".people'::regclass::text, to_regclass('items')`, 'shop.items|people|'],
  [`'int'::regtype, 'varchar(3)[]'::regtype::oid, 1184::regtype`, 'integer|1015|timestamp with time zone'],
  [`to_regtype('hstore'), '{23,25}'::oid[]::regtype[]`, '|{integer,text}'],
  [
    `'shop.with_tax'::regproc, 'shop.with_tax'::regproc::oid::regprocedure`,
    'shop.with_tax|shop.with_tax(double precision)',
  ],
  [`11::regnamespace, '"default"'::regnamespace, 'ada'::regrole::oid`, 'pg_catalog|"default"|10'],
  [
    'format_type(1042, -1), format_type(1042, NULL), format_type(1083, 3)',
    'bpchar|character|time(3) without time zone',
  ],
  ['format_type(1231, 524294), format_type(1, NULL), format_type(NULL, 1)', 'numeric(8,2)[]|???|'],
  [`pg_table_is_visible('people'::regclass), pg_table_is_visible('shop.items'::regclass)`, 't|f'],
  ['pg_table_is_visible(7), pg_type_is_visible(23), pg_get_userbyid(10), pg_get_userbyid(7)', '|t|ada|unknown (OID=7)'],
  [`obj_description('shop.items'::regclass), obj_description('shop.items'::regclass, 'pg_proc')`, 'One row an item|'],
  [`obj_description('shop'::regnamespace, 'pg_namespace')`, 'What we sell'],
  [`pg_get_viewdef('shop.cheap'::regclass, true)`, 'SELECT id, name FROM shop.items WHERE price < 10'],
  [`pg_get_function_arguments('shop.with_tax'::regproc), pg_get_indexdef(7)`, 'amount double precision|'],
  [`has_table_privilege('shop.items', 'insert'), has_table_privilege('ada', 'people', 'INSERT')`, 't|f'],
  [`has_column_privilege('people', 'id', 'update, select'), has_schema_privilege('default', 'usage')`, 't|t'],
  [`pg_table_size('people'), pg_relation_size('shop.cheap'), pg_total_relation_size('shop.items') > 0`, '19|0|t'],
  [
    'pg_size_pretty(10239::bigint), pg_size_pretty(10240::bigint), pg_size_pretty(-1e9::bigint)',
    '10239 bytes|10 kB|-954 MB',
  ],
  [`quote_ident('plain'), quote_ident('user'), quote_ident('a "B"')`, 'plain|"user"|"a ""B"""'],
  [`parse_ident(' Shop . "A.b"'), parse_ident('f(int)', false)`, '{shop,A.b}|{f}'],
  [`(SELECT catcode FROM pg_get_keywords() WHERE word = 'select'), pg_encoding_to_char(6)`, 'R|UTF8'],
  [`current_schemas(true), current_schemas(false)`, '{pg_catalog,default}|{default}'],
  [`current_setting('timezone'), current_setting('no.such', true)`, 'UTC|'],
];

const ERRORS: readonly (readonly [string, string])[] = [
  [`'items'::regclass`, '42P01'],
  [`'hstore'::regtype`, '42704'],
  [`parse_ident('a b')`, '42602'],
  [`current_setting('no.such')`, '42K0I'],
];

test('the catalog functions answer as Postgres does', async () => {
  const ask = await connect(await serveShop(), { database: 'pg' });
  for (const [items, row] of ANSWERS) expect.soft(await ask(`SELECT ${items}`).catch(String), items).toEqual([row]);
  for (const [items, code] of ERRORS) await expect.soft(ask(`SELECT ${items}`), items).rejects.toMatchObject({ code });
});

test('set_config changes a setting for each row that reaches it', async () => {
  const ask = await connect(await serveShop());
  expect(await ask(`SELECT set_config('application_name', 'first', false)`)).toEqual(['first']);
  expect(await ask(`SELECT set_config(name, 'never', false) FROM pg_settings WHERE name = 'no.such'`)).toEqual([]);
  expect(await ask('SHOW application_name')).toEqual(['first']);
  await expect(ask(`SELECT set_config('TimeZone', 'Nowhere', false)`)).rejects.toThrow('INVALID_CONF_VALUE');
});

test('search_path and USE both choose the current database', async () => {
  const ask = await connect(await serveShop(), { options: '-c search_path=missing,shop' });
  expect(await ask('SELECT current_schema(), count(*) FROM items')).toEqual(['shop|2']);
  await ask('SET search_path = public');
  expect(await ask('SELECT count(*) FROM people')).toEqual(['1']);
  await ask('USE shop');
  expect(await ask('SHOW search_path')).toEqual(['shop']);
});
