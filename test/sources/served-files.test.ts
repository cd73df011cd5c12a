import { join } from 'node:path';
import { expect, test } from 'vitest';
import type { FileSet } from '../../src/plan/file-set.ts';
import { localStorage } from '../../src/sources/local-storage.ts';
import { listServedTables } from '../../src/sources/served-folders.ts';
import { fileWith, freshPath, open, rowsOf, schemaText } from './files.ts';

function folderWith(contents: Record<string, string | Uint8Array>): string {
  const folder = freshPath();
  for (const [name, content] of Object.entries(contents)) fileWith(content, join(folder, name));
  return folder;
}

async function serve(contents: Record<string, string | Uint8Array>): Promise<FileSet> {
  const [{ format, path, options }] = await listServedTables([folderWith(contents)], localStorage);
  return open(format, path, options);
}

const PLAIN = 'name,zip,price,day\nZoë’s,01234,1.5,2024-03-31\n"A, ""B""",99999,2,2024-01-02\n';

test.each<[string, string | Uint8Array]>([
  ['plain', PLAIN],
  ['with a byte-order mark', `\ufeff${PLAIN}`],
  ['in UTF-16', Buffer.from(`\ufeff${PLAIN}`, 'utf16le')],
  ['in Windows-1252', Buffer.from(PLAIN.replace('’', '\x92'), 'latin1')],
  ['with empty rows', PLAIN.replaceAll('\n', '\r\n,,,\r\n\r\n')],
  ['with a title', `Prices,,,\n\n${PLAIN}`],
  ['with a delimiter at the end of each line', PLAIN.replaceAll('\n', ',\n')],
  ['with backslashes', PLAIN.replace('""B""', '\\"B\\"')],
  ['with a sep= line', 'sep=|\nname|zip|price|day\nZoë’s|01234|1.5|03/31/2024\nA, "B"|99999|2|01/02/2024'],
  ['with semicolons', 'name;zip;price;day\nZoë’s;01234;1,5;31.03.2024\nA, "B";99999;2;02.01.2024'],
  ['with tabs', 'name\tzip\tprice\tday\nZoë’s\t01234\t1.5\t31/3/2024\nA, "B"\t99999\t2\t2/1/2024'],
  ['with blanks', 'name, zip, price, day\nZoë’s, 01234, 1.5, 2024-03-31\n"A, ""B""", 99999, 2, 2024-01-02'],
])('a CSV file %s', async (_, content) => {
  const files = await serve({ 'Prices.CSV': content });
  expect(schemaText(files)).toBe('name string, zip string, price double, day date');
  expect(await rowsOf(files)).toEqual([
    ['Zoë’s', '01234', 1.5, 19_813],
    ['A, "B"', '99999', 2, 19_724],
  ]);
});

test.each(['03/04/2026', '+4930123', '3D', '12:30', '2026-01', '12E456'])('%s stays text', async (text) => {
  expect(await rowsOf(await serve({ 't.csv': `a,b\n${text},1\n` }))).toEqual([[text, 1]]);
});

test.each<[string[], string, unknown[]]>([
  [['1,234.5', '(7.25)', '−2', '3.5-'], 'double', [1234.5, -7.25, -2, -3.5]],
  [['1.234,5', '1\u00a0200', '0,5'], 'double', [1234.5, 1200, 0.5]],
  [['1.234', '1.234.567'], 'int', [1234, 1_234_567]],
  [['1.234', '0.125'], 'double', [1.234, 0.125]],
  [['2 Jan 1970', '3-January-1970'], 'date', [1, 2]],
  [['1/13/1970 12:30 AM', '1/2/1970'], 'timestamp', [(12 * 86_400 + 1800) * 1e6, 86_400e6]],
  [['192.168.100.200'], 'string', ['192.168.100.200']],
  [['555 123 456'], 'string', ['555 123 456']],
])('the column %j is of type %s', async (texts, type, values) => {
  const files = await serve({ 't.csv': `a;b\n${texts.map((text) => `${text};x\n`).join('')}` });
  expect(schemaText(files)).toBe(`a ${type}, b string`);
  expect((await rowsOf(files, [0])).flat()).toEqual(values);
});

test('a column that could be read in two ways follows one that cannot', async () => {
  const files = await serve({ 't.csv': 'a;b;c;d\n1.234;2,5;02/01/1970;13/01/1970\n' });
  expect(await rowsOf(files)).toEqual([[1234, 2.5, 1, 12]]);
  expect(files.notices).toEqual([]);
});

test.each<[string | Buffer, RegExp, unknown[]]>([
  ['a;b\n1.234;x\n', /«1.234» has a decimal point or.*decimalComma/, ['1.234', 'x']],
  ['a,b\n03/04/2026 8:30:15,x\n', /'timestampFormat' = 'd\/M\/yyyy H:mm:ss'/, ['03/04/2026 8:30:15', 'x']],
  ['a,b\n1,x\nn/a,y\n', /row 2 has «n\/a».*nullValue/, ['1', 'x']],
  ['Exported,today\na,b,c\n1,2,3\n', /taken for a title.*skipRows/, [1, 2, 3]],
  ['1.5,x\n2.5,y\n', /looks like data/, [2.5, 'y']],
  ['a,b\nx,1\nTotal,1\n', /Row 2 begins with «Total»/, ['x', 1]],
  ['a,b\nx\ny,1\nz,2\n', /Row 1 has fewer fields/, ['x', null]],
  ['order_date,b\n46085,x\n', /spreadsheet's dates/, [46_085, 'x']],
  [Buffer.from('a,b\n\xcc\xee\xf1\xea\xe2\xe0,x\n', 'latin1'), /windows-1251/, ['Москва', 'x']],
  [Buffer.from('a,b\nZo\xc3\xab,Jos\xe9\n', 'latin1'), /not UTF-8 like the rest/, ['Zoë', 'José']],
])('%j is read with a notice', async (content, notice, firstRow) => {
  const files = await serve({ 't.csv': content });
  expect(files.notices).toEqual([expect.stringMatching(notice)]);
  expect((await rowsOf(files))[0]).toEqual(firstRow);
});

test('a JSON key that first appears beyond the sample is a column', async () => {
  const files = await serve({ 't.jsonl': `${`{"a":"${'x'.repeat(10_000)}"}\n`.repeat(3500)}{"late":1}\n` });
  expect((await rowsOf(files, [1])).at(-1)).toEqual([1]);
});

test('a byte beyond the sample that is not UTF-8 is an error', async () => {
  const files = await serve({ 't.csv': Buffer.from(`a\n${`${'x'.repeat(10_000)}\n`.repeat(3500)}\xe9\n`, 'latin1') });
  await expect(rowsOf(files)).rejects.toThrow(/line 3502 of .*not UTF-8/);
});

test('a line end in quotes, and a row wider than the header, lose nothing', async () => {
  expect(await rowsOf(await serve({ 't.csv': 'a,b\n"x\ny",1\nz,2,extra\n' }))).toEqual([
    ['x\ny', 1, null],
    ['z', 2, 'extra'],
  ]);
});

test('a row beyond the sample that breaks the guessed type is an error', async () => {
  const files = await serve({ 't.csv': `n,text\n${`1,${'x'.repeat(1000)}\n`.repeat(34_000)}007,late\n` });
  expect(schemaText(files)).toBe('n int, text string');
  await expect(rowsOf(files, [0])).rejects.toThrow(/t\.csv.*007,late.*n is no INT/);
});

test('files of one folder whose headers differ are not misread', async () => {
  await expect(rowsOf(await serve({ 't/1.csv': 'a,b\n1,2', 't/2.csv': 'b,a\n3,4' }))).rejects.toThrow(/2\.csv.*header/);
});

test.each([
  '{"a":1}\n{"a":2}\n',
  '\ufeff[{"a":1},{"a":2}]',
  '[\n  {"a": 1},\n  {"a": 2}\n]',
  '{\n  "a": 1\n}\n{\n  "a": 2\n}',
])('the JSON file %j', async (content) => {
  expect(await rowsOf(await serve({ 't.Json': content }))).toEqual([[1], [2]]);
});

test('a broken JSON file is an error that names it', async () => {
  await expect(serve({ 't.jsonl': '{"a":1}\n{"a":' })).rejects.toThrow(/t\.jsonl/);
});

test('each data file and data folder is a table', async () => {
  const names = [
    'a.csv',
    'a.json',
    'B.TSV.gz',
    'broken.parquet',
    'notes.md',
    '.hidden.csv',
    'events/day=1/p.parquet',
    'docs/x.md',
  ];
  const tables = await listServedTables(
    [folderWith(Object.fromEntries(names.map((name) => [name, 'x'])))],
    localStorage,
  );
  expect(tables.map(({ name, format }) => `${name} ${format}`)).toEqual([
    'b csv',
    'a csv',
    'a_json json',
    'broken parquet',
    'events parquet',
  ]);
});
