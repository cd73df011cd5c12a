import { describe, expect, test } from 'vitest';
import { isComplete } from '../../src/cli/sql/prompt.ts';
import { scratchFolder, startBuilt, useServer } from '../support/built.ts';
import { connectPg } from '../support/clients.ts';
import { creation, firstColumn } from './statements.ts';

const server = useServer();

describe.for(['spark', 'pg', 'auto'])('in the database %s', (database) => {
  test('a function is made, replaced, listed and dropped', async () => {
    const client = await connectPg(server.address, { database });
    const value = async (sql: string): Promise<unknown> => Object.values((await client.query(sql)).rows[0])[0];
    await client.query('CREATE FUNCTION next_one(x INT) RETURNS INT LANGUAGE javascript AS $$ return x + 1; $$');
    expect(await value('SELECT next_one(1)')).toBe(2);
    await client.query(
      'CREATE OR REPLACE FUNCTION next_one(x INT) RETURNS INT AS $js$return x+2$js$ LANGUAGE javascript',
    );
    expect(await value('SELECT next_one(1)')).toBe(3);
    const listed = "pg_catalog.pg_proc p JOIN pg_language l ON l.oid = prolang WHERE proname = 'next_one'";
    expect(await value(`SELECT lanname || ': ' || prosrc FROM ${listed}`)).toBe('javascript: return x+2');
    await client.query('DROP FUNCTION next_one');
    await expect(value('SELECT next_one(1)')).rejects.toThrow('UNRESOLVED_ROUTINE');
  });

  test('a temporary function keeps the quotes, semicolons and templates of its body', async () => {
    const [client, other] = [await connectPg(server.address, { database }), await connectPg(server.address)];
    await client.query(creation('quoted(x INT) RETURNS INT', `const text = \`\${x};--'\` + "\\n"; return text.length`));
    expect((await client.query('SELECT quoted(100) AS n')).rows).toEqual([{ n: 8 }]);
    await expect(other.query('SELECT quoted(1)')).rejects.toThrow('UNRESOLVED_ROUTINE');
    await client.query('DROP TEMPORARY FUNCTION quoted');
    await expect(client.query('SELECT quoted(1)')).rejects.toThrow('UNRESOLVED_ROUTINE');
  });
});

test("Postgres's own spellings work", async () => {
  const client = await connectPg(server.address, { database: 'pg' });
  await client.query(
    "CREATE FUNCTION pg_temp.tag(text, int8) RETURNS text STRICT LANGUAGE javascript AS 'return $1 + $2'",
  );
  expect((await client.query("SELECT tag('a', 1) AS a, tag(NULL, 1) AS b")).rows).toEqual([{ a: 'a1', b: null }]);
  await client.query('DROP FUNCTION pg_temp.tag(text, int8)');
});

test('the prompt waits for the end of a body', () => {
  const start = "CREATE FUNCTION f() RETURNS INT LANGUAGE javascript AS $$\n  // it's one\n  return 1;";
  expect([start, `${start}\n$$;`].map(isComplete)).toEqual([false, true]);
});

test.for([
  ['BOOLEAN', 'true', 'boolean'],
  ['TINYINT', '-128Y', 'number'],
  ['BIGINT', '9223372036854775807L', 'bigint'],
  ['FLOAT', '0.1F', 'number'],
  ['ARRAY<DOUBLE>', "array(double('NaN'), double('-inf'), double('-0.0'), 1e-320, NULL)", 'Array'],
  ['DECIMAL(38,10)', '1234567890123456789012345678.0123456789', 'string'],
  ['STRING', "'\\ufeffa\\u0000\"\\\\😀'", 'string'],
  ['BINARY', "x'00ff80'", 'Uint8Array'],
  ['DATE', "DATE'1500-02-28'", 'string'],
  ['TIMESTAMP', "TIMESTAMP'2025-06-02 08:30:00.123456'", 'string'],
  ['TIMESTAMP_NTZ', "TIMESTAMP_NTZ'2025-06-02 08:30:00'", 'string'],
  ['INTERVAL DAY TO SECOND', "INTERVAL '1 2:3:4.5' DAY TO SECOND", 'Object'],
  ['INTERVAL YEAR TO MONTH', "INTERVAL '1-2' YEAR TO MONTH", 'Object'],
  ['VARIANT', 'parse_json(\'{"a": [1]}\')', 'string'],
  ['MAP<BIGINT, ARRAY<STRING>>', "map(1L, array('bytes', 'map'))", 'Map'],
  ['STRUCT<a: INT, `__proto__`: STRING>', "named_struct('a', NULL, '__proto__', 'x')", 'Object'],
])('%s goes in and comes out unchanged', async ([type, value, form]) => {
  const session = server.firesteel.session();
  await session.query(creation(`same(x ${type}) RETURNS ${type}`, 'return x'));
  await session.query(
    creation(`form(x ${type}) RETURNS STRING`, "return typeof x === 'object' ? x.constructor.name : typeof x"),
  );
  const [row] = await session.query(`
    SELECT x, same(x) AS batch, transform(array(x), y -> same(y))[0] AS single, form(x) AS form, same(NULL) AS nothing
    FROM (SELECT CAST(${value} AS ${type}) AS x)`);
  expect(row).toEqual({ x: row.x, batch: row.x, single: row.x, form, nothing: null });
});

test.for([
  ['', [null, '1 null']],
  ['CALLED ON NULL INPUT', ['null a', '1 null']],
  ['RETURNS NULL ON NULL INPUT', [null, null]],
] as const)('NULL arguments with the clause "%s"', async ([clause, expected]) => {
  const session = server.firesteel.session();
  await session.query(creation(`pair(x INT, y STRING) RETURNS STRING ${clause}`, "return x + ' ' + y"));
  expect(await firstColumn(session, "SELECT pair(x, y) FROM VALUES (NULL, 'a'), (1, NULL) t(x, y)")).toEqual(expected);
});

test.for([
  ['SELECT sum(CASE WHEN id > 0 THEN checked(id) END) FROM range(4)', 6n],
  ['SELECT sum(if(id = 0, 0, checked(id))) FROM range(4)', 6n],
  ['SELECT sum(coalesce(nullif(id = 0, false)::BIGINT, checked(id))) FROM range(4)', 7n],
  ['SELECT count(*) FROM range(4) WHERE id > 0 AND checked(id) > 1 AND checked(id - 1) > 1', 1n],
  ['SELECT count(*) FROM range(4) WHERE id = 0 OR checked(id) > 1', 3n],
  ['SELECT sum(checked(id)) FILTER (WHERE id > 0) FROM range(4)', 6n],
  ['SELECT count(b.id) FROM range(4) a LEFT JOIN range(4) b ON a.id > b.id AND checked(a.id - b.id) = 1', 3n],
  ['SELECT count(*) FROM range(1, 4) a JOIN range(4) b ON checked(a.id) = b.id', 3n],
  ['SELECT sum(checked(checked(id) + 1)) FROM range(1, 50001)', 1_250_075_000n],
  ['SELECT max(sum(checked(id))) OVER () FROM range(1, 5) GROUP BY checked(id) % 2 ORDER BY checked(1) LIMIT 1', 6n],
  ['SELECT (SELECT max(checked(b.id + a.id)) FROM range(3) b) FROM range(1, 2) a', 3n],
  ['SELECT checked(id) FROM range(1, 1000000000000) LIMIT 1', 1n],
] as const)('a call sees the rows that it should: %s', async ([sql, expected]) => {
  const session = server.firesteel.session();
  await session.query(creation('checked(x BIGINT) RETURNS BIGINT', "if (x <= 0) throw new Error('no'); return x"));
  expect(await firstColumn(session, sql)).toEqual([expected]);
});

test('rows that are large going in or coming out cross in several pieces', async () => {
  const session = server.firesteel.session();
  await session.query(creation('grow(n INT) RETURNS STRING', "return 'x'.repeat(n)"));
  await session.query(creation('measure(text STRING) RETURNS INT', 'return text?.length'));
  const sizes = 'SELECT nullif(int(id % 5), 0) * 20000 AS n FROM range(50)';
  expect(await firstColumn(session, `SELECT count_if(measure(grow(n)) <=> n) FROM (${sizes})`)).toEqual([50n]);
});

test.for([
  ['f() RETURNS INT', 'return (', 'SyntaxError'],
  ['f(`a b` INT) RETURNS INT', 'return 1', 'cannot be named'],
  ['f(x INT, X INT) RETURNS INT', 'return 1', 'DUPLICATE_ROUTINE_PARAMETER_NAMES'],
  ['f()', 'return 1', 'needs RETURNS'],
  ['f(x INT DEFAULT 1) RETURNS INT', 'return 1', 'NOT_IMPLEMENTED'],
  ['f() RETURNS TABLE (a INT)', 'return []', 'NOT_IMPLEMENTED'],
])('a faulty definition is refused: %s', async ([signature, body, reason]) => {
  await expect(server.firesteel.session().query(creation(signature, body))).rejects.toThrow(reason);
});

test('a stored function, and a view on it, outlast a restart', async () => {
  const warehouse = scratchFolder();
  const first = await startBuilt({ warehouse, threads: 1 });
  await first.session().query(`
    CREATE FUNCTION shout(word STRING) RETURNS STRING RETURNS NULL ON NULL INPUT
    LANGUAGE javascript AS $$return word.toUpperCase()$$;
    CREATE VIEW loud AS SELECT shout(word) AS word FROM VALUES ('hi'), (NULL) t(word)`);
  await first.close();
  const second = await startBuilt({ warehouse, threads: 1 });
  const session = second.session();
  expect(await firstColumn(session, 'TABLE loud')).toEqual(['HI', null]);
  expect(await firstColumn(session, 'SHOW USER FUNCTIONS')).toEqual(['spark_catalog.default.shout']);
  expect(await firstColumn(session, 'DESCRIBE FUNCTION EXTENDED shout')).toEqual([
    'Function: spark_catalog.default.shout',
    'Class: JavaScript function',
    'Usage: shout(word STRING) RETURNS STRING',
    'Body: return word.toUpperCase()',
  ]);
  await second.close();
});
