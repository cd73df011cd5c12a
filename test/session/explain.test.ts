import { expect, test } from 'vitest';
import { useServer } from '../support/built.ts';

const server = useServer();

test.each([
  ['', ['Physical Plan']],
  ['FORMATTED', ['Physical Plan']],
  ['EXTENDED', ['Parsed Logical Plan', 'Analyzed Logical Plan', 'Optimized Logical Plan', 'Physical Plan']],
  ['COST', ['Optimized Logical Plan', 'Physical Plan']],
])('EXPLAIN %s shows its stages', async (mode, titles) => {
  const [{ plan }] = await server.firesteel.session().query(`EXPLAIN ${mode} SELECT sum(id) FROM range(9)`);
  expect([...String(plan).matchAll(/^== (.*) ==$/gm)].map(([, title]) => title)).toEqual(titles);
  expect(plan).toContain('Range');
});

test('EXPLAIN CODEGEN shows the JavaScript', async () => {
  const [{ plan }] = await server.firesteel.session().query('EXPLAIN CODEGEN SELECT sum(id) FROM range(9)');
  expect(plan).toMatch(/for \(let /);
});

test('EXPLAIN of a command does not run it', async () => {
  const session = server.firesteel.session();
  await session.query('CREATE TABLE kept AS SELECT 1 AS n');
  await session.query('EXPLAIN INSERT INTO kept VALUES (2); EXPLAIN DROP TABLE kept');
  expect(await session.query('SELECT * FROM kept')).toEqual([{ n: 1 }]);
});
