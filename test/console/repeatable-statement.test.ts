import { expect, test } from 'vitest';
import { repeatableStatement } from '../../console/editor/spark-sql.ts';

test.each([
  ['INSERT INTO t VALUES (1); SELECT * FROM t; -- all', 'SELECT * FROM t;'],
  ["/* note */ SELECT ';', 'it\\'s; DROP', `a;b`", "SELECT ';', 'it\\'s; DROP', `a;b`"],
  ['SELECT 1; INSERT INTO t VALUES (1)', undefined],
  ['EXPLAIN ANALYZE INSERT INTO t VALUES (1)', undefined],
  ['BEGIN INSERT INTO t VALUES (1); SELECT 1; END', undefined],
  ["SELECT r'\\'; INSERT INTO t VALUES (1); SELECT 1", undefined],
])('a download of %j runs %j', (sql, repeated) => {
  expect(repeatableStatement(sql)).toBe(repeated);
});
