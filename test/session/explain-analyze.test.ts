import { expect, test } from 'vitest';
import { useServer } from '../support/built.ts';

const server = useServer();

async function analyze(sql: string): Promise<string> {
  const [{ plan }] = await server.firesteel.session().query(`EXPLAIN ANALYZE ${sql}`);
  return String(plan);
}

/** The rows of each operator whose text starts with `name`. */
function rowsOf(plan: string, name: string): number[] {
  const lines = plan.matchAll(new RegExp(`^ *([\\d,]+) +(?:-> )?${name}`, 'gm'));
  return [...lines].map(([, rows]) => Number(rows.replaceAll(',', '')));
}

test('counts the rows of each operator over all workers', async () => {
  const plan = await analyze('SELECT id % 7, count(*) FROM range(1000000) WHERE id % 4 = 0 GROUP BY 1');
  expect(rowsOf(plan, 'Range')).toEqual([1_000_000]);
  expect(rowsOf(plan, 'Filter')).toEqual([250_000]);
  expect(rowsOf(plan, 'Groups of')).toEqual([7]);
});

test('counts the rows that a join multiplies, and the memory of its table', async () => {
  const plan = await analyze(
    'SELECT max(a.id + b.id) FROM range(300000) a JOIN range(100000) b ON a.id % 50000 = b.id % 50000',
  );
  expect(rowsOf(plan, 'HashJoin')).toEqual([600_000]);
  expect(plan).toMatch(/ MB +Stage \d+: JoinTable/);
});

test('a limit counts only the rows that were read', async () => {
  const plan = await analyze('SELECT * FROM range(1000) WHERE id % 10 = 9 LIMIT 3');
  expect([...rowsOf(plan, 'Range'), ...rowsOf(plan, 'Filter')]).toEqual([30, 3]);
  expect(rowsOf(await analyze('FROM range(1000) |> WHERE 1 div (id - 64) < 9 |> LIMIT 3'), 'Range')).toEqual([3]);
});

test('adds up the rounds of a recursion', async () => {
  const plan = await analyze('WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM r WHERE n < 9) TABLE r');
  expect(rowsOf(plan, 'Filter')).toEqual([8]);
});

test('carries a command out', async () => {
  const session = server.firesteel.session();
  await session.query('CREATE TABLE filled (id BIGINT)');
  expect(rowsOf(await analyze('INSERT INTO filled SELECT * FROM range(5)'), 'Range')).toEqual([5]);
  expect(await session.query('SELECT count(*) AS n FROM filled')).toEqual([{ n: 5n }]);
  expect(await analyze('TABLE filled COMPUTE STATISTICS')).toBe('== Command ==\nANALYZE');
});

test.each([
  ['ANALYZE', 'Executed Plan'],
  ['(ANALYZE true)', 'Executed Plan'],
  ['(ANALYZE false)', 'Physical Plan'],
  ['(ANALYZE 0)', 'Physical Plan'],
])("Postgres's EXPLAIN %s shows the %s", async (options, title) => {
  const session = server.firesteel.session();
  await session.query('SET firesteel.dialect = postgres');
  const [{ plan }] = await session.query(`EXPLAIN ${options} SELECT 1`);
  expect(plan).toContain(title);
});
