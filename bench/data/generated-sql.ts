/** SQL as programs write it, in any size. Both dialects read it. */
export interface Shape {
  readonly name: string;
  /** The size that is promised to work. */
  readonly size: number;
  sql(n: number): string;
  /** The first value of the only row. */
  answer(n: number): number;
}

/** Ten rows, which no constant folding can replace. */
const DIGITS = '(VALUES (0), (1), (2), (3), (4), (5), (6), (7), (8), (9)) digits(x)';

function repeated(n: number, separator: string, item: (index: number) => string): string {
  return Array.from({ length: n }, (_, index) => item(index)).join(separator);
}

function filtering(name: string, size: number, answer: number, condition: (n: number) => string): Shape {
  return { name, size, sql: (n) => `SELECT count(*) FROM ${DIGITS} WHERE ${condition(n)}`, answer: () => answer };
}

function summing(name: string, size: number, answer: Shape['answer'], value: (n: number) => string): Shape {
  return { name, size, sql: (n) => `SELECT sum(${value(n)}) FROM ${DIGITS}`, answer };
}

function wide(n: number): string {
  return `(SELECT ${repeated(n, ', ', (i) => `x + ${i} AS c${i}`)} FROM ${DIGITS}) wide`;
}

function joining(name: string, join: string): Shape {
  const joins = (n: number): string => repeated(n, ' ', (i) => `${join} t t${i + 1} ON t${i + 1}.x = t${i}.x`);
  return {
    name,
    size: 60,
    sql: (n) => `WITH t AS (SELECT x FROM ${DIGITS}) SELECT sum(t${n}.x) FROM t t0 ${joins(n)}`,
    answer: () => 45,
  };
}

function uniting(name: string, union: string, answer: Shape['answer']): Shape {
  const branches = (n: number): string => repeated(n, union, (i) => `SELECT x + ${i} AS y FROM ${DIGITS} WHERE x < 2`);
  return { name, size: 500, sql: (n) => `SELECT count(y) FROM (${branches(n)}) u`, answer };
}

export const SHAPES: readonly Shape[] = [
  filtering('IN numbers', 100_000, 5, (n) => `x IN (${repeated(n, ', ', (i) => `${2 * i}`)})`),
  filtering('IN strings', 100_000, 5, (n) => `CAST(x AS VARCHAR(9)) IN (${repeated(n, ', ', (i) => `'${2 * i}'`)})`),
  filtering('IN pairs', 2000, 1, (n) => `(x, x + 1) IN (${repeated(n, ', ', (i) => `(${i}, ${2 * i})`)})`),
  filtering('ORs', 10_000, 5, (n) => repeated(n, ' OR ', (i) => `x = ${2 * i}`)),
  filtering('ORs of ANDs', 10_000, 4, (n) => repeated(n, ' OR ', (i) => `(x >= ${3 * i} AND x < ${3 * i + 1})`)),
  filtering('ANDs', 10_000, 5, (n) => repeated(n, ' AND ', (i) => `x <> ${2 * i}`)),
  summing(
    'CASE branches',
    10_000,
    () => 90,
    (n) => `CASE ${repeated(n, ' ', (i) => `WHEN x = ${i} THEN ${2 * i}`)} END`,
  ),
  summing(
    'chained +',
    2000,
    (n) => 45 * n,
    (n) => repeated(n, ' + ', () => 'x'),
  ),
  summing(
    'chained ||',
    2000,
    (n) => 10 * n,
    (n) => `length(${repeated(n, ' || ', () => 'CAST(x AS VARCHAR(9))')})`,
  ),
  { name: 'columns', size: 2000, sql: (n) => `SELECT * FROM ${wide(n)} ORDER BY c0 DESC LIMIT 1`, answer: () => 9 },
  {
    name: 'aggregates',
    size: 2000,
    sql: (n) => `SELECT ${repeated(n, ', ', (i) => `sum(c${i})`)} FROM ${wide(n)}`,
    answer: () => 45,
  },
  {
    name: 'grouping keys',
    size: 2000,
    sql: (n) => {
      const keys = repeated(n, ', ', (i) => `c${i}`);
      return `SELECT count(*), ${keys} FROM ${wide(n)} WHERE c0 = 1 GROUP BY ${keys}`;
    },
    answer: () => 1,
  },
  uniting('UNION ALL', ' UNION ALL ', (n) => 2 * n),
  uniting('UNION', ' UNION ', (n) => n + 1),
  joining('joins', 'JOIN'),
  joining('left joins', 'LEFT JOIN'),
  {
    name: 'chained CTEs',
    size: 500,
    sql: (n) => {
      const tables = repeated(n, ', ', (i) => `t${i + 1} AS (SELECT x + 1 AS x FROM t${i} WHERE x >= ${i})`);
      return `WITH t0 AS (SELECT x FROM ${DIGITS}), ${tables} SELECT min(x) FROM t${n}`;
    },
    answer: (n) => n,
  },
  {
    name: 'separate CTEs',
    size: 500,
    sql: (n) => {
      const tables = repeated(n, ', ', (i) => `t${i} AS (SELECT max(x) + ${i} AS x FROM ${DIGITS})`);
      return `WITH ${tables} SELECT max(x) FROM (${repeated(n, ' UNION ALL ', (i) => `SELECT x FROM t${i}`)}) u`;
    },
    answer: (n) => n + 8,
  },
  {
    name: 'VALUES rows',
    size: 50_000,
    sql: (n) => `SELECT max(a) FROM (VALUES ${repeated(n, ', ', (i) => `(${i}, 'v${i}', ${i}.5)`)}) t(a, b, c)`,
    answer: (n) => n - 1,
  },
];
