import { expect, test } from 'vitest';
import type { DataType } from '../../src/types/data-type.ts';
import { typeName } from '../../src/types/type-names.ts';
import { analyze } from './analyze.ts';

test.for<[string, (string | undefined)[]]>([
  ['SELECT * FROM sales WHERE day > $2 AND item = $1', ['string', 'date']],
  ['SELECT * FROM sales WHERE $1', ['boolean']],
  ['SELECT * FROM sales WHERE amount IN (SELECT $1)', ['int']],
  ['SELECT * FROM sales WHERE EXISTS (SELECT 1 WHERE day = $1)', ['date']],
  ['WITH recent AS (SELECT * FROM sales WHERE day > $1) SELECT * FROM recent a, recent b', ['date']],
  ['SELECT * FROM range($1) LIMIT $2 OFFSET $3', ['bigint', 'int', 'int']],
  ['VALUES ($1, 1.5D), (1, $2)', ['int', 'double']],
  ['SELECT day FROM sales UNION ALL SELECT $1', ['date']],
  ['SELECT $1', [undefined]],
])('describing %s infers %j', ([sql, expected]) => {
  const types: (DataType | undefined)[] = [];
  analyze(sql, { kind: 'described', types });
  expect(Array.from(types, (type) => type && typeName(type))).toEqual(expected);
});
