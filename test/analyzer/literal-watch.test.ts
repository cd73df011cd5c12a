import { expect, test } from 'vitest';
import { LiteralWatch } from '../../src/analyzer/literal-watch.ts';
import { analyze } from './analyze.ts';

test.each([
  ["SELECT amount + 1 FROM sales WHERE amount BETWEEN 2 AND 3 OR NOT item = 'tea'", [2, 3, 'tea']],
  ['SELECT * FROM sales a JOIN sales b ON a.amount = b.amount AND b.amount > 4', [4]],
  ["SELECT k, sum(v) FROM VALUES ('a', 1), ('b', 2) t(k, v) GROUP BY k", [1, 2, 'a', 'b']],
  ['SELECT amount > 1 FROM sales GROUP BY 1 LIMIT 5', []],
  ["SELECT * FROM sales WHERE day > 'today'", []],
  ['VALUES (1), (2L)', [2]],
])('the analysis of %s holds for other values in place of %j', (sql, expected) => {
  const watch = new LiteralWatch();
  analyze(sql, undefined, watch);
  const free = watch.written.filter(({ wasRead }) => !wasRead);
  expect(free.map(({ value }) => value).sort()).toEqual(expected);
});
