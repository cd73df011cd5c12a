import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { localStorage } from '../../src/sources/local-storage.ts';
import { planSplits } from '../../src/sources/scan.ts';
import type { Row } from '../../src/types/value.ts';
import { tables } from './arbitrary-tables.ts';
import { fields, fileWith, freshPath, open, rowsOf, scanOf, schemaText, written } from './files.ts';

// What is expected of quotes, inference and the modes is what Spark 4.1 gives for the same files.

test.each<[string, Record<string, string>, Row]>([
  ['"a\\"b",c', {}, ['a"b', 'c']],
  ['"a""b",c', {}, ['"a""b"', 'c']],
  ['"a""b,x",c', { escape: '"' }, ['a"b,x', 'c']],
  ['"a\\\\b","x\\y"', {}, ['a\\b', 'x\\y']],
  ['"a" , "b"', {}, ['a', ' "b"']],
  [' "a", b ', { ignoreLeadingWhiteSpace: 'true', ignoreTrailingWhiteSpace: 'true' }, ['a', 'b']],
  ['"a" b,c', {}, ['"a" b', 'c']],
  ['"a,b', {}, ['a,b', null]],
  ['"",', {}, [null, null]],
  ['"",NA', { nullValue: 'NA' }, ['', null]],
  ['"x\r\ny",2\r\n', { multiLine: 'true' }, ['x\ny', '2']],
])('%j with %j', async (text, options, row) => {
  expect(await rowsOf(await open('csv', fileWith(text), options, fields('a STRING, b STRING')))).toEqual([row]);
});

test.each([
  ['1', '+2', 'int'],
  ['1', ' 2', 'double'],
  ['3000000000', '1', 'bigint'],
  ['12345678901234567890', '1', 'decimal(20,0)'],
  ['12345678901234567890', '1.5', 'double'],
  ['NaN', 'Inf', 'double'],
  ['1.5', 'nan', 'string'],
  ['2020-01-01', '2020-01-02', 'date'],
  ['2020-01-01', '2020-1-2', 'timestamp'],
  ['1', '2020-01-01', 'string'],
  ['TRUE', 'false', 'boolean'],
])('%j and %j are inferred as %s', async (first, second, type) => {
  expect(schemaText(await open('csv', fileWith(`${first}\n${second}`), { inferSchema: 'true' }))).toBe(`_c0 ${type}`);
});

test('blank and repeated names are made unique', async () => {
  const files = await open('csv', fileWith('a,A,,b\n'), { header: 'true' });
  expect(files.schema.map(({ name }) => name)).toEqual(['a0', 'A1', '_c2', 'b']);
});

test('the three modes', async () => {
  const path = fileWith('1,x\ny,z\n3\n');
  const schema = fields('a INT, b STRING, _corrupt_record STRING');
  expect(await rowsOf(await open('csv', path, {}, schema))).toEqual([
    [1, 'x', null],
    [null, 'z', 'y,z'],
    [3, null, '3'],
  ]);
  const dropping = await open('csv', path, { mode: 'DROPMALFORMED' }, schema);
  expect(await rowsOf(dropping)).toEqual([[1, 'x', null]]);
  expect(await rowsOf(dropping, [0])).toEqual([[1], [3]]);
  await expect(rowsOf(await open('csv', path, { mode: 'FAILFAST' }, schema))).rejects.toThrow(/FAILED_READ_FILE.*y,z/);
});

test.each(['\n', '\r\n', '\r'])('a large file with %j is cut into splits that hold each line once', async (lineEnd) => {
  // With \r\n a line has 17 bytes, which puts the end of the first megabyte between the two.
  const lines = Array.from({ length: 150_000 }, (_, id) => String(id).padStart(15, 'x'));
  const files = await open('csv', fileWith(lines.join(lineEnd)), { header: 'true' });
  expect(await planSplits(scanOf(files), localStorage)).toHaveLength(3);
  expect((await rowsOf(files)).join()).toBe(lines.slice(1).join());
});

test('records with line ends are whole across the blocks of a gzipped file', async () => {
  const texts = Array.from({ length: 40_000 }, (_, id) => `first ${id}\nsecond é`);
  const path = fileWith(gzipSync(texts.map((text) => `"${text}"\n`).join('')), freshPath('data.csv.gz'));
  expect((await rowsOf(await open('csv', path, { multiLine: 'true' }))).join()).toBe(texts.join());
  const cut = fileWith(readFileSync(path).subarray(0, 5000), freshPath('cut.csv.gz'));
  await expect(open('csv', cut).then((files) => rowsOf(files))).rejects.toThrow(cut);
});

test('any flat table is read back as it was written', async () => {
  const types = fields(`a BOOLEAN, b TINYINT, c INT, d BIGINT, e FLOAT, f DOUBLE, g STRING, h DATE, i TIMESTAMP,
    j DECIMAL(38,10), k INTERVAL YEAR TO MONTH`).map(({ type }) => type);
  const options = {
    header: 'true',
    multiLine: 'true',
    nullValue: '\\N',
    timestampFormat: 'yyyy-MM-dd HH:mm:ss.SSSSSS',
    ignoreLeadingWhiteSpace: 'false',
    ignoreTrailingWhiteSpace: 'false',
  };
  const property = fc.asyncProperty(tables(types, 0), fc.constantFrom('"', '\\'), async ({ schema, rows }, mark) => {
    const path = await written('csv', schema, rows, { ...options, escape: mark });
    expect(await rowsOf(await open('csv', path, { ...options, escape: mark }, schema))).toEqual(rows);
  });
  await fc.assert(property, { seed: 6, numRuns: 150 });
});

test('the text format gives lines, or whole files', async () => {
  const path = fileWith('a,b\r\n\n c');
  expect(await rowsOf(await open('text', path))).toEqual([['a,b'], [''], [' c']]);
  expect(await rowsOf(await open('text', path, { lineSep: ',' }))).toEqual([['a'], ['b\r\n\n c']]);
  expect(await rowsOf(await open('text', path, { wholeText: 'true' }))).toEqual([['a,b\r\n\n c']]);
});

test('an option that we lack is refused, not ignored', async () => {
  await expect(open('csv', fileWith('a'), { unescapedQuoteHandling: 'BACK_TO_DELIMITER' })).rejects.toThrow(
    'NOT_IMPLEMENTED',
  );
});
