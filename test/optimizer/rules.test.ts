import { describe, expect, test } from 'vitest';
import { optimized } from './plans.ts';

const NAMED_STORES = "(VALUES (1, 'north'), (2, 'south')) AS named(store, name)";

/** For each rule: a query, a part of its plan afterwards, and queries that the rule must leave alone. */
const CASES: Record<string, readonly [sql: string, planPart: string | RegExp, ...nearMisses: string[]]> = {
  propagateEmptyRelations: [
    'SELECT b FROM t JOIN (SELECT x FROM u WHERE 1 = 0) ON a = x GROUP BY b',
    /^Values \[b\] rows 0$/,
    'SELECT * FROM t FULL JOIN u ON false',
  ],
  pruneColumns: [
    'SELECT a FROM (SELECT a, b FROM t UNION ALL SELECT x, y FROM u)',
    /t \[a\][\s\S]*u \[x\]/,
    'SELECT a, b, c FROM t',
  ],
  pushDownLimits: [
    'SELECT * FROM t LEFT JOIN u ON a = x LIMIT 3 OFFSET 2',
    /Join left.*\n.*Limit 5/,
    'SELECT * FROM (SELECT 1) LIMIT ALL',
  ],
  removeSorts: [
    'SELECT max(a) FROM (SELECT a FROM t ORDER BY b)',
    /^(?![\s\S]*Sort)/,
    'SELECT collect_list(a) FROM (SELECT a FROM t ORDER BY b)',
    'SELECT max(a) FROM (SELECT a FROM t ORDER BY b LIMIT 3)',
  ],
  removeRedundantKeys: [
    "SELECT a, a + 1, 'k', count(*) FROM t GROUP BY 1, 2, 3",
    /by \[a( AS a)?\]/,
    'SELECT a + 1, a + 2 FROM t GROUP BY 1, 2',
    "SELECT 'k', count(*) FROM t GROUP BY 1",
  ],
  splitDistinctAggregates: [
    'SELECT count(DISTINCT a), sum(DISTINCT a) FROM t GROUP BY b',
    /count\(value\)[\s\S]*Aggregate \[\] by/,
    'SELECT count(DISTINCT a), count(DISTINCT b) FROM t',
    'SELECT count(DISTINCT a), sum(a) FROM t',
    'SELECT count(DISTINCT a) FILTER (WHERE b > 1) FROM t',
  ],
  expandDistinctAggregates: [
    'SELECT count(DISTINCT a), count(DISTINCT b), count(*) FROM t',
    /count\(value\).*count\(value\)[\s\S]*Expand/,
    'SELECT count(DISTINCT a), collect_list(b) FROM t',
    'SELECT count(a), sum(b) FROM t',
  ],
  aggregateEarly: [
    'SELECT brand, sum(s_units), avg(s_units), count(*) FROM sales JOIN items ON s_item = item GROUP BY brand',
    /Join inner[\s\S]*partial_sum.* by \[s_item\]/,
    'SELECT brand, sum(s_units) FROM sales JOIN items ON s_item = item WHERE brand < 900 GROUP BY brand',
    'SELECT brand, sum(s_units * s_day) FROM sales JOIN items ON s_item = item GROUP BY brand',
    'SELECT brand, s_day, sum(s_units) FROM sales JOIN items ON s_item = item GROUP BY brand, s_day',
    'SELECT brand, count(*) FROM items LEFT JOIN sales ON s_item = item GROUP BY brand',
    'SELECT b, sum(y) FROM t JOIN u ON a = x GROUP BY b',
  ],
  computeBeforeJoin: [
    `SELECT upper(name), max(s_units * s_day) FROM sales JOIN ${NAMED_STORES} ON s_store = store GROUP BY 1`,
    /Join inner[\s\S]*upper\(.* AS computed/,
    `SELECT upper(name), max(s_units * s_day) FROM sales LEFT JOIN ${NAMED_STORES} ON s_store = store GROUP BY 1`,
    `SELECT int(name), max(s_units * s_day) FROM sales JOIN ${NAMED_STORES} ON s_store = store GROUP BY 1`,
  ],
  lowerSetOperations: [
    'SELECT a FROM t EXCEPT SELECT x FROM u',
    'Join anti on (a <=> x)',
    'SELECT a FROM t UNION SELECT x FROM u',
  ],
  inlineSharedPlans: [
    'WITH w AS (SELECT a FROM t) SELECT * FROM w WHERE false AND a IN (SELECT a FROM w) OR a > 1',
    /^(?![\s\S]*Shared)/,
    'WITH w AS (SELECT a FROM t) SELECT * FROM w p, w q',
  ],
};

describe.for(Object.entries(CASES))('%s', ([rule, [sql, planPart, ...nearMisses]]) => {
  test(`rewrites ${sql}`, () => {
    const { firedRules, text } = optimized(sql);
    expect(firedRules).toContain(rule);
    expect(text).toMatch(planPart);
  });

  test.for(nearMisses)('leaves %s', (nearMiss) => {
    expect(optimized(nearMiss).firedRules).not.toContain(rule);
  });
});

test('projections merge unless that would repeat work', () => {
  const inner = '(SELECT hash(a) AS h FROM t)';
  expect(optimized(`SELECT h % 7 AS r FROM ${inner}`).text.match(/Project/g)).toHaveLength(1);
  expect(optimized(`SELECT h % 7 + h AS r FROM ${inner}`).text.match(/hash/g)).toHaveLength(1);
  expect(optimized(`SELECT transform(array(1, 2), e -> e + h) AS r FROM ${inner}`).text).toContain('(e + h)');
});

test('a shared plan computes only the columns that some reader uses', () => {
  expect(optimized('WITH w AS (SELECT * FROM t) SELECT p.c, q.a FROM w p, w q').text).toContain('t [a, c]');
});

test('without optional rules, subqueries still become joins and filters stay', () => {
  const sql = 'SELECT a FROM (SELECT * FROM t) WHERE b > 1 + 1 AND a IN (SELECT x FROM u)';
  const { firedRules } = optimized(sql, { 'firesteel.optimizer.optionalRules': 'false' });
  expect(firedRules).toEqual(['decorrelate', 'pruneColumns']);
});
