import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseStatements, StatementReader } from '../../src/parser/index.ts';
import { KEYWORDS } from '../../src/types/keywords.ts';
import { DEFAULTS, errorOf, withSetting } from './outline.ts';

const EXAMPLES: readonly (readonly [string, object])[] = [
  ['CREATE GLOBAL TEMP VIEW v AS SELECT  1 -- note', { scope: 'global', query: { text: 'SELECT  1' } }],
  ["CREATE TEMP VIEW v USING csv OPTIONS (path 'p', header = TRUE)", { options: { path: 'p', header: 'true' } }],
  ['CREATE TABLE t (a INT DEFAULT 1 + 1 NOT NULL)', { columns: [{ notNull: true, default: { text: '1 + 1' } }] }],
  ['CREATE TABLE t (values INT)', { columns: [{ name: 'values' }] }],
  ['CREATE TABLE t (SELECT 1)', { columns: [], query: { kind: 'select' } }],
  ['CREATE TABLE t USING orc CLUSTERED BY (a) INTO 4 BUCKETS', { bucketing: { count: 4, columns: ['a'] } }],
  ['CREATE FUNCTION f(x INT) RETURN (SELECT 1) + x', { body: { kind: 'expression', text: '(SELECT 1) + x' } }],
  ['ALTER TABLE t ADD COLUMN s.a INT AFTER b', { action: { columns: [{ parent: ['s'], name: 'a' }] } }],
  ['ALTER TABLE t DROP IF EXISTS PARTITION (p = 1)', { action: { kind: 'dropPartitions', ifExists: true } }],
  ['WITH w AS (SELECT 1) INSERT INTO t (a) TABLE w', { columns: ['a'], query: { kind: 'with' } }],
  [
    'FROM s INSERT INTO a SELECT x INSERT OVERWRITE b SELECT y',
    { inserts: [{ overwrite: false }, { overwrite: true }] },
  ],
  ['SHOW USER FUNCTIONS LIKE d.f', { scope: 'user', parent: { parts: ['d'] }, pattern: 'f' }],
  ['DESCRIBE FUNCTION EXTENDED <=>', { extended: true, name: { parts: ['<=>'] } }],
  ['SET a.b = +01:00 x', { kind: 'set', key: 'a.b', value: '+01:00 x' }],
  ['SET var = 1', { kind: 'set', key: 'var' }],
  ['SET VAR (a, b) = (SELECT 1, 2)', { kind: 'setVariable', source: { kind: 'query' } }],
  ['DECLARE var INT', { names: [{ parts: ['var'] }] }],
  ['BEGIN ISOLATION LEVEL READ COMMITTED, READ ONLY', { kind: 'transaction', readOnly: true }],
  ['ROLLBACK TO SAVEPOINT "s1"', { action: 'rollbackTo', savepoint: 's1' }],
  ['MERGE INTO t USING s ON true WHEN MATCHED THEN DELETE', { kind: 'merge', clauses: [{ action: 'delete' }] }],
  [
    'BEGIN DECLARE EXIT HANDLER FOR DIVIDE_BY_ZERO SET a = 1; L: FOR r AS TABLE t DO LEAVE l; END FOR l; END',
    { handlers: [{ body: { kind: 'setVariable' } }], body: [{ kind: 'for', label: 'l', variable: 'r' }] },
  ],
];

test.each(EXAMPLES)('%s', (sql, expected) => {
  expect(parseStatements(sql, DEFAULTS)).toMatchObject([{ statement: expected }]);
});

describe('several statements', () => {
  test('are split at semicolons outside quotes, comments and scripts', () => {
    const texts = ["SELECT ';'", 'BEGIN', 'BEGIN SELECT 1; BEGIN END; END', 'END'];
    const parsed = parseStatements(`; ${texts.join('; /* ; /* ; */ */ ')}; -- ;`, DEFAULTS);
    expect(parsed.map(({ text }) => text)).toEqual(texts);
    expect(parseStatements(' -- nothing\n;', DEFAULTS)).toEqual([]);
  });

  test('count their own markers', () => {
    expect(parseStatements('SELECT ?, ?; SELECT $3; SELECT :a, :a', DEFAULTS)).toMatchObject([
      { parameterCount: 2 },
      { parameterCount: 3 },
      { parameterCount: 0, parameterNames: ['a'] },
    ]);
  });

  test('can each be read under other settings', () => {
    const reader = new StatementReader(`SELECT \${n}; SELECT \${hivevar:n}`);
    expect(reader.next(withSetting('n', '1'))?.text).toBe('SELECT 1');
    expect(reader.next(withSetting('n', '22'))?.text).toBe('SELECT 22');
  });

  test('have positions from the start of the whole text', () => {
    const sql = "SELECT '😀'; SELECT wanted";
    expect(parseStatements(sql, DEFAULTS)[1]).toHaveProperty('statement.query.items.0.position', sql.indexOf('wanted'));
  });
});

describe('an error has its class, and the position marked by ^', () => {
  test.each([
    ['^SELEC 1', 'PARSE_SYNTAX_ERROR'],
    ['SELECT 1; SELECT (1 + ^)', 'PARSE_SYNTAX_ERROR'],
    ["SELECT ^'open", 'PARSE_SYNTAX_ERROR'],
    ['SELECT 1 ^/* open', 'UNCLOSED_BRACKETED_COMMENT'],
    ['SELECT * FROM ^my-table', 'INVALID_IDENTIFIER'],
    ['SELECT 1::^number', 'UNSUPPORTED_DATATYPE'],
    ["SELECT 1 AS ^IDENTIFIER('a.b')", 'IDENTIFIER_TOO_MANY_NAME_PARTS'],
    ['WITH a AS (TABLE t), ^a AS (TABLE t) TABLE a', 'DUPLICATED_CTE_NAMES'],
    ["CREATE TABLE t COMMENT 'a' ^COMMENT 'b'", 'DUPLICATE_CLAUSES'],
    ['BEGIN a: LOOP SELECT 1; END LOOP ^b; END', 'LABELS_MISMATCH'],
    ['BEGIN SELECT 1; ^DECLARE a INT; END', 'INVALID_VARIABLE_DECLARATION.ONLY_AT_BEGINNING'],
    ['^SELECT ?, :a', 'INVALID_QUERY_MIXED_QUERY_PARAMETERS'],
  ])('%s', (marked, errorClass) => {
    const error = errorOf(() => parseStatements(marked.replace('^', ''), DEFAULTS));
    expect(error).toMatchObject({ errorClass, position: marked.indexOf('^') });
  });
});

test('damaged statements give a tree or an error with a class and a position', () => {
  const junk = fc.oneof(
    fc.constantFrom(...KEYWORDS),
    fc.constantFrom(..."( ) , ; . * - : :: -> |> < >> [ ] ? 1 1.5 'a' `b` ' /*+ */ constructor __proto__".split(' ')),
  );
  const seeds = [
    ...EXAMPLES.map(([sql]) => sql),
    'SELECT f ( a , 1 ) OVER ( ORDER BY b ) FROM t JOIN ( TABLE u ) ON a',
  ];
  const edits = fc.array(fc.tuple(fc.nat(20), fc.nat(2), fc.array(junk, { maxLength: 4 })), { maxLength: 3 });
  fc.assert(
    fc.property(fc.constantFrom(...seeds), edits, (seed, changes) => {
      const words = seed.split(' ');
      for (const [at, removed, added] of changes) words.splice(at, removed, ...added);
      const sql = words.join(' ');
      const error = errorOf(() => parseStatements(sql, DEFAULTS));
      expect(error?.errorClass).not.toBe('INTERNAL_ERROR');
      if (error) expect(error.position).toBeLessThanOrEqual(sql.length);
    }),
    { seed: 11, numRuns: 3000 },
  );
});
