import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RangeCursor } from '../../src/columns/range-index.ts';
import { useServer } from '../support/built.ts';

const server = useServer();
const query = (sql: string) => server.firesteel.session().query(sql);
const planOf = async (sql: string) => Object.values((await query(sql))[0]).join();

test('a range cursor finds exactly the overlapping rows of its hash', () => {
  const edge = fc.integer({ min: -6, max: 6 });
  const range = fc.record({ hash: fc.integer({ min: -1, max: 1 }), low: edge, high: edge });
  const property = fc.property(fc.array(range, { minLength: 1, maxLength: 40 }), range, (unsorted, wanted) => {
    const stored = unsorted.toSorted((a, b) => a.hash - b.hash || a.low - b.low);
    const firstLeaf = 2 ** Math.ceil(Math.log2(stored.length));
    const highs = new Float64Array(firstLeaf * 2).fill(-Infinity);
    highs.set(
      stored.map(({ high }) => high),
      firstLeaf,
    );
    for (let node = firstLeaf - 1; node > 0; node--) highs[node] = Math.max(highs[node * 2], highs[node * 2 + 1]);
    const cursor = new RangeCursor({
      rows: Int32Array.from(stored.keys()),
      hashes: Int32Array.from(stored, ({ hash }) => hash),
      lows: Float64Array.from(stored, ({ low }) => low),
      highs,
    });
    const found = [];
    for (let row = cursor.first(wanted.hash, wanted.low, wanted.high); row >= 0; row = cursor.next()) found.push(row);
    const overlaps = ({ hash, low, high }) => hash === wanted.hash && low <= wanted.high && high >= wanted.low;
    expect(found).toEqual([...stored.keys()].filter((row) => overlaps(stored[row])));
  });
  fc.assert(property, { seed: 5, numRuns: 500 });
});

// Comparing all pairs would take hours.
test('a range join of 300,000 rows with as many ends', async () => {
  const rows = await query(`SELECT count(*) AS pairs FROM range(300000) a JOIN range(300000) b
    ON a.id BETWEEN b.id - 1 AND b.id + 1`);
  expect(rows).toEqual([{ pairs: 899_998n }]);
});

test('a join is turned around when its table is far larger than expected', async () => {
  const sql = `SELECT count(*) AS pairs, sum(length(label) + big.id) AS total
    FROM (SELECT id, concat('n', id) AS label FROM range(20000)) small
    JOIN (SELECT id FROM range(400000) WHERE id * id >= 0 AND abs(id) >= 0 AND id + 1 <> 0 AND length(string(id)) > 0) big
    ON small.id * 2 = big.id AND length(label) <> big.id`;
  expect(await planOf(`EXPLAIN ANALYZE ${sql}`)).toContain('turned around');
  expect(await query(sql)).toEqual([{ pairs: 19_999n, total: 400_088_886n }]);
});

test('EXPLAIN shows what became of a join hint', async () => {
  const hinted = (hint: string) =>
    planOf(`EXPLAIN SELECT /*+ ${hint}(a) */ * FROM range(9) a JOIN range(3) b USING (id)`);
  expect(await hinted('BROADCAST')).toMatch(/\(hint BROADCAST\)\n *Range \(0, 9/);
  expect(await hinted('MERGE')).toMatch(/\(in place of hint MERGE\)\n *Range \(0, 3/);
});
