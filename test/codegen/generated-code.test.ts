import fc from 'fast-check';
import { expect, test } from 'vitest';
import { useServer } from '../support/built.ts';

const server = useServer();

async function codeOf(sql: string): Promise<string[]> {
  const [{ plan }] = await server.firesteel.session().query(`EXPLAIN CODEGEN ${sql}`);
  return String(plan).match(/^function run.*?^}(\nfunction loop.*?^})?$/gms) ?? [];
}

test('queries that differ only in names and literals have the same code', async () => {
  const shape = (name: string, text: string, factor: number) =>
    codeOf(
      `SELECT concat(id, '${text}') AS \`${name}\`, sum(id * ${factor}) FROM range(9) WHERE id > ${factor} GROUP BY 1`,
    );
  const code = await shape('first', 'plain', 2);
  expect(code).toHaveLength(2);
  expect(await shape('*/ throw 1; //', '"}); process.exit(1); //', 5)).toEqual(code);
});

test('a lambda becomes part of the loop', async () => {
  const [code] = await codeOf('SELECT transform(array(id, 2), x -> x + id) FROM range(3)');
  expect(code).toMatch(/for \(let index1 = 0/);
  expect(code).not.toContain('=>');
});

test('a select list of 2,000 expressions is split, and right', async () => {
  const items = Array.from({ length: 2000 }, (_, index) => `id * 2 + ${index} AS c${index}`);
  const sql = `SELECT ${items.join()} FROM range(5, 6)`;
  expect((await codeOf(sql))[0].match(/=>/g)?.length).toBeGreaterThan(10);
  const [row] = await server.firesteel.session().query(sql);
  expect(Object.values(row)).toEqual(items.map((_, index) => BigInt(10 + index)));
});

test('inlined BIGINT arithmetic is exact on both sides of 2^53', async () => {
  const near = (centre: bigint) => fc.bigInt(centre - 3n, centre + 3n);
  const edges = [2n ** 26n, 2n ** 31n, 2n ** 52n, 2n ** 53n, 2n ** 62n, 0n].flatMap((edge) => [
    near(edge),
    near(-edge),
  ]);
  const value = fc.oneof(fc.bigInt(-(2n ** 54n), 2n ** 54n), ...edges);
  const pairs = fc.sample(fc.tuple(value, value), { seed: 5, numRuns: 2000 }).filter(([, b]) => b !== 0n);
  const session = server.firesteel.session({ 'spark.sql.ansi.enabled': 'false' });
  const values = pairs.map(([a, b]) => `(${a}L, ${b}L)`).join();
  const rows = await session.query(`SELECT a + b, a - b, a * b, a div b, a % b FROM VALUES ${values} AS t(a, b)`);
  const expected = pairs.map(([a, b]) => [a + b, a - b, a * b, a / b, a % b].map((exact) => BigInt.asIntN(64, exact)));
  expect(rows.map(Object.values)).toEqual(expected);
});
