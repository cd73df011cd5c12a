import { join } from 'node:path';
import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import type { Session } from '../../src/index.ts';
import { ROOT, useServer } from '../support/built.ts';

const server = useServer();
let session: Session;

/** Two row groups of several pages. There are dictionaries and plain pages, with few NULLs and with long runs of them. */
const FACTS = `SELECT id, int(id DIV 30000) AS part, nullif(int(pmod(hash(id), 50)), 7) AS small,
  if(id % 9000 < 4000, NULL, id * 1000003) AS sparse, date_add(DATE '2024-01-01', int(id DIV 50000)) AS day,
  nullif(concat('w', id DIV 3 % 9), 'w8') AS word, if(id % 5 = 0, NULL, concat('text ', id)) AS text,
  nullif(id % 97, 3) / 4D AS ratio, CAST(id AS DECIMAL(30, 2)) * 1000000000000 AS wide, id % 3 = 0 AS flag,
  array(id, NULL) AS list FROM range(140000)`;

/** What pyarrow wrote, in row groups of 800 rows and pages of 100, with a page index. */
const INDEXED_ROWS = `SELECT id, if(id BETWEEN 300 AND 499 OR id % 11 = 0, NULL, int(id DIV 3)) AS rising,
  if(id % 7 = 0, NULL, format_string('w%03d', id DIV 40)) AS word, if(id = 650, double('NaN'), id / 4D) AS ratio,
  timestamp_seconds(id) AS moment, array(int(id), int(id % 3)) AS pair FROM range(1200)`;
const INDEXED = `parquet.\`${join(ROOT, 'test/sources/fixtures/pyarrow-page-index.parquet')}\``;

beforeAll(async () => {
  session = server.firesteel.session();
  for (const statement of [
    'SET firesteel.cache.auto = false',
    `CREATE TEMP VIEW computed AS ${FACTS}`,
    'CACHE TABLE computed',
    `CREATE TEMP VIEW indexed_rows AS ${INDEXED_ROWS}`,
    'CREATE TABLE facts USING parquet AS SELECT * FROM computed ORDER BY id',
    'CREATE TEMP VIEW few AS SELECT * FROM computed WHERE id % 100 = 1',
    'CREATE TABLE hive USING parquet PARTITIONED BY (part, day, word) AS SELECT id, part, day, word FROM few',
    'CREATE TABLE lake USING delta PARTITIONED BY (part, day, word) AS SELECT id, part, day, word FROM few',
  ])
    await session.query(statement);
}, 120_000);

async function planOf(sql: string): Promise<string> {
  const [{ plan }] = await session.query(`EXPLAIN ANALYZE ${sql}`);
  return String(plan);
}

async function expectSameAnswer(query: (table: string) => string, table: string, reference: string): Promise<void> {
  expect(await session.query(query(table))).toEqual(await session.query(query(reference)));
}

function among(column: string, values: readonly (number | string)[]): string {
  return `${column} IN (SELECT col1 FROM VALUES ${values.map((value) => `(${value})`).join(', ')})`;
}

function conditionsOn(column: string, value: fc.Arbitrary<number>): fc.Arbitrary<string> {
  return fc.oneof(
    fc.tuple(value, value).map(([a, b]) => `${column} BETWEEN ${Math.min(a, b)} AND ${Math.max(a, b)}`),
    fc.tuple(fc.constantFrom('=', '<', '>='), value).map(([operator, bound]) => `${column} ${operator} ${bound}`),
    fc.array(value, { minLength: 1, maxLength: 12 }).map((values) => among(column, values)),
  );
}

function upTo(max: number, factor = 1): fc.Arbitrary<number> {
  return fc.noBias(fc.integer({ min: 0, max })).map((value) => value * factor);
}

function summaries(conditions: readonly fc.Arbitrary<string>[]): fc.Arbitrary<(table: string) => string> {
  const terms = fc.array(fc.oneof(...conditions), { minLength: 1, maxLength: 3 });
  const columns = fc.constantFrom('*', 'id, word, ratio');
  return fc.tuple(terms, columns).map(
    ([all, used]) =>
      (table) =>
        `SELECT count(*), sum(hash(${used})) FROM ${table} WHERE ${all.join(' AND ')}`,
  );
}

test('filtering before decoding changes no answer', { timeout: 120_000 }, async () => {
  const queries = summaries([
    conditionsOn('id', upTo(140_000)),
    conditionsOn('small', upTo(50)),
    conditionsOn('sparse', upTo(140_000, 1_000_003)),
    conditionsOn('ratio', upTo(100, 0.25)),
    upTo(9).map((digit) => `word IN ('w${digit}', 'w0')`),
    upTo(140_000).map((id) => `text = 'text ${id}'`),
  ]);
  await fc.assert(
    fc.asyncProperty(queries, (query) => expectSameAnswer(query, 'facts', 'computed')),
    { seed: 11, numRuns: 40 },
  );
});

test('skipping pages changes no answer', { timeout: 120_000 }, async () => {
  const queries = summaries([
    conditionsOn('id', upTo(1200)),
    conditionsOn('rising', upTo(400)),
    conditionsOn('ratio', upTo(1300, 0.25)),
    upTo(29).map((number) => `word >= 'w0${number}'`),
    upTo(1200).map((seconds) => `moment <= timestamp_seconds(${seconds})`),
  ]);
  await fc.assert(
    fc.asyncProperty(queries, (query) => expectSameAnswer(query, INDEXED, 'indexed_rows')),
    { seed: 12, numRuns: 50 },
  );
});

test('the page index alone keeps rows from the pipeline', async () => {
  expect(await planOf(`SELECT * FROM ${INDEXED} WHERE word <= 'w001'`)).toMatch(/ 100 +(-> )?Sieve/);
});

test.each([
  ['close together', among('id', [139_000, 139_500])],
  ['far apart', among('sparse', [4001 * 1_000_003, 5000 * 1_000_003])],
])('a row group is skipped for join keys that lie %s', async (_, condition) => {
  const query = (table: string): string => `SELECT * FROM ${table} WHERE ${condition} ORDER BY id`;
  expect(await planOf(query('facts'))).toContain('skipping 1 row group');
  await expectSameAnswer(query, 'facts', 'computed');
});

test.each(
  ['hive', 'lake'].flatMap((table) => [
    [table, among('part', [1, 3])],
    [table, among('part', ['1L', '5000000000L'])],
    [table, among('day', ["DATE '2024-01-02'"])],
    [table, among('word', ["'w2'", "'none'", 'NULL'])],
  ]),
)('files of %s are not opened for %s', async (table, condition) => {
  const query = (name: string): string => `SELECT id FROM ${name} WHERE ${condition} ORDER BY id`;
  expect(await planOf(query(table))).toMatch(/skipping \d+ files/);
  await expectSameAnswer(query, table, 'few');
});

test.each(['LEFT JOIN', 'ANTI JOIN', 'FULL JOIN'])('%s keeps the partitions without a match', async (join) => {
  const query = (table: string): string =>
    `SELECT count(*), sum(id) FROM ${table} ${join} VALUES ('w2') AS wanted(name) ON word = name`;
  await expectSameAnswer(query, 'hive', 'few');
});

test('a join whose table is on disk loses no rows to the keys of one part of it', async () => {
  const spilling = server.firesteel.session();
  await spilling.query('SET firesteel.cache.auto = false; SET firesteel.spill.always = true');
  const query = (table: string): string =>
    `SELECT count(*), sum(id) FROM ${table} WHERE small < 9 AND id IN (SELECT id * 70 FROM range(2000))`;
  expect(await spilling.query(query('facts'))).toEqual(await session.query(query('computed')));
});

test('rows keep their numbers', async () => {
  const rows = await session.query('SELECT id, _metadata.row_index AS number FROM facts WHERE id IN (5, 30001)');
  expect(rows).toEqual([
    { id: 5n, number: 5n },
    { id: 30_001n, number: 30_001n },
  ]);
});

test('a filtered scan leaves whole columns in the cache', async () => {
  const caching = server.firesteel.session();
  await caching.query('SELECT sum(ratio) FROM facts WHERE small = 3');
  const total = (table: string): string => `SELECT sum(ratio), count(small) FROM ${table}`;
  expect(await caching.query(total('facts'))).toEqual(await session.query(total('computed')));
});
