import { expect, test } from 'vitest';
import { estimateRows } from '../../src/plan/estimates/index.ts';
import { joinShape, optimized } from './plans.ts';

const STAR = 'SELECT count(*) FROM stores, days, items, sales WHERE s_day = day AND s_item = item AND s_store = store';

test('the most selective dimension is joined first', () => {
  expect(joinShape(optimized(`${STAR} AND brand = 7 AND week < 30`).plan)).toContain(
    '((items inner sales) inner days)',
  );
  expect(joinShape(optimized(`${STAR} AND brand < 4000 AND week = 3`).plan)).toContain('(days inner sales)');
});

test('an implied equality joins two tables that no written condition links', () => {
  const sql = 'SELECT count(*) FROM sales, days, t WHERE s_day = day AND s_day = a AND b = 1';
  expect(joinShape(optimized(sql).plan)).toBe('((days inner t) inner sales)');
});

test('joins are reordered across a derived table', () => {
  const sql =
    'SELECT count(*) FROM (SELECT s_day AS d FROM sales JOIN items ON s_item = item) JOIN days ON d = day WHERE week = 1';
  expect(joinShape(optimized(sql).plan)).toBe('((days inner sales) inner items)');
});

test('a selective semi join goes first, and one that keeps most rows last', () => {
  const joined = 'SELECT count(*) FROM sales, items WHERE s_item = item';
  expect(joinShape(optimized(`${joined} AND item IN (SELECT b FROM t)`).plan)).toBe('((items semi t) inner sales)');
  expect(joinShape(optimized(`${joined} AND brand = 1 AND s_day IN (SELECT a FROM t)`).plan)).toBe(
    '((items inner sales) semi t)',
  );
});

test('sixty joins are ordered without a cross join', () => {
  const numbers = Array.from({ length: 60 }, (_, index) => (index * 7) % 60);
  const conditions = numbers.filter((n) => n > 0).map((n) => `t${n - 1}.b = t${n}.a`);
  const sql = `SELECT count(*) FROM ${numbers.map((n) => `t t${n}`).join(', ')} WHERE ${conditions.join(' AND ')}`;
  expect(optimized(sql).text.match(/Join \w+/g)).toEqual(Array(59).fill('Join inner'));
});

test.for([
  ['SELECT * FROM sales WHERE s_day BETWEEN 101 AND 200', 1_000_000],
  ['SELECT * FROM sales WHERE s_store IN (1, 2, 3)', 300_000],
  ['SELECT * FROM sales JOIN items ON s_item = item', 10_000_000],
  ['SELECT * FROM sales JOIN items ON s_item = item WHERE brand = 1', 2000],
  ['SELECT * FROM sales JOIN t ON s_day = a AND s_store = b', 10_000_000],
  ['SELECT s_store, s_units FROM sales GROUP BY 1, 2', 2000],
  ['SELECT item, brand FROM sales JOIN items ON s_item = item GROUP BY 1, 2', 50_000],
] as const)('%s is estimated at %i rows', ([sql, rows]) => {
  expect(Math.round(estimateRows(optimized(sql).plan))).toBe(rows);
});
