import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SqlError } from '../../src/errors/sql-error.ts';
import type { Row } from '../../src/types/value.ts';
import { fields, fileWith, open, rowsOf, written } from './files.ts';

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

test.each(KINDS)('a damaged %s file (%s) gives rows, or an error that names it', async (format, compression) => {
  const sound = readFileSync(await written(format, DAMAGED_SCHEMA, DAMAGED_ROWS, { compression }));
  const changes = fc.array(fc.tuple(fc.nat(sound.length - 1), fc.nat(255)), { minLength: 1, maxLength: 3 });
  const property = fc.asyncProperty(fc.noBias(changes), async (edits) => {
    const bytes = Uint8Array.from(sound);
    for (const [at, byte] of edits) bytes[at] = byte;
    const path = fileWith(bytes);
    const options = { 'parquet.page.verify-checksum.enabled': 'false' };
    const outcome = await open(format, path, options)
      .then((files) => rowsOf(files))
      .catch((thrown) => thrown);
    if (Array.isArray(outcome)) return;
    expect(outcome).toBeInstanceOf(SqlError);
    expect(outcome.message).toContain(path);
    expect(outcome.message).not.toMatch(/out of bounds|undefined|typed array/);
  });
  await fc.assert(property, { seed: 6, numRuns: 400, endOnFailure: true });
});

test.each(KINDS)('a %s file (%s) that has lost its end is refused', async (format, compression) => {
  const sound = readFileSync(await written(format, DAMAGED_SCHEMA, DAMAGED_ROWS, { compression }));
  for (const lost of [1, 17, 100, sound.length - 2]) {
    const path = fileWith(sound.subarray(0, -lost));
    await expect(open(format, path).then((files) => rowsOf(files))).rejects.toThrow(path);
  }
});
