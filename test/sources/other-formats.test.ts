import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { makeTable, tableToIPC } from 'apache-arrow';
import { encode as encodePng } from 'fast-png';
import jpeg from 'jpeg-js';
import { expect, test } from 'vitest';
import { COMPRESSED_SAMPLES } from './compressed-samples.ts';
import { fields, fileWith, freshPath, open, rowsOf, schemaText, written } from './files.ts';

test.each(COMPRESSED_SAMPLES)(
  'text compressed as .%s is read, also twice over and not when cut short',
  async (extension, bytes) => {
    const read = async (content: Buffer): Promise<unknown> =>
      rowsOf(await open('csv', fileWith(content, freshPath(`a.csv.${extension}`))));
    const rows = ['0', '1', '2'].map((id) => [id, 'abcabcabc']);
    expect(await read(bytes)).toEqual(rows);
    if (extension !== 'deflate') expect(await read(Buffer.concat([bytes, bytes]))).toEqual([...rows, ...rows]);
    await expect(read(bytes.subarray(0, -5))).rejects.toThrow(`a.csv.${extension}`);
  },
);

test.each([
  ['UTF-16', 'feff00e920ac000a'],
  ['ISO-8859-1', 'e93f0a'],
])('CSV is written in %s', async (encoding, hex) => {
  expect(readFileSync(await written('csv', fields('a STRING'), [['é€']], { encoding }), 'hex')).toBe(hex);
});

test('a quote that nothing escapes is handled as the option says', async () => {
  const path = fileWith('"a"b,c",d,e\n');
  const read = async (unescapedQuoteHandling: string): Promise<unknown> =>
    rowsOf(await open('csv', path, { unescapedQuoteHandling }));
  expect(await read('STOP_AT_CLOSING_QUOTE')).toEqual([['a"b,c', 'd', 'e']]);
  expect(await read('SKIP_VALUE')).toEqual([[null, 'c"', 'd', 'e']]);
  await expect(read('RAISE_ERROR')).rejects.toThrow(/FAILED_READ_FILE.*not escaped/);
});

const BOOKS = `<?xml version="1.0"?>
<books><!-- <book id="0"/> -->
<book id="1" note='a/>'><t>À</t><book id="9"/></book>
<bookshelf/><x><book id="2"><t><![CDATA[</book>]]></t></book></x>
<book id="3"><t>broken</u></book>
<book id="4"/>
</books>`;

test('XML has a row for each outermost element of the name', async () => {
  const files = await open('xml', fileWith(BOOKS), { rowTag: 'book' });
  expect(schemaText(files)).toBe('_corrupt_record string, _id bigint, _note string, book struct<_id:bigint>, t string');
  expect(await rowsOf(files)).toEqual([
    [null, 1, 'a/>', [9], 'À'],
    [null, 2, null, null, '</book>'],
    ['<book id="3"><t>broken</u></book>', null, null, null, null],
    [null, 4, null, null, null],
  ]);
  await expect(open('xml', fileWith(BOOKS), { rowTag: 'book', mode: 'FAILFAST' })).rejects.toThrow('line 5 of');
  await expect(open('xml', fileWith(BOOKS))).rejects.toThrow('XML_ROW_TAG_MISSING');
});

test('XML of many blocks is read back as it was written', async () => {
  const schema = fields('_id INT, tags ARRAY<STRING>');
  const rows = Array.from({ length: 9000 }, (_, id) => [id, [`<r> é ${id}`, 'x']]);
  const path = await written('xml', schema, rows, { rowTag: 'r' });
  expect(readFileSync(path, 'utf8')).toMatch(/^<\?xml .*\n<ROWS>\n {4}<r id="0">\n {8}<tags>.*<\/r>\n<\/ROWS>$/s);
  expect(await rowsOf(await open('xml', path, { rowTag: 'r' }, schema))).toEqual(rows);
});

test('binaryFile has a row for each file', async () => {
  const path = fileWith(Uint8Array.of(1, 2), freshPath('a b.bin'));
  expect(await rowsOf(await open('binaryFile', path), [0, 2, 3])).toEqual([[`file:${path}`, 2, Uint8Array.of(1, 2)]]);
});

async function imageOf(bytes: Uint8Array, options = {}): Promise<unknown> {
  const rows = await rowsOf(await open('image', fileWith(bytes), options));
  return rows.map(([image]) => (image as unknown[]).slice(1)).at(0);
}

test('an image has its channels in the order blue, green, red, alpha', async () => {
  const png = (channels: number, ...data: number[]): Uint8Array =>
    encodePng({ width: data.length / channels, height: 1, channels, data: Uint8Array.from(data) });
  expect(await imageOf(png(1, 10, 200))).toEqual([1, 2, 1, 0, Uint8Array.of(10, 200)]);
  expect(await imageOf(png(3, 1, 2, 3, 4, 5, 6))).toEqual([1, 2, 3, 16, Uint8Array.of(3, 2, 1, 6, 5, 4)]);
  expect(await imageOf(png(4, 1, 2, 3, 4))).toEqual([1, 1, 4, 24, Uint8Array.of(3, 2, 1, 4)]);
  const red = (await imageOf(jpeg.encode({ width: 1, height: 1, data: [255, 0, 0, 255] }, 100).data)) as unknown[];
  expect(red.slice(0, 4)).toEqual([1, 1, 3, 16]);
  expect(Array.from(red[4] as Uint8Array, (sample) => Math.round(sample / 255))).toEqual([0, 0, 1]);
});

test('what is no image is marked or dropped, and too large an image is refused', async () => {
  expect(await imageOf(Buffer.from('text'))).toEqual([-1, -1, -1, -1, new Uint8Array(0)]);
  expect(await imageOf(Buffer.from('text'), { dropInvalid: 'true' })).toBeUndefined();
  const huge = Buffer.from(encodePng({ width: 1, height: 1, data: new Uint8Array(4) }));
  huge.writeUInt32BE(2 ** 30, 16);
  await expect(imageOf(huge)).rejects.toThrow('the limit is 50 million');
});

test.each(['lz4', 'zstd'])("pyarrow's Feather file with %s is read", async (codec) => {
  const files = await open('arrow', join(import.meta.dirname, `fixtures/pyarrow-${codec}.feather`));
  expect(schemaText(files)).toBe('n int, s string, d string, l array<double>');
  const rows = [
    [1, 'a', 'x', [1.5]],
    [null, 'a string longer than twelve', 'y', []],
    [3, null, 'x', null],
  ];
  expect(await rowsOf(files)).toEqual(Array(20).fill(rows).flat());
});

test.each(['file', 'stream'] as const)('an Arrow %s is read by the names of its columns', async (kind) => {
  const ids = Int32Array.from({ length: 10_000 }, (_, id) => id);
  const path = fileWith(tableToIPC(makeTable({ id: ids }), kind));
  const rows = await rowsOf(await open('arrow', path, {}, fields('absent STRING, ID INT')));
  expect(rows).toEqual(Array.from(ids, (id) => [null, id]));
  await expect(rowsOf(await open('arrow', path, {}, fields('id DATE')))).rejects.toThrow('id is INT, not DATE');
});
