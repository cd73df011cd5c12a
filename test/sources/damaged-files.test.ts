import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { encode as encodePng } from 'fast-png';
import jpeg from 'jpeg-js';
import { expect, test } from 'vitest';
import { SqlError } from '../../src/errors/sql-error.ts';
import { GUESS_OPTION } from '../../src/functions/options/format-options.ts';
import type { Row } from '../../src/types/value.ts';
import { COMPRESSED_SAMPLES } from './compressed-samples.ts';
import { fields, fileWith, freshPath, open, rowsOf, written } from './files.ts';

const DAMAGED_SCHEMA = fields(
  'i INT, s STRING, d DECIMAL(30,2), l ARRAY<STRUCT<b: BOOLEAN, m: MAP<STRING, DOUBLE>>>, t TIMESTAMP',
);
const DAMAGED_ROWS = Array.from(
  { length: 60 },
  (_, id): Row => [
    id % 9,
    id % 4 === 0 ? null : `text ${id % 7}`,
    id * 1001,
    Array.from({ length: id % 3 }, () => [id % 2 === 0, [['k', id / 4]]]),
    id * 123_456_789,
  ],
);

const KINDS = ['parquet', 'orc', 'avro'].flatMap((format) => [
  [format, 'snappy'],
  [format, 'none'],
]);

interface Sample {
  readonly format: string;
  readonly sound: Uint8Array;
  readonly options?: Record<string, string>;
  readonly name?: string;
}

async function expectRowsOrNamedError({ format, sound, options, name }: Sample, numRuns: number): Promise<void> {
  const changes = fc.array(fc.tuple(fc.nat(sound.length - 1), fc.nat(255)), { minLength: 1, maxLength: 3 });
  const property = fc.asyncProperty(fc.noBias(changes), async (edits) => {
    const bytes = Uint8Array.from(sound);
    for (const [at, byte] of edits) bytes[at] = byte;
    const path = fileWith(bytes, freshPath(name));
    const outcome = await open(format, path, options)
      .then((files) => rowsOf(files))
      .catch((thrown) => thrown);
    if (Array.isArray(outcome)) return;
    expect(outcome).toBeInstanceOf(SqlError);
    // Where every record is malformed, the one column left cannot be read alone.
    if (outcome.errorClass === 'UNSUPPORTED_FEATURE.QUERY_ONLY_CORRUPT_RECORD_COLUMN') return;
    expect(outcome.message).toContain(path);
    expect(outcome.message).not.toMatch(/out of bounds|undefined|typed array/);
  });
  await fc.assert(property, { seed: 6, numRuns, endOnFailure: true });
}

test.each(KINDS)('a damaged %s file (%s) gives rows, or an error that names it', async (format, compression) => {
  const sound = readFileSync(await written(format, DAMAGED_SCHEMA, DAMAGED_ROWS, { compression }));
  await expectRowsOrNamedError({ format, sound, options: { 'parquet.page.verify-checksum.enabled': 'false' } }, 400);
});

const TEXT_OPTIONS: Record<string, string>[] = [
  {},
  { mode: 'FAILFAST', multiLine: 'true' },
  { [GUESS_OPTION]: 'true' },
];

test.each(['csv', 'json', 'xml'])('so does a damaged %s file', async (format) => {
  const kept = (_: unknown, index: number): boolean => format !== 'csv' || index !== 3;
  const rows = DAMAGED_ROWS.slice(0, 8).map((row) => row.filter(kept));
  const usual = { rowTag: 'r', header: 'true', inferSchema: 'true' };
  const sound = readFileSync(await written(format, DAMAGED_SCHEMA.filter(kept), rows, usual));
  for (const options of TEXT_OPTIONS)
    await expectRowsOrNamedError({ format, sound, options: { ...usual, ...options } }, 60);
});

test.each(COMPRESSED_SAMPLES)('so does damaged text compressed as .%s', (extension, sound) =>
  expectRowsOrNamedError({ format: 'text', sound, name: `a.${extension}` }, 100),
);

test.each(['lz4', 'zstd'])('so does a damaged Arrow file (%s)', (codec) => {
  const sound = readFileSync(join(import.meta.dirname, `fixtures/pyarrow-${codec}.feather`));
  return expectRowsOrNamedError({ format: 'arrow', sound }, 300);
});

test('so does a damaged image', async () => {
  const picture = { width: 4, height: 4, data: Uint8Array.from({ length: 64 }, (_, index) => index * 4) };
  for (const sound of [encodePng(picture), jpeg.encode(picture).data])
    await expectRowsOrNamedError({ format: 'image', sound }, 60);
});

test('the error for a record names its line, however far into the file', async () => {
  const path = fileWith(`${'1,some text to fill the line\r\n'.repeat(50_000)}x,y\r\n`);
  const files = await open('csv', path, { mode: 'FAILFAST', ignoreCorruptFiles: 'true' }, fields('n INT, s STRING'));
  await expect(rowsOf(files)).rejects.toThrow(`line 50001 of ${path}`);
});

test('a file that is damaged or has gone is passed over where the options say so', async () => {
  const folder = freshPath();
  fileWith('no Parquet', join(folder, 'a'));
  for (const name of ['b', 'c']) await written('parquet', fields('s STRING'), [[name]], {}, join(folder, name));
  const files = await open('parquet', folder, { ignoreCorruptFiles: 'true' });
  expect(await rowsOf(files)).toEqual([['b'], ['c']]);
  rmSync(join(folder, 'b'));
  await expect(rowsOf(files)).rejects.toThrow('FILE_NOT_EXIST');
  expect(await rowsOf({ ...files, options: { ...files.options, ignoremissingfiles: 'true' } })).toEqual([['c']]);
});

test.each(KINDS)('a %s file (%s) that has lost its end is refused', async (format, compression) => {
  const sound = readFileSync(await written(format, DAMAGED_SCHEMA, DAMAGED_ROWS, { compression }));
  for (const lost of [1, 17, 100, sound.length - 2]) {
    const path = fileWith(sound.subarray(0, -lost));
    await expect(open(format, path).then((files) => rowsOf(files))).rejects.toThrow(path);
  }
});
