import { mkdirSync, mkdtempSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import type { Session } from '../../src/index.ts';
import { useServer } from '../support/built.ts';

const folder = mkdtempSync(join(tmpdir(), 'firesteel-'));
afterAll(() => rmSync(folder, { recursive: true }));

// With one thread, every statement meets the plans of those before it.
const server = useServer({ threads: 1, folders: [folder] });

async function valueOfQuery(session: Session, sql: string): Promise<unknown> {
  const [row] = await session.query(sql);
  return Object.values(row)[0];
}

test.each([
  ['a temporary view', 'CREATE OR REPLACE TEMP VIEW v AS SELECT # AS n', 'SELECT n FROM v'],
  ['a view', 'CREATE OR REPLACE VIEW v AS SELECT # AS n', 'SELECT n FROM v'],
  ['a variable', 'DECLARE OR REPLACE n INT = #', 'SELECT n'],
  ['a function', 'CREATE OR REPLACE TEMP FUNCTION f() RETURNS INT RETURN #', 'SELECT f()'],
  ['a substituted setting', 'SET n = #', ['SELECT $', '{n}'].join('')],
  ['the time zone', "SET TIME ZONE '+0#:00'", 'SELECT hour(timestamp_seconds(0))'],
  ['a table', 'CREATE TABLE IF NOT EXISTS t (n INT); INSERT OVERWRITE t VALUES (#)', 'SELECT n FROM t'],
  ['a temporary table', 'CREATE TEMP TABLE IF NOT EXISTS u (n INT); INSERT INTO u VALUES (#)', 'SELECT max(n) FROM u'],
  ['the database', 'CREATE DATABASE d#; CREATE VIEW d#.v AS SELECT # AS n; USE d#', 'SELECT n FROM v'],
])('a repeated query follows %s', async (_, change, sql) => {
  const session = server.firesteel.session();
  for (const n of [1, 2, 3]) {
    await session.query(change.replaceAll('#', String(n)));
    expect([await valueOfQuery(session, sql), await valueOfQuery(session, sql)]).toEqual([n, n]);
  }
});

test('sessions do not get plans for the temporary views of others', async () => {
  const { firesteel } = server;
  const sessions = [firesteel.session(), firesteel.session()];
  for (const [n, session] of sessions.entries()) await session.query(`CREATE TEMP VIEW v AS SELECT ${n} AS n`);
  for (const [n, session] of sessions.entries()) expect(await valueOfQuery(session, 'SELECT n FROM v')).toBe(n);
});

test.each([
  'SELECT unix_millis(current_timestamp())',
  "SELECT unix_millis(TIMESTAMP 'now')",
  "SELECT unix_millis(CAST('now' AS TIMESTAMP))",
  'SELECT rand()',
  'SELECT uuid()',
])('%s is worked out anew each time', async (sql) => {
  const session = server.firesteel.session();
  const first = await valueOfQuery(session, sql);
  await expect.poll(() => valueOfQuery(session, sql)).not.toEqual(first);
});

test('a seeded function starts from its seed each time', async () => {
  const session = server.firesteel.session();
  const sql = 'SELECT rand(7), monotonically_increasing_id() FROM range(3)';
  expect(await session.query(sql)).toEqual(await session.query(sql));
});

test('sessions with equal settings get their own facts about the server', async () => {
  const { firesteel } = server;
  const sql = 'SELECT pg_backend_pid()';
  expect(await valueOfQuery(firesteel.session(), sql)).not.toBe(await valueOfQuery(firesteel.session(), sql));
});

test('parameters are part of what is repeated', async () => {
  const session = server.firesteel.session();
  for (const value of [1, 2, 'a', 'b', 1n, Number.NaN, null, 1]) {
    expect(await session.query('SELECT ? AS value', [value])).toEqual([{ value }]);
  }
});

test('a repeated query follows the files of a folder', async () => {
  const session = server.firesteel.session();
  const sql = 'SELECT CAST(sum(n) AS INT) FROM readings';
  const [first, second] = ['a.csv', 'b.csv'].map((name) => join(folder, 'readings', name));
  mkdirSync(join(folder, 'readings'));
  writeFileSync(first, 'n\n1\n');
  utimesSync(first, 1000, 1000);
  expect(await valueOfQuery(session, sql)).toBe(1);
  writeFileSync(second, 'n\n10\n');
  expect(await valueOfQuery(session, sql)).toBe(11);

  const { size } = statSync(first);
  writeFileSync(first, 'n\n2\n');
  utimesSync(first, 1000, 1000);
  expect(statSync(first).size).toBe(size);
  expect(await valueOfQuery(session, sql)).toBe(12);

  rmSync(second);
  expect(await valueOfQuery(session, sql)).toBe(2);
  rmSync(join(folder, 'readings'), { recursive: true });
  await expect(session.query(sql)).rejects.toThrow('TABLE_OR_VIEW_NOT_FOUND');
});
