import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { findSetting } from '../../src/session/settings/registry.ts';
import { ROOT, useServer } from '../support/built.ts';
import { connectPg } from '../support/clients.ts';

const server = useServer();

test('a setting that the code reads with a default has that same default in the table', () => {
  const sources = readdirSync(join(ROOT, 'src'), { recursive: true, encoding: 'utf8' }).filter((path) =>
    path.endsWith('.ts'),
  );
  const text = sources.map((path) => readFileSync(join(ROOT, 'src', path), 'utf8')).join('\n');
  const reads = [...text.matchAll(/(?:boolean|choice)Setting\([^,]+,\s+'([\w.]+)',\s+'?([\w-]+)'?/g)];
  const listed = reads.flatMap(([, key, used]) => (findSetting(key)?.fallback === undefined ? [] : [{ key, used }]));
  expect(listed.length).toBeGreaterThan(20);
  expect(listed.filter(({ key, used }) => findSetting(key)?.fallback !== used)).toEqual([]);
});

test('RESET returns to the startup values, and a plain SET hides our own settings', async () => {
  const session = server.firesteel.session({ 'spark.sql.ansi.enabled': 'false', 'firesteel.cache.auto': 'false' });
  await session.query('SET spark.sql.ansi.enabled = true; SET mine = 1; RESET');
  const keys = (await session.query('SET')).map(({ key }) => key);
  expect(keys).toEqual(['spark.sql.ansi.enabled', 'spark.sql.session.timeZone', 'spark.sql.warehouse.dir']);
  expect(await session.query('SELECT 1 / 0 AS quotient')).toEqual([{ quotient: null }]);
});

test('a setting is substituted inside a string only when the session asks for it', async () => {
  const session = server.firesteel.session({ word: 'id' });
  const reference = '$' + '{word}';
  const query = `SELECT '${reference}' AS text, ${reference} FROM range(1)`;
  expect(await session.query(query)).toEqual([{ text: reference, id: 0n }]);
  expect(await session.query(`SET spark.sql.variable.substitute = true; ${query}`)).toEqual([{ text: 'id', id: 0n }]);
});

test("Postgres's settings are set without a result, and shown", async () => {
  const client = await connectPg(server.address);
  for (const sql of [
    "SET application_name = 'Ada''s tool'",
    'SET extra_float_digits TO 3',
    "SET SESSION timezone TO 'Asia/Tokyo'",
    'SET SESSION CHARACTERISTICS AS TRANSACTION ISOLATION LEVEL READ UNCOMMITTED',
  ]) {
    expect(await client.query(sql)).toMatchObject({ command: 'SET', fields: [] });
  }
  expect((await client.query('SHOW application_name')).rows).toEqual([{ application_name: "Ada's tool" }]);
  expect((await client.query('SHOW datestyle')).rows).toEqual([{ DateStyle: 'ISO, MDY' }]);
  expect((await client.query('SHOW TIME ZONE')).rows).toEqual([{ TimeZone: 'Asia/Tokyo' }]);
  await expect(client.query('SHOW nothing')).rejects.toThrow('SQL_CONF_NOT_FOUND');
});

test('a parameter of an INSERT takes the type of its column', async () => {
  const client = await connectPg(server.address);
  await client.query('CREATE TABLE visits (id BIGINT, day DATE, fee DECIMAL(5,2), note VARCHAR(9))');
  const inserted = await client.query('INSERT INTO visits VALUES ($1, $2, $3, $4), (2, NULL, $3, $5)', [
    1,
    '2026-03-04',
    '1.5',
    'first',
    null,
  ]);
  expect(inserted.rowCount).toBe(2);
  await client.query('INSERT INTO visits (day, id) SELECT $1, $2', ['2026-03-05', 3]);
  const { rows } = await client.query('SELECT sum(id) AS ids, sum(fee) AS fees, day(max(day)) AS day FROM visits');
  expect(rows).toEqual([{ ids: '6', fees: '3.00', day: 5 }]);
});
