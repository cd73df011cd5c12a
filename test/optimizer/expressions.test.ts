import { describe, expect, test } from 'vitest';
import { optimized } from './plans.ts';

/** For each rule: an expression, what it becomes, and expressions that the rule must leave alone. */
const CASES: Record<string, readonly [expression: string, result: string, ...nearMisses: string[]]> = {
  foldConstant: ['a + (2 * 3)', '(a + 6)', 'a + 1', 'rand()', '2147483647 + 1'],
  propagateNulls: ['a + NULL', 'NULL', 'hash(a, NULL)'],
  pushDownNot: ['NOT (a < b OR c IS NULL)', '((a >= b) AND isnotnull(c))', 'NOT (a = b)'],
  simplifyJunctions: ['a > b AND true AND a > b', '(a > b)', 'a > b AND NULL', 'rand(1) > a AND rand(1) > a'],
  simplifyConditionals: ['CASE WHEN false THEN a WHEN true THEN b ELSE c END', 'b', 'coalesce(a, b, 1)'],
  unwrapCasts: [
    'CAST(a AS DECIMAL(12, 1)) < 2.5',
    '(a <= 2)',
    'CAST(a AS DECIMAL(12, 1)) = 2.5',
    'a < 3000000000',
    'CAST(a AS TINYINT) = 1Y',
    'float(a) = 1F',
  ],
  mergeEqualitiesIntoList: ['a = 1 OR 2 = a OR a IN (3, 4)', 'a IN (1, 2, 3, 4)', 'a = 1 OR b = 2'],
  extractCommonFactors: [
    '(a = b AND c > 1) OR (c < 0 AND a = b)',
    '((a = b) AND ((c > 1) OR (c < 0)))',
    '(a = b AND c > 1) OR c < 0',
    '(c > 0 AND a % c = 1) OR (c < 0 AND a % c = 1)',
  ],
};

describe.for(Object.entries(CASES))('%s', ([rule, [expression, result, ...nearMisses]]) => {
  test(`rewrites ${expression}`, () => {
    const { firedRules, text } = optimized(`SELECT ${expression} AS r FROM t`);
    expect(firedRules).toContain(rule);
    expect(text).toContain(`Project [${result} AS r]`);
  });

  test.for(nearMisses)('leaves %s', (nearMiss) => {
    expect(optimized(`SELECT ${nearMiss} AS r FROM t`).firedRules).not.toContain(rule);
  });
});

test('a variable goes once its value has become a literal', () => {
  expect(optimized('SELECT nullif(a + NULL, b) FROM t').text).not.toContain('LET');
  expect(optimized('SELECT nullif(a + 1, b) FROM t').text).toContain('LET');
});

test('ten thousand ORs become one list', () => {
  const condition = Array.from({ length: 10_000 }, (_, index) => `a = ${index}`).join(' OR ');
  expect(optimized(`SELECT a FROM t WHERE ${condition}`).text).toContain('... 9975 more)');
});
