import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { arrayType, type DataType, structType } from '../../src/types/data-type.ts';
import type { MapValue, Row, Value } from '../../src/types/value.ts';
import { tables } from './arbitrary-tables.ts';
import { comparison, fields, freshPath, open, rowsOf, schemaText, splitCount, written } from './files.ts';

const LEAF_TYPES = fields(`a BOOLEAN, b TINYINT, c SMALLINT, d INT, e BIGINT, f FLOAT, g DOUBLE, h STRING, i BINARY,
  j DATE, k TIMESTAMP, l TIMESTAMP_NTZ, n DECIMAL(9,2), o DECIMAL(18,0), p DECIMAL(38,10), s INTERVAL YEAR,
  t INTERVAL HOUR TO SECOND`).map(({ type }) => type);

const LONG_SCHEMA = fields('id INT, text STRING, wide BIGINT, list ARRAY<STRING>');
const LONG_ROWS = Array.from(
  { length: 140_000 },
  (_, id): Row => [
    id,
    id % 7 === 0 ? null : `text ${id}`,
    id % 5 === 0 ? null : id % 9000 === 1 ? 2n ** 60n : id % 100,
    id % 11 === 0 ? null : Array.from({ length: id % 4 }, (_, index) => (index === 1 ? null : `e${id % 9}`)),
  ],
);

function withUnorderedMaps(value: Value, type: DataType): unknown {
  if (value === null) return null;
  if (type.kind === 'array') return (value as Row).map((element) => withUnorderedMaps(element, type.element));
  if (type.kind === 'struct')
    return type.fields.map((field, index) => withUnorderedMaps((value as Row)[index], field.type));
  if (type.kind !== 'map') return value;
  return new Map((value as MapValue).map(([key, entry]) => [key, withUnorderedMaps(entry, type.value)]));
}

describe.each([
  ['orc', 'zlib'],
  ['avro', 'deflate'],
])('%s', (format, deflate) => {
  test('any table is read back as it was written', async () => {
    const codecs = fc.constantFrom('snappy', deflate, 'none');
    const property = fc.asyncProperty(tables(LEAF_TYPES, 3), codecs, async ({ schema, rows }, compression) => {
      const path = await written(format, schema, rows, { compression });
      const read = await rowsOf(await open(format, path, {}, schema));
      const table = arrayType(structType(schema));
      if (format === 'avro') expect(withUnorderedMaps(read, table)).toEqual(withUnorderedMaps(rows, table));
      else expect(read).toEqual(rows);
    });
    await fc.assert(property, { seed: 6, numRuns: 100 });
  });

  test('the file gives the types that it was written with', async () => {
    const ddl = 'a timestamp_ntz, b array<interval day to hour>, c map<string,decimal(20,3)>, d struct<t:timestamp>';
    expect(schemaText(await open(format, await written(format, fields(ddl), [])))).toBe(ddl);
  });

  test('values keep their rows across batches and splits', async () => {
    const files = await open(format, await written(format, LONG_SCHEMA, LONG_ROWS, { compression: 'none' }));
    expect(await splitCount(files, comparison(files, 0, '>=', 0))).toBeGreaterThan(1);
    expect((await rowsOf(files)).join('\n') === LONG_ROWS.join('\n')).toBe(true);
    expect(await rowsOf(files, [])).toHaveLength(LONG_ROWS.length);
  });

  test('times around the start of 1970 keep their fractions', async () => {
    const rows = [-2_000_001, -1_500_000, -1_000_000, -999_999, -500_000, -1, 0, 1].map((micros) => [micros]);
    expect(await rowsOf(await open(format, await written(format, fields('t TIMESTAMP'), rows)))).toEqual(rows);
  });

  test('a declared schema may widen, reorder and add columns', async () => {
    const path = await written(format, fields('i INT, d DECIMAL(5,2), s STRUCT<a: INT>'), [[300, 125, [1]]]);
    const declared = fields('D DECIMAL(9,4), missing STRING, i BIGINT, s STRUCT<b: STRING, A: DOUBLE>');
    expect(await rowsOf(await open(format, path, {}, declared))).toEqual([[12_500, null, 300, [null, 1]]]);
    await expect(rowsOf(await open(format, path, {}, fields('i BOOLEAN')))).rejects.toThrow('i is stored as INT');
    await expect(rowsOf(await open(format, path, {}, fields('i TINYINT')))).rejects.toThrow('out of range');
  });

  test('mergeSchema unites the columns of all files', async () => {
    const folder = dirname(await written(format, fields('a INT'), [[1]], {}, freshPath('1')));
    await written(format, fields('b STRING, a INT'), [['x', 2]], {}, join(folder, '2'));
    expect(schemaText(await open(format, folder))).toBe('a int');
    expect(await rowsOf(await open(format, folder, { mergeSchema: 'true' }))).toEqual([
      [1, null],
      [2, 'x'],
    ]);
  });
});

test('ORC stripes are skipped by their statistics, unless they may hold a NaN or a collated match', async () => {
  const schema = fields('i INT, d DOUBLE, s STRING, c STRING COLLATE UTF8_LCASE, n INT');
  const path = await written('orc', schema, [
    [1, 1, 'B', 'B', null],
    [5, Number.NaN, 'a', 'a', null],
  ]);
  const files = await open('orc', path, {}, schema);
  expect(await splitCount(files, comparison(files, 0, '>=', 5))).toBe(1);
  expect(await splitCount(files, comparison(files, 0, '>', 6))).toBe(0);
  expect(await splitCount(files, comparison(files, 1, '>', 9))).toBe(1);
  expect(await splitCount(files, comparison(files, 2, '=', 'b'))).toBe(0);
  expect(await splitCount(files, comparison(files, 3, '=', 'b'))).toBe(1);
  expect(await splitCount(files, comparison(files, 4, '=', 0))).toBe(0);
});

test('Avro refuses to write a name that other readers would not take', async () => {
  await expect(written('avro', fields('s STRUCT<`a b`: INT>'), [])).rejects.toThrow('INVALID_COLUMN_NAME_AS_PATH');
});

test('Avro refuses a schema among the options, rather than ignore it', async () => {
  const options = { avroSchema: '{"type":"record","name":"r","fields":[]}' };
  const path = await written('avro', fields('a INT'), [[1]]);
  await expect(open('avro', path, options).then((files) => rowsOf(files))).rejects.toThrow('NOT_IMPLEMENTED');
  await expect(written('avro', fields('a INT'), [], options)).rejects.toThrow('NOT_IMPLEMENTED');
});
