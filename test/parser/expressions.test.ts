import fc from 'fast-check';
import sqlParser from 'node-sql-parser';
import { describe, expect, test } from 'vitest';
import { parseExpression } from '../../src/parser/index.ts';
import { DEFAULTS, errorOf, outlineExpression, withSetting } from './outline.ts';

const outline = (sql: string): string => outlineExpression(parseExpression(sql, DEFAULTS));

describe('grouping', () => {
  test.each([
    ['a OR b AND c OR d', '(or a (and b c) d)'],
    ['NOT a = b AND c', '(and (not (= a b)) c)'],
    ['a = b IS NULL', '(isnull (= a b))'],
    ['a | b ^ c & d << e + f * g', '(| a (^ b (& c (<< d (+ e (* f g))))))'],
    ['a + b || c', '(concat (+ a b) c)'],
    ['a BETWEEN b AND c AND d', '(and (between a b c) d)'],
    ['a NOT IN (1, 2)', '(not (in a 1 2))'],
    ['a <> b', '(not (= a b))'],
    ['a IS DISTINCT FROM b', '(not (<=> a b))'],
    ['-a::int', '(prefix- (cast a))'],
    ['-1::int', '(cast -1)'],
    ['a -1', '(- a 1)'],
    ['transform(a, t -> t * 9 div 5)', '(transform a (t-> (div (* t 9) 5)))'],
    ['reduce(a, 0, (s, x) -> s + x)', '(reduce a 0 (s,x-> (+ s x)))'],
    ['((SELECT 1) + 1)', '(+ scalarSubquery 1)'],
    ['((SELECT 1) UNION (SELECT 2))', 'scalarSubquery'],
    ['a IN ((SELECT 1) UNION SELECT 2)', '(inSubquery a)'],
    ['a IN ((SELECT 1), 2)', '(in a scalarSubquery 2)'],
    ['(values IS NULL)', '(isnull values)'],
    ['v:a.b[0]::int', '(cast (variantPath v))'],
  ])('%s', (sql, expected) => expect(outline(sql)).toBe(expected));
});

describe('keywords between arguments', () => {
  test.each([
    ['extract(Year FROM d)', '(extract Year d)'],
    ['substr(s FROM 2 FOR 3)', '(substring s 2 3)'],
    ['substr(s, 2)', '(substr s 2)'],
    ['trim(LEADING t FROM s)', '(ltrim t s)'],
    ['position(a IN b)', '(locate a b)'],
    ['overlay(s PLACING r FROM 1)', '(overlay s r 1)'],
    ['datediff(DAY, a, b)', '(timestampdiff DAY a b)'],
    ['datediff(day, b)', '(datediff day b)'],
  ])('%s', (sql, expected) => expect(outline(sql)).toBe(expected));
});

interface ReferenceNode {
  operator?: string;
  left?: ReferenceNode;
  right?: ReferenceNode;
  value?: number;
}

function outlineReference({ operator, left, right, value }: ReferenceNode): string {
  return left && right ? `(${operator} ${outlineReference(left)} ${outlineReference(right)})` : String(value);
}

test('arithmetic and comparison group as node-sql-parser groups them', () => {
  const reference = new sqlParser.Parser();
  const { arithmetic } = fc.letrec<{ arithmetic: string }>((tie) => ({
    arithmetic: fc.oneof(
      { maxDepth: 4 },
      fc.nat(99).map(String),
      fc.tuple(tie('arithmetic'), fc.constantFrom('+', '-', '*', '/', '%'), tie('arithmetic')).map((p) => p.join(' ')),
      tie('arithmetic').map((inner) => `(${inner})`),
    ),
  }));
  const comparison = fc.tuple(arithmetic, fc.constantFrom('=', '<', '>='), arithmetic).map((parts) => parts.join(' '));
  fc.assert(
    fc.property(comparison, (sql) => {
      const tree = reference.astify(`SELECT 1 FROM t WHERE ${sql}`) as unknown as { where: ReferenceNode };
      expect(outline(sql)).toBe(outlineReference(tree.where));
    }),
    { seed: 1, numRuns: 200 },
  );
});

describe('settings', () => {
  test('double quotes can mark identifiers', () => {
    expect(parseExpression('"a b"', DEFAULTS).kind).toBe('literal');
    const options = withSetting('spark.sql.ansi.doubleQuotedIdentifiers');
    expect(parseExpression('"a b"', options)).toMatchObject({ kind: 'column', parts: ['a b'] });
  });

  test('keywords can be reserved', () => {
    const options = withSetting('spark.sql.ansi.enforceReservedKeywords');
    expect(outline('table + 1')).toBe('(+ table 1)');
    expect(errorOf(() => parseExpression('table + 1', options))?.errorClass).toBe('PARSE_SYNTAX_ERROR');
    expect(outlineExpression(parseExpression('left(user, 1)', options))).toBe('(left user 1)');
  });

  test('backslashes can be left alone', () => {
    const options = withSetting('spark.sql.parser.escapedStringLiterals');
    expect(parseExpression("'a\\n'", options)).toMatchObject({ value: 'a\\n' });
  });
});
