import { expect, test } from 'vitest';
import { visitDeep } from '../../src/analyzer/finishing/plan-rewriting.ts';
import type { LogicalPlan } from '../../src/plan/logical-plan.ts';
import { outputOf } from '../../src/plan/plan-tree.ts';
import { analyze } from './analyze.ts';

function nodesOfKind(kind: LogicalPlan['kind'], sql: string): LogicalPlan[] {
  const found: LogicalPlan[] = [];
  visitDeep(analyze(sql), (node) => {
    if (node.kind === kind) found.push(node);
  });
  return found;
}

test.for<[string, number]>([
  ['WITH a AS (TABLE sales) SELECT * FROM a', 0],
  ['WITH a AS (TABLE sales) SELECT (SELECT count(*) FROM a) FROM a', 1],
  ['WITH a AS (TABLE sales), unread AS (TABLE a) SELECT * FROM a', 0],
  ['SELECT (WITH a AS (SELECT amount) SELECT count(*) FROM a x, a y) FROM sales', 0],
])('%s computes %i of its CTEs apart', ([sql, count]) => {
  expect(nodesOfKind('with', sql)).toHaveLength(count);
});

test('a hint marks only the relation that it names', () => {
  const sql = 'SELECT /*+ BROADCAST(r), REPARTITION(3) */ * FROM sales JOIN range(3) r ON amount = id';
  expect(nodesOfKind('hint', sql)).toMatchObject([{ input: { kind: 'range' } }]);
});

test('VALUES becomes rows of data', () => {
  expect(analyze("VALUES (1 + 1, 'a'), (2.5, NULL)")).toMatchObject({
    kind: 'values',
    rows: [
      [20, 'a'],
      [25, null],
    ],
  });
});

test('a column is marked as never NULL only until something can pad it', () => {
  const marks = (sql: string): boolean[] => outputOf(analyze(sql)).map((column) => column.notNull === true);
  expect(marks('SELECT a.id, b.id FROM range(1) a LEFT JOIN range(1) b ON a.id > b.id')).toEqual([true, false]);
  expect(marks('SELECT id, count(*) FROM range(1) GROUP BY ROLLUP(id)')).toEqual([false, true]);
  expect(marks('SELECT 1, 2 UNION ALL SELECT 3, NULL')).toEqual([true, false]);
});
