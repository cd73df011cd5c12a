import fc from 'fast-check';
import { expect, test } from 'vitest';
import { plainParser } from '../../src/functions/options/plain-scalars.ts';
import { scalarParser } from '../../src/functions/options/scalar-text.ts';
import { encodeUtf8 } from '../../src/types/utf8.ts';
import { env, fields, fileWith, open, rowsOf, schemaText } from './files.ts';

/** With a `lineSep`, every line goes to the general reader. */
const GENERAL = { lineSep: '\n' };

/** The text, or the text with one character put in, replaced or left out. */
function perhapsAltered(texts: fc.Arbitrary<string>, characters: string): fc.Arbitrary<string> {
  const change = fc.tuple(texts, fc.noBias(fc.nat(999)), fc.nat(1), fc.constantFrom('', ...characters));
  return fc.oneof(
    texts,
    change.map(([text, place, removed, inserted]) => {
      const at = place % (text.length + 1);
      return text.slice(0, at) + inserted + text.slice(at + removed);
    }),
  );
}

const moments = fc.date({ min: new Date('0001-01-01'), max: new Date('2300-01-01'), noInvalidDate: true });
const scalarTexts = fc.oneof(
  fc.tuple(moments, fc.constantFrom(10, 19, 21, 23, 24)).map(([date, length]) => date.toISOString().slice(0, length)),
  fc.tuple(fc.integer(), fc.nat(5)).map(([digits, scale]) => (digits / 10 ** scale).toFixed(scale)),
);

test.each(['DATE', 'TIMESTAMP', 'TIMESTAMP_NTZ', 'DECIMAL(9, 2)', 'DECIMAL(30, 10)'])(
  'a %s read from bytes is the one read from text',
  (name) => {
    const [{ type }] = fields(`value ${name}`);
    const options = { timezone: 'America/New_York' };
    const [plain, general] = [plainParser(type, options, env), scalarParser(type, options, env)];
    const texts = fc.sample(perhapsAltered(scalarTexts, '0369-.: TZ'), { seed: 1, numRuns: 4000 });
    const read = texts.map((text) => ({ text, value: plain?.(encodeUtf8(text), 0, text.length) }));
    const known = read.filter(({ value }) => value !== undefined);
    expect(known.length).toBeGreaterThan(100);
    expect(known).toEqual(known.map(({ text }) => ({ text, value: general(text) })));
  },
);

const jsonValues = fc.oneof(
  fc.json({ maxDepth: 2 }),
  scalarTexts.map((text) => (/^-?[\d.]+$/.test(text) ? text : `"${text}"`)),
  fc.constantFrom('null', 'true', 'false', '""', '-0', '1E+2', '"\\u00e9\\n"', '12345678901234567890', '{"x": 1}'),
);
const jsonNames = fc.constantFrom('a', 'b', '', 'é', 'a name of more than 16 bytes', 'A name of more than 16 bytes');
const jsonLines = fc
  .tuple(fc.array(fc.tuple(jsonNames, jsonValues), { maxLength: 4 }), fc.constantFrom('', ' '))
  .map(([pairs, gap]) => `{${gap}${pairs.map(([name, value]) => `"${name}":${gap}${value}`).join(`${gap},`)}}${gap}`);
const alteredJson = perhapsAltered(jsonLines, '{}[]",:\\-+.0eu \t');

test.each([
  'STRING',
  'INT',
  'DOUBLE',
  'BOOLEAN',
  'DECIMAL(9, 2)',
  'DATE',
  'TIMESTAMP',
  'STRUCT<x: INT>',
  'ARRAY<STRING>',
  'VARIANT',
])('lines of JSON give the same %s on either path', async (type) => {
  const path = fileWith(fc.sample(alteredJson, { seed: 2, numRuns: 2000 }).join('\n'));
  const schema = fields(`a ${type}, \`a name of more than 16 bytes\` STRING, _corrupt_record STRING`);
  expect(await rowsOf(await open('json', path, {}, schema))).toEqual(
    await rowsOf(await open('json', path, GENERAL, schema)),
  );
});

test('lines of JSON give the same schema on either path', async () => {
  const property = fc.asyncProperty(fc.array(alteredJson, { minLength: 2, maxLength: 6 }), async (lines) => {
    const path = fileWith(['{"a":null,"b":1,"é":1.5}', ...lines].join('\n'));
    expect(schemaText(await open('json', path))).toBe(schemaText(await open('json', path, GENERAL)));
  });
  await fc.assert(property, { seed: 3, numRuns: 200 });
});

test.each<Record<string, string>>([{}, { escape: '"' }, { sep: ' ', quote: '' }, { comment: '#', nullValue: 'a' }])(
  'lines of CSV give the same fields on either path, with the options %o',
  async (options) => {
    const piece = fc.constantFrom(...',,,""\\ #aé', '"a,b"', '""', 'more than sixteen bytes');
    const path = fileWith(fc.sample(fc.string({ unit: piece }), { seed: 4, numRuns: 3000 }).join('\n'));
    const schema = fields('a STRING, b STRING, c STRING, _corrupt_record STRING');
    expect(await rowsOf(await open('csv', path, options, schema))).toEqual(
      await rowsOf(await open('csv', path, { ...options, ...GENERAL }, schema)),
    );
  },
);

test.each(['csv', 'json'])('a line of %s may end in any way', async (format) => {
  const [first, second, third, last] = [1, 2, 3, 4].map((a) => (format === 'csv' ? a : JSON.stringify({ a })));
  const path = fileWith(`${first}\r\n${second}\r${third}\n\n${last}`);
  expect(await rowsOf(await open(format, path, {}, fields('a INT')))).toEqual([[1], [2], [3], [4]]);
});

test('readers that take turns on a thread keep their own lines and names', async () => {
  const numbers = Array.from({ length: 20_000 }, (_, number) => number);
  const read = async (name: string, sign: number): Promise<void> => {
    const path = fileWith(numbers.map((number) => `{"${name}":${sign * (number + 1)}}`).join('\n'));
    const rows = await rowsOf(await open('json', path, {}, fields(`${name} INT`)));
    expect(rows.flat()).toEqual(numbers.map((number) => sign * (number + 1)));
  };
  await Promise.all([read('up', 1), read('down', -1)]);
});
