import { expect, test } from 'vitest';
import { analyze } from './analyze.ts';

test.for([
  ['SELECT 1 + amuont FROM sales', 'amuont', 'Did you mean `amount`?'],
  ['SELECT s.itme FROM sales s', 's.itme', 'Did you mean `s.item`?'],
  ['SELECT price FROM sales', 'price', 'The columns here are amount, item, day.'],
  ['SELECT * FROM sale', 'sale', 'Did you mean `sales`?'],
  ['WITH totals AS (SELECT 1) SELECT * FROM totls', 'totls', 'Did you mean `totals`?'],
  ['SELECT coalese(amount, 0) FROM sales', 'coalese', 'Did you mean `coalesce`?'],
  ['SELECT s.amont FROM (SELECT struct(amount) AS s FROM sales)', 's.amont', 'Did you mean `amount`?'],
  ['SELECT item, day FROM sales GROUP BY item', 'day', expect.stringContaining('any_value(day)')],
])('%s points at the fault, with a hint', ([sql, fault, hint]) => {
  expect(() => analyze(sql)).toThrow(expect.objectContaining({ position: sql.lastIndexOf(fault), hint }));
});

test('a marker with no value is refused', () => {
  const errorClass = 'UNBOUND_SQL_PARAMETER';
  expect(() => analyze('SELECT 1, :missing')).toThrow(expect.objectContaining({ errorClass, position: 10 }));
});
