import { join } from 'node:path';
import { expect, test } from 'vitest';
import { localStorage } from '../../src/sources/local-storage.ts';
import { planSplits } from '../../src/sources/scan.ts';
import { comparison, fileWith, freshPath, open, rowsOf, scanOf, schemaText } from './files.ts';

function partitionedFolder(): string {
  const folder = freshPath();
  fileWith('a', join(folder, 'year=2023/city=Rio%2FSul/part-0.txt'));
  fileWith('b', join(folder, 'year=2024/city=__HIVE_DEFAULT_PARTITION__/part-0.log'));
  fileWith('not data', join(folder, '_temporary/year=2024/city=x/part-0.txt'));
  return folder;
}

test('key=value folders are typed columns, and prune', async () => {
  const files = await open('text', partitionedFolder());
  expect(schemaText(files)).toBe('value string, year int, city string');
  expect(await rowsOf(files, [2, 0, 1])).toEqual([
    ['Rio/Sul', 'a', 2023],
    [null, 'b', 2024],
  ]);
  const splits = await planSplits(scanOf(files, [comparison(files, 1, '>=', 2024)]), localStorage);
  expect(splits.map(({ file }) => file.partitionValues)).toEqual([[2024, null]]);
});

test('patterns pick files', async () => {
  const folder = partitionedFolder();
  expect(await rowsOf(await open('text', join(folder, 'year=20[12]{3,5}/*/part-?.*')))).toEqual([['a']]);
  expect(await rowsOf(await open('text', folder, { recursiveFileLookup: 'true', pathGlobFilter: '*.log' }))).toEqual([
    ['b'],
  ]);
  await expect(open('text', join(folder, 'month=*'))).rejects.toThrow('PATH_NOT_FOUND');
});

test('a file that changes is described again', async () => {
  const path = fileWith('{"a":1}');
  expect(schemaText(await open('json', path))).toBe('a bigint');
  fileWith('{"b":true}', path);
  expect(schemaText(await open('json', path))).toBe('b boolean');
});
