import fc from 'fast-check';
import { expect, test } from 'vitest';
import { JsonReader } from '../../src/functions/json/text/json-reader.ts';
import { END, JsonSyntaxError, jsonSyntax } from '../../src/functions/json/text/json-scanner.ts';
import { compactJson } from '../../src/functions/json/text/json-writer.ts';
import { encodeUtf8 } from '../../src/types/utf8.ts';
import { tables } from './arbitrary-tables.ts';
import { fields, fileWith, freshPath, open, rowsOf, schemaText, written } from './files.ts';

const STANDARD = jsonSyntax({ allowsinglequotes: 'false', allownonnumericnumbers: 'false' });

function isValid(parse: () => unknown, errorClass: new () => Error): boolean {
  try {
    parse();
    return true;
  } catch (thrown) {
    if (thrown instanceof errorClass) return false;
    throw thrown;
  }
}

function rewrite(text: string): string {
  const reader = new JsonReader(STANDARD).reset(encodeUtf8(text));
  const compact = compactJson(reader, reader.next());
  if (reader.peek() !== END) throw new JsonSyntaxError('text follows the value');
  return compact;
}

test('the reader finds the values that JSON.parse finds', () => {
  const property = fc.property(fc.jsonValue({ stringUnit: 'binary' }), (value) => {
    const text = JSON.stringify(value, null, 1);
    expect(JSON.parse(rewrite(text))).toEqual(JSON.parse(text));
  });
  fc.assert(property, { seed: 6, numRuns: 500 });
});

test('the reader accepts the texts that JSON.parse accepts', () => {
  const insertions = fc.constantFrom('', ...'{}[]",:\\-+.0e \n');
  const property = fc.property(fc.json(), fc.nat(), fc.nat(1), insertions, (sound, place, removed, inserted) => {
    const at = place % sound.length;
    const text = sound.slice(0, at) + inserted + sound.slice(at + removed);
    expect(isValid(() => rewrite(text), JsonSyntaxError)).toBe(isValid(() => JSON.parse(text), SyntaxError));
  });
  fc.assert(property, { seed: 6, numRuns: 3000 });
});

test('inference sorts fields, widens numbers and falls back on text', async () => {
  const lines = [
    '{"n":1,"m":1,"l":[1,2.5],"e":{},"s":{"z":null}}',
    '[{"n":12345678901234567890,"m":{"x": 1.50}}]',
    '{bad',
  ];
  const files = await open('json', fileWith(lines.join('\n')));
  expect(schemaText(files)).toBe(
    '_corrupt_record string, l array<double>, m string, n decimal(20,0), s struct<z:string>',
  );
  expect(await rowsOf(files)).toEqual([
    [null, [1, 2.5], '1', 1, [null]],
    [null, null, '{"x": 1.50}', 12345678901234567890n, null],
    ['{bad', null, null, null, null],
  ]);
});

test('a value that does not fit leaves the rest of its row', async () => {
  const path = fileWith('{"r":{"a":"x","b":2},"l":[1,"x"],"s":"k"}\n{"s":"fits"}');
  const schema = fields('r STRUCT<a: INT, b: INT>, l ARRAY<INT>, s STRING');
  expect(await rowsOf(await open('json', path, {}, schema))).toEqual([
    [[null, 2], null, 'k'],
    [null, null, 'fits'],
  ]);
  expect(await rowsOf(await open('json', path, { mode: 'DROPMALFORMED' }, schema))).toEqual([[null, null, 'fits']]);
});

test('any table is read back as it was written', async () => {
  const types = fields(`a BOOLEAN, b SMALLINT, c BIGINT, d FLOAT, e DOUBLE, f STRING, g BINARY, h DATE, i TIMESTAMP_NTZ,
    j DECIMAL(38,10), k INTERVAL DAY TO SECOND`).map(({ type }) => type);
  const options = { timestampNTZFormat: 'yyyy-MM-dd HH:mm:ss.SSSSSS', compression: 'gzip' };
  const property = fc.asyncProperty(tables(types, 2), async ({ schema, rows }) => {
    const path = await written('json', schema, rows, options, freshPath('data.json.gz'));
    expect(await rowsOf(await open('json', path, options, schema))).toEqual(rows);
  });
  await fc.assert(property, { seed: 6, numRuns: 150 });
});
