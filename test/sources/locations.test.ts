import { expect, test } from 'vitest';
import { resolvePath } from '../../src/catalog/paths.ts';
import { loadPath, storePath } from '../../src/catalog/stored/paths.ts';
import { confined } from '../../src/sources/confined-storage.ts';
import { dirname, isInside, join, relative } from '../../src/sources/locations.ts';
import { routedStorage } from '../../src/sources/routed-storage.ts';

test.for([
  ['S3A://lake/a//b/./', '/data', 's3a://lake/a/b'],
  ['s3://lake/a/../../other/b', '/data', 's3://lake/other/b'],
  ['s3://lake/', '/data', 's3://lake'],
  ['b/c', 's3://lake/a', 's3://lake/a/b/c'],
  ['file:/b', 's3://lake/a', '/b'],
])('%s under %s is %s', ([text, base, expected]) => {
  expect(resolvePath(text, base)).toBe(expected);
});

test.for(['s3://', 's3:///a', 's3://../a', 's3a://id:hunter2@lake/a', 's3://lake:9000/a'])(
  '%s names no bucket',
  (text) => {
    expect(() => resolvePath(text, '/data')).toThrow(
      /^\[INVALID_ARGUMENT\] An S3 location must start with the name of a bucket\.$/,
    );
  },
);

test('steps are taken within one bucket, in either spelling', () => {
  expect([join('s3://lake', 'a', 'b'), dirname('s3://lake/a'), dirname('s3://lake')]).toEqual([
    's3://lake/a/b',
    's3://lake',
    's3://lake',
  ]);
  expect(relative('s3://lake/a', 's3a://lake/a/b/c')).toBe('b/c');
  const folders = [
    's3a://lake',
    's3://lake/a',
    's3://lake/a/b',
    's3://lake/a/b/c',
    's3://lak',
    's3://other/a',
    '/',
    process.cwd(),
  ];
  expect(folders.filter((folder) => isInside('s3://lake/a/b', folder))).toEqual(folders.slice(0, 3));
  expect(isInside(process.cwd(), 's3://lake')).toBe(false);
});

test('a URL is stored as it is, wherever the warehouse lies', () => {
  expect(loadPath(storePath('s3a://lake/t', process.cwd()), '/moved')).toBe('s3a://lake/t');
});

test('a confinement admits whole steps under its prefixes', async () => {
  const storage = confined(routedStorage({}), { readable: ['s3a://lake/open', '/'], writable: [], hidden: [] });
  for (const url of ['s3://lake/open', 's3a://lake/open/t', 'S3://lake/x/../open/t']) await storage.checkReadable(url);
  for (const url of ['s3://lake', 's3://lake/opened', 's3://lake/open/../x', 's3://lake/OPEN', 's3://lake2/open']) {
    await expect(storage.checkReadable(url), url).rejects.toThrow('PERMISSION_DENIED');
  }
});
