import { expect, test } from 'vitest';
import { joinShape, optimized } from './plans.ts';

test.for([
  ['SELECT a FROM t WHERE EXISTS (SELECT 1 FROM u WHERE x = a AND y > b)', '(t semi u)'],
  ['SELECT a FROM t WHERE NOT EXISTS (SELECT 1 FROM u WHERE x = a)', '(t anti u)'],
  ['SELECT a FROM t WHERE a IN (SELECT x FROM u)', '(t semi u)'],
  ['SELECT a FROM t WHERE b = 1 OR a IN (SELECT x FROM u)', '(t mark u)'],
  ['SELECT (SELECT y FROM u WHERE x = a) FROM t', '(t single u)'],
  ['SELECT (SELECT max(y) FROM u WHERE x = a) FROM t', '(t left u)'],
  ['SELECT (SELECT count(*) FROM u WHERE x = a) FROM t', '(t left u)'],
  ['SELECT a FROM t WHERE b > (SELECT max(y) FROM u WHERE x = a)', '(t inner u)'],
  ['SELECT (SELECT max(y) FROM u) FROM t', '(t inner u)'],
  ['SELECT (SELECT a + 1) FROM t', 't'],
  ['SELECT col FROM t, LATERAL explode(array(a, b))', 't'],
  ['SELECT y FROM t LEFT JOIN LATERAL (SELECT y FROM u WHERE x < a)', '(t left u)'],
])('%s becomes %s', ([sql, shape]) => {
  expect(joinShape(optimized(sql).plan)).toBe(shape);
});

test('NOT IN keeps a key to hash on, and looks for NULLs in a summary', () => {
  const { text } = optimized('SELECT a FROM t WHERE a NOT IN (SELECT x FROM u)');
  expect(text).toContain('Join anti on (a = x)');
  expect(text).toContain('by [isnull(x) AS has_null]');
});

test('NOT IN over several columns compares all pairs only for rows that have a NULL', () => {
  const { text } = optimized('SELECT a FROM t WHERE (a, b) NOT IN (SELECT x, y FROM u)');
  expect(text).toContain('Join anti on ((a = x) AND (b = y))');
  expect(text).toContain('Filter (isnull(x) OR isnull(y))');
  expect(text).toContain('((isnull(a) OR isnull(b)) = always)');
});

test('a correlation that is no equality under an aggregate is evaluated once for each outer value', () => {
  const { text } = optimized('SELECT (SELECT sum(y) FROM u WHERE x < a) FROM t');
  expect(text).toContain('Aggregate [] by [a]');
  expect(text.match(/Scan parquet t/g)).toHaveLength(1);
});

test('a key shared by all the branches of an OR counts as an equality', () => {
  const sql = 'SELECT (SELECT count(*) FROM u WHERE (x = a AND y = 1) OR (x = a AND z = 2)) FROM t';
  expect(joinShape(optimized(sql).plan)).toBe('(t left u)');
});
