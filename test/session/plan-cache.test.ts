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

// The second session never meets a plan, since a comment makes each of its texts a shape of its own.
test.each([
  'SELECT k, sum(v) FROM VALUES (#1, #2), (#2, #3), (#1, 4L) t(k, v) GROUP BY k ORDER BY k',
  "SELECT * FROM VALUES ('#1', #2), ('#2', NULL) t(k, v) WHERE k <> '#3' ORDER BY k, v",
  'SELECT count(*) FROM range(9) WHERE id > #1 AND id <= #2 OR NOT id BETWEEN #1 AND #3',
  'SELECT id = #1, #2, id + #3 FROM range(3) WHERE #1 = #2 OR id < #3 ORDER BY id LIMIT #2',
  'SELECT id > #1, count(*) FROM range(5) WHERE id > #2 GROUP BY id > #3 ORDER BY 1',
  'SELECT id % 2, -id FROM range(4) WHERE id >= #2 ORDER BY #1, 2',
  'SELECT count(*) FROM range(9) WHERE id * 0.5 > #1.#2 AND id / 2 < #3 -- #1',
  "SELECT count(*) FROM range(9) WHERE id > '#1' AND DATE '2024-01-02' >= '2024-01-0#2'",
  'WITH c AS (VALUES (#1), (#2)) SELECT count(*) FROM c a JOIN c b ON a.col1 <= b.col1 AND b.col1 < #3',
  'SELECT (SELECT max(id) FROM range(9) WHERE id < #1), EXISTS (SELECT 1 FROM range(3) WHERE id = #2)',
  'SELECT 6 DIV (x - #2) FROM VALUES (#1) t(x) WHERE x <> #3',
  'SELECT :a = id, :b FROM range(4) WHERE id >= :b AND id <> :c ORDER BY id',
  'SELECT * FROM VALUES (:a, :b) t(x, y) WHERE x <= :c',
])('other constants give what a fresh analysis does: %s', async (shape) => {
  const [repeating, fresh] = [server.firesteel.session(), server.firesteel.session()];
  const choices = [1, 2, 3].flatMap((a) => [1, 2, 3].flatMap((b) => [1, 3].map((c) => ({ a, b, c }))));
  for (const [index, values] of choices.entries()) {
    const sql = shape.replace(/#(\d)/g, (_, digit) => String(Object.values(values)[digit - 1]));
    const run = (session: Session, text: string): Promise<unknown> =>
      session.query(text, shape.includes(':a') ? values : []).catch((error: Error) => error.message);
    expect(await run(repeating, sql)).toEqual(await run(fresh, `${sql} -- x${index}`));
  }
});
