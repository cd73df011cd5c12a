import { expect, test } from 'vitest';
import { analyzeQuery } from '../../src/analyzer/index.ts';
import type { CatalogLookup } from '../../src/catalog/lookup.ts';
import { untilReady } from '../../src/catalog/pending-results.ts';
import { evaluateConstant } from '../../src/codegen/index.ts';
import { parseQuery, parseSchema } from '../../src/parser/index.ts';
import { IdSource } from '../../src/plan/build.ts';
import { printQuery } from '../../src/remote/sql/print-query.ts';
import type { StructType } from '../../src/types/data-type.ts';
import { postgresEnvironment } from '../../src/types/dialect.ts';
import { UTC_ENVIRONMENT } from '../../src/types/environment.ts';
import { useServer } from '../support/built.ts';
import { connectWire } from '../support/clients.ts';

const COLUMNS =
  'n INT, price DECIMAL(8, 2), size DOUBLE, word STRING, made TIMESTAMP_NTZ, sent TIMESTAMP, tags ARRAY<STRING>';
const TABLE = `CREATE TABLE IF NOT EXISTS t AS SELECT * FROM VALUES
  (7, 24.50::DECIMAL(8, 2), 2.5D, 'Tea pot', TIMESTAMP_NTZ '2024-01-31 23:59:58.25', TIMESTAMP '2024-03-10 07:30:00Z', array('a', 'b')),
  (-7, -0.05, -1e20D, 'it\\'s 5%', TIMESTAMP_NTZ '2023-11-05 01:30:00', TIMESTAMP '1969-12-31 23:00:00.5Z', array('b')),
  (NULL, NULL, NULL, NULL, NULL, NULL, NULL) AS t(n, price, size, word, made, sent, tags)`;

const server = useServer({ threads: 1 });
const env = postgresEnvironment({ ...UTC_ENVIRONMENT, settings: { 'firesteel.dialect': 'postgres' } });

const catalog: CatalogLookup = {
  findRelation(name) {
    const schema = (parseSchema(COLUMNS, env) as StructType).fields;
    return { kind: 'memory', name, clusterName: name, schema, batches: [], statistics: { rowCount: 0, columns: [] } };
  },
  relationsBeside: () => [],
  findTemporaryFunction: () => undefined,
  findFunction: () => undefined,
  findVariable: () => undefined,
};

function inSparkSql(sql: string): Promise<string> {
  const shared = { env, evaluate: evaluateConstant };
  return untilReady(() => {
    const context = { ...shared, catalog, ids: new IdSource(), parseSchema: (text: string) => parseSchema(text, env) };
    return printQuery(analyzeQuery(parseQuery(sql, env), context), { ...shared, use: 'client', bindsValues: false })
      .text;
  });
}

test.for([
  'SELECT n / 2, n % 4, price::int, size::text, round(price, 1), trunc(price, 1), floor(size) FROM t ORDER BY n',
  "SELECT substring(word FROM 0 FOR 3), left(word, -2), concat(word, n), word ~* '^tea', word LIKE '%\\%' FROM t ORDER BY n",
  "SELECT trim(both 'Tt' from word), regexp_replace(word, '(t)', '$\\1', 'g'), word || '\\''x' FROM t ORDER BY n",
  'SELECT extract(dow from made), extract(epoch from sent), extract(second from made), sent::text FROM t ORDER BY n DESC',
  "SELECT date_trunc('week', made), date_trunc('minute', made), made + n * interval '1.5 months' FROM t ORDER BY n",
  "SELECT made AT TIME ZONE 'America/New_York', sent AT TIME ZONE 'Asia/Tokyo', extract(day from sent - made) FROM t ORDER BY n",
  "SELECT to_char(made, 'Dy DD FMMonth YYYY HH12:MI am'), extract(month from age(made, '2020-02-29')) FROM t ORDER BY n",
  "SELECT array_agg(n ORDER BY price DESC), string_agg(word, '|' ORDER BY n), count(*) FILTER (WHERE n > 0) FROM t",
  'SELECT unnest(tags) AS tag, count(*) FROM t GROUP BY 1 ORDER BY 1',
  'SELECT n, tags[1], sum(price) OVER (ORDER BY n ROWS 1 PRECEDING), lag(word) OVER (ORDER BY n) FROM t ORDER BY 1',
  'SELECT n, word, count(*) FROM t GROUP BY ROLLUP (n, word) ORDER BY 1, 2, 3 LIMIT 5 OFFSET 1',
  'WITH u AS (SELECT n FROM t) SELECT n, n FROM u WHERE EXISTS (SELECT FROM t WHERE t.n < u.n) UNION SELECT 1, 2 ORDER BY 1',
])('%s means the same in Spark SQL', { timeout: 60_000 }, async (sql) => {
  const spark = await connectWire(server.address, { database: 'spark' });
  const postgres = await connectWire(server.address, { database: 'pg' });
  await spark.query(TABLE);
  expect((await spark.query(await inSparkSql(sql))).rows).toEqual((await postgres.query(sql)).rows);
});

test.for([
  ['SELECT initcap(word) FROM t', 'initcap'],
  ['SELECT sent - made FROM t GROUP BY 1', 'intervals'],
  ['SELECT word ~ word FROM t', 'not a constant'],
])('%s is refused by name', { timeout: 60_000 }, async ([sql, name]) => {
  await expect(inSparkSql(sql)).rejects.toThrow(new RegExp(`NOT_IMPLEMENTED.*${name}`));
});
