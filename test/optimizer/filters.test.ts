import { describe, expect, test } from 'vitest';
import { explainExpression } from '../../src/plan/explain/index.ts';
import { joinShape, nodesOf, optimized } from './plans.ts';

/** The conditions that are applied directly to a table. */
function filterOn(table: string, sql: string): string {
  const conditions = nodesOf(optimized(sql).plan).flatMap((node) =>
    node.kind === 'filter' && node.input.kind === 'scan' && node.input.name === table ? [node.condition] : [],
  );
  return conditions.map(explainExpression).join('; ').replace(/#\d+/g, '');
}

describe('a condition reaches the table', () => {
  test.for([
    ['SELECT * FROM (SELECT a AS k FROM t) WHERE k > 1', '(a > 1)'],
    ['SELECT * FROM t, u WHERE a = x AND b > 1', '(b > 1)'],
    ['SELECT * FROM t LEFT JOIN u ON a = x WHERE b > 1', '(b > 1)'],
    ['SELECT * FROM u LEFT JOIN t ON a = x AND b > 1', '(b > 1)'],
    ['SELECT b FROM t GROUP BY b HAVING b > 1 AND count(*) > 2', '(b > 1)'],
    ['SELECT * FROM (SELECT b, sum(a) OVER (PARTITION BY b) FROM t) WHERE b > 1', '(b > 1)'],
    ['SELECT * FROM (SELECT a FROM t UNION ALL SELECT x FROM u) WHERE a > 1', '(a > 1)'],
    ['SELECT * FROM t, u WHERE c <> 0 AND a % c = 1 AND a = x', '(not((c = 0)) AND ((a % c) = 1))'],
    ['SELECT * FROM t, u WHERE a = x AND b % c = 1', 'coalesce(try(((b % c) = 1)), true)'],
    ['SELECT * FROM t SEMI JOIN u ON a = x WHERE b % c = 1', 'coalesce(try(((b % c) = 1)), true)'],
    ['SELECT * FROM t JOIN u ON a = x WHERE x IN (1, 2)', 'a IN (1, 2)'],
    ['SELECT * FROM u LEFT JOIN t ON a = x WHERE x < 5', '(a < 5)'],
    ['SELECT * FROM t, u WHERE (b = 1 AND y = 2) OR (b = 3 AND y = 4)', 'b IN (1, 3)'],
    ['WITH w AS (SELECT * FROM t) SELECT * FROM w p, w q WHERE p.b = 1 AND q.b = 2', 'b IN (1, 2)'],
  ])('%s', ([sql, condition]) => {
    expect(filterOn('t', sql)).toBe(condition);
  });
});

describe('a condition stays above', () => {
  test.for([
    'SELECT * FROM (SELECT a FROM t LIMIT 5) WHERE a > 1',
    'SELECT * FROM (SELECT a, rand(1) FROM t) WHERE a > 1',
    'SELECT * FROM t, u WHERE a = x AND rand(1) < b',
    'SELECT * FROM t LEFT JOIN u ON a = x AND b > 1',
    'SELECT * FROM u LEFT JOIN t ON a = x WHERE b IS NULL',
    'SELECT * FROM t LEFT JOIN (SELECT * FROM u WHERE x < 5) ON a = x',
    'SELECT * FROM (SELECT b, sum(a) OVER (PARTITION BY c) FROM t) WHERE b > 1',
    'SELECT * FROM t, u WHERE (b = 1 AND y = 2) OR y = 4',
    'WITH w AS (SELECT * FROM t) SELECT * FROM w p, w q WHERE p.b = 1',
  ])('%s', (sql) => {
    expect(filterOn('t', sql)).toBe('');
  });
});

test.for([
  ['LEFT', 'y > 1', 'inner'],
  ['LEFT', 'y > 1 OR b > 1', 'left'],
  ['LEFT', 'coalesce(y, 2) > 1', 'left'],
  ['FULL', 'b > 1', 'left'],
  ['FULL', 'y IS NOT NULL', 'right'],
  ['FULL', 'b < y', 'inner'],
  ['FULL', 'b <=> y', 'full'],
])('a %s join under %s is %s', ([written, condition, joinType]) => {
  const { plan } = optimized(`SELECT * FROM t ${written} JOIN u ON a = x WHERE ${condition}`);
  expect(joinShape(plan)).toBe(`(t ${joinType} u)`);
});

test('the key of an inner join narrows an outer join below it', () => {
  expect(optimized('SELECT * FROM t LEFT JOIN u ON a = x JOIN days ON day = y').text).not.toContain('left');
  expect(optimized('SELECT * FROM t LEFT JOIN u ON a = x LEFT JOIN days ON day = y').text).not.toContain('inner');
});

test('a scan is told only the conditions that cannot fail', () => {
  expect(optimized('SELECT a FROM t WHERE a % b = 0 AND c > 1').text).toContain('pruning [(c > 1)]');
});
