import { DuckDBInstance } from '@duckdb/node-api';
import { expect, test } from 'vitest';
import { fileWith, open, rowsOf, schemaText, written } from './files.ts';

// DuckDB is an independent writer and reader: what it writes must come back to it unchanged through us.

const SOURCE = `
  SELECT i % 3 = 0 AS flag, (i % 200)::UTINYINT AS byte, (i * 940000)::UINTEGER AS word, (i * 7 - 9000)::INT AS number,
    CASE WHEN i % 5 > 0 THEN (hash(i) >> 1)::BIGINT * (1 - i % 3) END AS wide, hash(i) AS unsigned,
    (i / 7)::FLOAT AS single, i / 3 AS ratio, ((i - 99) * 1234567890123456.789)::DECIMAL(30,3) AS amount,
    CASE WHEN i % 7 > 0 THEN 'text ' || i END AS text, 'code ' || i % 5 AS code, DATE '1999-01-01' + i::INT AS day,
    make_timestamp(i * 1000000000)::TIMESTAMP_MS AS millis, make_timestamp(i * 1000001 - 77)::TIMESTAMP_NS AS nanos,
    [range(i % 3), NULL] AS lists, {'a': i, 'm': MAP {'k': nullif(i % 2, 0)}} AS nested
  FROM range(4500) AS t(i)`;

test.each([
  ['V1', 'snappy'],
  ['V2', 'zstd'],
  ['V2', 'gzip'],
  ['V1', 'lz4_raw'],
  ['V2', 'brotli'],
])('encodings of %s with %s', async (version, codec) => {
  const duckdb = await (await DuckDBInstance.create(':memory:', { threads: '1' })).connect();
  const theirs = fileWith('');
  await duckdb.run(
    `COPY (${SOURCE}) TO '${theirs}' (FORMAT parquet, PARQUET_VERSION ${version}, COMPRESSION ${codec})`,
  );
  const files = await open('parquet', theirs);
  expect(schemaText(files)).toContain('byte smallint, word bigint, number int, wide bigint, unsigned decimal(20,0)');
  const ours = await written('parquet', files.schema, await rowsOf(files));
  const kept = await duckdb.runAndReadAll(
    `SELECT count(*) FROM (FROM read_parquet('${theirs}') INTERSECT ALL FROM read_parquet('${ours}'))`,
  );
  expect(kept.getRows()).toEqual([[4500n]]);
  duckdb.closeSync();
});
