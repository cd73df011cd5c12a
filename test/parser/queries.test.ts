import { describe, expect, test } from 'vitest';
import { parseQuery } from '../../src/parser/index.ts';
import { DEFAULTS, errorOf, outlineRelation, withSetting } from './outline.ts';

const outline = (sql: string, options = DEFAULTS): string => outlineRelation(parseQuery(sql, options));

describe('shape', () => {
  test.each([
    ['TABLE a UNION ALL TABLE b UNION ALL TABLE c', '(unionAll a b c)'],
    ['TABLE a UNION TABLE b UNION ALL TABLE c', '(unionAll (union a b) c)'],
    ['TABLE a EXCEPT TABLE b INTERSECT TABLE c', '(except a (intersect b c))'],
    ['WITH w AS (TABLE a) TABLE w ORDER BY 1 LIMIT 2 OFFSET 3', '(with (limit (offset (sort w))))'],
    ['TABLE a CLUSTER BY x', '(sort (distribute a))'],
    ['FROM a, b LEFT JOIN c ON true', '(left (inner a b) c)'],
    ['FROM ((TABLE a) x SEMI JOIN b)', '(semi (as:x a) b)'],
    ['FROM ((TABLE a) UNION (TABLE b))', '(as: (union a b))'],
    ['FROM a LATERAL VIEW explode(x) t AS c SELECT c', '(select[c] (lateralView a))'],
    ['FROM a |> WHERE x |> EXTEND 1 y |> AS t', '(as:t (|>extend (|>where a)))'],
    ["SELECT * FROM IDENTIFIER('d.' 't')", '(select[star] d.t)'],
    ['SELECT * EXCEPT (SELECT 1)', '(except (select[star]) (select[1]))'],
  ])('%s', (sql, expected) => expect(outline(sql)).toBe(expected));
});

describe('a keyword is a name where no clause can start', () => {
  test.each([
    ['SELECT 1 limit, 2 order, 3 from', '(select[(as:limit 1) (as:order 2) (as:from 3)])'],
    ['SELECT from, to FROM t', '(select[from to] t)'],
    ['SELECT a offset FROM t window', '(select[(as:offset a)] (as:window t))'],
    ['SELECT case FROM values', '(select[case] values)'],
  ])('%s', (sql, expected) => expect(outline(sql)).toBe(expected));
});

test('settings change precedence', () => {
  const sets = withSetting('spark.sql.legacy.setopsPrecedence.enabled');
  expect(outline('TABLE a EXCEPT TABLE b INTERSECT TABLE c', sets)).toBe('(intersect (except a b) c)');
  expect(outline('FROM a, b LEFT JOIN c', withSetting('spark.sql.ansi.relationPrecedence'))).toBe(
    '(inner a (left b c))',
  );
});

describe('generated SQL', () => {
  test('long lists stay flat', () => {
    const many = (count: number, text: string, separator: string): string => Array(count).fill(text).join(separator);
    expect(parseQuery(`SELECT 1 WHERE a IN (${many(100_000, '1', ',')})`, DEFAULTS)).toHaveProperty(
      'where.values.length',
      100_000,
    );
    expect(parseQuery(`SELECT 1 WHERE ${many(10_000, '(a)', ' OR ')}`, DEFAULTS)).toHaveProperty(
      'where.operands.length',
      10_000,
    );
    expect(parseQuery(many(500, 'SELECT 1', ' UNION '), DEFAULTS)).toHaveProperty('inputs.length', 500);
  });

  test('deep nesting parses, up to a clear limit', () => {
    const nested = (depth: number): string => `SELECT ${'('.repeat(depth)}(SELECT 1)${' + 1)'.repeat(depth)}`;
    expect(parseQuery(nested(200), DEFAULTS).kind).toBe('select');
    for (const sql of [nested(50_000), `SELECT ${'NOT '.repeat(50_000)}a`]) {
      expect(errorOf(() => parseQuery(sql, DEFAULTS))?.errorClass).toBe('FAILED_TO_PARSE_TOO_COMPLEX');
    }
  });
});
