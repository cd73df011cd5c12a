import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import type { Session } from '../../src/index.ts';
import { scratchFolder, startBuilt, useServer } from '../support/built.ts';

const small = useServer({ memory: '5m' });
const large = useServer();

const ROWS = `SELECT id, id * 7919 % 100003 AS k, CASE WHEN id % 10 < 8 THEN 7 WHEN id % 10 = 8 THEN id END AS skewed,
  concat('row ', id * 31 % 40009) AS s FROM range(100000)`;
const FEW = 'SELECT nullif(id, 3) AS n FROM range(12)';

const QUERIES = {
  'GROUP BY':
    'SELECT count(*), sum(hash(k, s, n, total)) FROM (SELECT k, s, count(*) n, sum(id) total FROM t GROUP BY k, s)',
  'DISTINCT in one group': 'SELECT count(DISTINCT k), count(DISTINCT s), sum(id) FILTER (WHERE k > 5) FROM t',
  'ORDER BY a frequent key':
    'SELECT id, s FROM (SELECT * FROM t ORDER BY skewed DESC, s, id LIMIT 999999 OFFSET 99990)',
  'a window with one large partition': `SELECT sum(hash(id, r, behind, near)) FROM (SELECT id, rank() OVER w r,
    lag(s, 20000) OVER w behind, count(*) OVER (w RANGE BETWEEN 3 PRECEDING AND 2 FOLLOWING) near
    FROM t WINDOW w AS (PARTITION BY skewed ORDER BY k))`,
  'a full join': 'SELECT count(*), sum(hash(a.s, b.s)) FROM t a FULL JOIN t b ON a.k = b.id + 1000',
  'an outer join on a frequent key': `SELECT /*+ BROADCAST(t) */ count(*), sum(hash(n, s)) FROM few
    LEFT JOIN t ON n = skewed`,
  'a common table that is read twice': `WITH c AS (SELECT id, repeat(s, 4) s, rand(1) r FROM t)
    SELECT sum(hash(s, r)) FROM c UNION ALL SELECT count(*) FROM c WHERE r < 0.5`,
};

async function withViews(session: Session): Promise<Session> {
  await session.query(`CREATE TEMP VIEW t AS ${ROWS}`);
  await session.query(`CREATE TEMP VIEW few AS ${FEW}`);
  return session;
}

test.for(Object.entries(QUERIES))('%s gives the same rows in little memory', { timeout: 300_000 }, async ([, sql]) => {
  const [cramped, roomy] = await Promise.all([small, large].map(({ firesteel }) => withViews(firesteel.session())));
  expect(await cramped.query(sql)).toEqual(await roomy.query(sql));
});

test('a folder that cannot be written fails only the queries that spill, and SQL cannot choose another', async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'file'), '');
  const conf = { 'spark.local.dir': join(folder, 'file', 'spill') };
  const firesteel = await startBuilt({ threads: 1, warehouse: folder, conf });
  onTestFinished(() => firesteel.close());
  const session = firesteel.session();
  const sorting = 'SELECT id FROM range(2) ORDER BY -id';
  expect(await session.query(sorting)).toEqual([{ id: 1n }, { id: 0n }]);
  await expect(session.query(`SET spark.local.dir = ${folder}`)).rejects.toThrow('CANNOT_MODIFY_CONFIG');
  await session.query('SET firesteel.spill.always = true');
  await expect(session.query(sorting)).rejects.toMatchObject({ errorClass: 'SPILL_FAILED' });
});

test('EXPLAIN ANALYZE shows what was spilled, and no file is left', async () => {
  const folder = scratchFolder();
  const conf = { 'spark.local.dir': folder, 'firesteel.spill.always': 'true' };
  const firesteel = await startBuilt({ threads: 1, warehouse: scratchFolder(), conf });
  onTestFinished(() => firesteel.close());
  const rows = await firesteel.session().query('EXPLAIN ANALYZE SELECT id FROM range(100) ORDER BY -id');
  expect(JSON.stringify(rows)).toMatch(/Spilled .* to disk/);
  expect(readdirSync(folder)).toEqual([]);
});
