import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Row } from '../../src/types/value.ts';
import { tables } from './arbitrary-tables.ts';
import { comparison, fields, fileWith, freshPath, open, rowsOf, schemaText, splitCount, written } from './files.ts';

const LEAF_TYPES =
  fields(`a BOOLEAN, b TINYINT, c SMALLINT, d INT, e BIGINT, f FLOAT, g DOUBLE, h STRING, i BINARY, j DATE,
  k TIMESTAMP, l TIMESTAMP_NTZ, m TIME(6), n DECIMAL(9,2), o DECIMAL(18,0), p DECIMAL(19,4), q DECIMAL(38,10), r VARIANT,
  s INTERVAL YEAR, t INTERVAL HOUR TO SECOND, u STRING COLLATE UNICODE_CI, v VOID`).map(({ type }) => type);

test('any table is read back as it was written', async () => {
  const codecs = fc.constantFrom('snappy', 'gzip', 'none');
  const property = fc.asyncProperty(tables(LEAF_TYPES, 3), codecs, async ({ schema, rows }, compression) => {
    const files = await open('parquet', await written('parquet', schema, rows, { compression }));
    expect(files.schema).toEqual(schema);
    expect(await rowsOf(files)).toEqual(rows);
  });
  await fc.assert(property, { seed: 6, numRuns: 100 });
});

test('values keep their rows across pages, batches, row groups and a dictionary that fills up', async () => {
  const schema = fields('id INT, text STRING, wide BIGINT, list ARRAY<STRING>');
  const rows = Array.from(
    { length: 140_000 },
    (_, id): Row => [
      id,
      id % 7 === 0 ? null : `a text that is long enough to fill the dictionary ${id >> 1}`,
      id % 5 === 0 ? null : id % 3 === 0 ? 2n ** 60n + BigInt(id % 100) : id % 100,
      id % 11 === 0 ? null : Array.from({ length: id % 4 }, (_, index) => (index === 1 ? null : `e${id % 9}`)),
    ],
  );
  const files = await open('parquet', await written('parquet', schema, rows));
  expect((await rowsOf(files)).map(String)).toEqual(rows.map(String));
  expect(files.statistics.rowCount).toBe(140_000);
  expect(files.statistics.columns[0]).toMatchObject({ min: 0, max: 139_999, nullCount: 0 });
  expect(await splitCount(files, comparison(files, 0, '>', 135_000))).toBe(1);
  expect(await splitCount(files, comparison(files, 0, '<', -1))).toBe(0);
  expect(await splitCount(files, comparison(files, 0, '>=', 131_071))).toBe(2);
});

test('pruning keeps what may hold a NaN, or a string equal under its collation', async () => {
  const schema = fields('d DOUBLE, s STRING COLLATE UTF8_LCASE');
  const files = await open(
    'parquet',
    await written('parquet', schema, [
      [1, 'B'],
      [2, 'a'],
    ]),
  );
  expect(await splitCount(files, comparison(files, 0, '>', 5))).toBe(1);
  expect(await splitCount(files, comparison(files, 0, '<', 0.5))).toBe(0);
  expect(await splitCount(files, comparison(files, 1, '=', 'b'))).toBe(1);
});

test('a declared schema may widen, reorder and add columns', async () => {
  const stored = fields('i INT, f FLOAT, d DECIMAL(5,2), s STRUCT<a: INT>');
  const path = await written('parquet', stored, [
    [1, 0.5, 125, [1]],
    [null, null, null, null],
  ]);
  const declared = fields('D DECIMAL(30,20), missing STRING, i BIGINT, f DOUBLE, s STRUCT<b: STRING>');
  expect(await rowsOf(await open('parquet', path, {}, declared))).toEqual([
    [125n * 10n ** 18n, null, 1, 0.5, [null]],
    [null, null, null, null, null],
  ]);
  await expect(rowsOf(await open('parquet', path, {}, fields('i STRING')))).rejects.toThrow('DATA_TYPE_MISMATCH');
});

test('mergeSchema unites the columns of all files', async () => {
  const folder = dirname(await written('parquet', fields('a INT'), [[1]], {}, freshPath('1.parquet')));
  await written('parquet', fields('b STRING, a INT'), [['x', 2]], {}, join(folder, '2.parquet'));
  expect(schemaText(await open('parquet', folder))).toBe('a int');
  expect(await rowsOf(await open('parquet', folder, { mergeSchema: 'true' }))).toEqual([
    [1, null],
    [2, 'x'],
  ]);
});

test('a changed value is caught by its checksum', async () => {
  const bytes = readFileSync(await written('parquet', fields('s STRING'), [['needle']], { compression: 'none' }));
  bytes[bytes.indexOf('needle')] ^= 1;
  await expect(rowsOf(await open('parquet', fileWith(bytes)))).rejects.toThrow(/FAILED_READ_FILE.*checksum/);
});
