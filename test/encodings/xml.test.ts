import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { textOf } from '../../src/functions/xml/text/xml-node.ts';
import { parseXmlDocument } from '../../src/functions/xml/text/xml-parser.ts';
import { XmlWriter } from '../../src/functions/xml/text/xml-writer.ts';
import { STRING, structType } from '../../src/types/data-type.ts';
import { UTC_ENVIRONMENT } from '../../src/types/environment.ts';
import { scratchFolder } from '../support/built.ts';

test('an external entity is not read', () => {
  const path = join(scratchFolder(), 'private.txt');
  writeFileSync(path, 'private');
  const document = parseXmlDocument(`<!DOCTYPE r [<!ENTITY e SYSTEM "${pathToFileURL(path)}">]><r>(&e;)</r>`);
  expect(textOf(document)).toBe('()');
});

const TENFOLD = Array.from({ length: 12 }, (_, level) => `<!ENTITY e${level + 1} "${`&e${level};`.repeat(10)}">`);

test.each([
  ['multiply in text', `<!DOCTYPE r [<!ENTITY e0 "x">${TENFOLD.join('')}]><r>&e12;</r>`, 'expand too far'],
  ['multiply in an attribute', `<!DOCTYPE r [<!ENTITY e0 "">${TENFOLD.join('')}]><r a="&e12;"/>`, 'expand too far'],
  ['are long', `<!DOCTYPE r [<!ENTITY e "${'x'.repeat(50_000)}">]><r>${'&e;'.repeat(100)}</r>`, 'expand too far'],
  ['contain themselves', '<!DOCTYPE r [<!ENTITY e "&e;">]><r>&e;</r>', 'nested too deeply'],
])('entities that %s are refused', (_, xml, message) => {
  expect(() => parseXmlDocument(xml)).toThrow(message);
});

test('endless nesting is refused', () => {
  expect(() => parseXmlDocument('<a>'.repeat(100_000))).toThrow('nested too deeply');
});

test('written text and attributes read back the same', () => {
  const type = structType(['_a', 'b'].map((name) => ({ name, type: STRING })));
  const writer = new XmlWriter({ indent: '' }, UTC_ENVIRONMENT);
  const texts = fc.string({ unit: fc.constantFrom(...'<>&"\']; \t\r\naé😀') });
  const property = fc.property(texts, texts, (attribute, text) => {
    const [row] = parseXmlDocument(writer.record(type, [attribute, text])).children;
    expect([row.attributes[0].value, textOf(row)]).toEqual([attribute, text]);
  });
  fc.assert(property, { seed: 1998, numRuns: 300 });
});
