import { isAscii as isAsciiBuffer } from 'node:buffer';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LOWER_A, recaseAscii, UPPER_A } from '../../src/columns/bytes/letter-case.ts';
import { DelimitedPart } from '../../src/columns/bytes/parts.ts';
import {
  compareBytes,
  compareWithText,
  copyBytes,
  equalBytes,
  hashBytes,
  isAscii,
} from '../../src/columns/bytes/ranges.ts';
import { Scratch } from '../../src/columns/bytes/scratch.ts';
import { ANY_ASCII, Needle, segmentMatcher } from '../../src/columns/bytes/search.ts';
import { ByteSource } from '../../src/columns/bytes/source.ts';
import { decodeUtf8, encodeUtf8 } from '../../src/types/utf8.ts';

const RUNS = { seed: 7, numRuns: 1000 };

type Range = [source: ByteSource, start: number, end: number];

/** The bytes at an odd place, between others that must not count. */
function rangeOf(bytes: Uint8Array, margin = 3): Range {
  const padding = Buffer.alloc(margin, 0xe0 + margin);
  const padded = Buffer.concat([padding, padding, bytes, padding]).subarray(margin);
  return [new ByteSource(padded), margin, margin + bytes.length];
}

function textOf(letters: string, maxLength: number, minLength = 0): fc.Arbitrary<string> {
  return fc.string({ unit: fc.constantFrom(...letters), minLength, maxLength, size: 'max' });
}

const someBytes = fc.uint8Array({ maxLength: 300, size: 'max' });
const mostlyAscii = textOf('aaaaaaaaaaaabé', 20).map(encodeUtf8);

test('ranges compare and hash by their bytes alone', () => {
  const property = fc.property(mostlyAscii, mostlyAscii, (a, b) => {
    const [left, right] = [rangeOf(a), rangeOf(b, 2)];
    const order = Buffer.compare(a, b);
    expect(Math.sign(compareBytes(...left, ...right))).toBe(order);
    expect([order, Number.NaN]).toContainEqual(Math.sign(compareWithText(...left, decodeUtf8(b))));
    expect(equalBytes(...left, ...right)).toBe(order === 0);
    expect(hashBytes(...left) === hashBytes(...right)).toBe(order === 0);
    expect(isAscii(...left)).toBe(isAsciiBuffer(a));
  });
  fc.assert(property, RUNS);
});

test('a copy changes only its own place', () => {
  const property = fc.property(someBytes, (bytes) => {
    const target = new ByteSource(new Uint8Array(bytes.length + 2));
    copyBytes(...rangeOf(bytes), target, 1);
    expect(Buffer.from([0, ...bytes, 0]).equals(target.bytes)).toBe(true);
  });
  fc.assert(property, RUNS);
});

test('any bytes come back from text unchanged', () => {
  const scratch = new Scratch();
  const valid = textOf('aé€😀\ufffd\ufeff', 60).map(encodeUtf8);
  const property = fc.property(fc.oneof(someBytes, valid), (bytes) => {
    const [source, start, end] = rangeOf(bytes);
    expect(source.text(start, end)).toBe(decodeUtf8(bytes));
    const length = scratch.setText(source.text(start, end));
    expect(Buffer.compare(scratch.source.bytes.subarray(0, length), bytes)).toBe(0);
  });
  fc.assert(property, RUNS);
});

test('only ASCII letters change their case', () => {
  const text = String.fromCharCode(...Array(128).keys(), 0x41, 0x7a, 0x5b);
  const target = new ByteSource(new Uint8Array(text.length));
  recaseAscii(...rangeOf(encodeUtf8(text)), target, UPPER_A);
  expect(decodeUtf8(target.bytes)).toBe(text.toLowerCase());
  recaseAscii(...rangeOf(encodeUtf8(text)), target, LOWER_A);
  expect(decodeUtf8(target.bytes)).toBe(text.toUpperCase());
});

test('segments match as a regular expression does', () => {
  const segments = fc.array(textOf('abA_', 3), { minLength: 1, maxLength: 4 });
  const property = fc.property(textOf('aAbBé', 16), segments, fc.boolean(), (text, pieces, ignoresCase) => {
    const bytesOf = (piece: string) => [...piece].map((sign) => (sign === '_' ? ANY_ASCII : sign.charCodeAt(0)));
    const matches = segmentMatcher(pieces.map((piece) => new Needle(bytesOf(piece), ignoresCase)));
    const expected = new RegExp(`^${pieces.join('.*').replaceAll('_', '[a-zA-Z]')}$`, ignoresCase ? 'i' : '').test(
      text,
    );
    expect(matches(...rangeOf(encodeUtf8(text)))).toBe(expected);
  });
  fc.assert(property, { ...RUNS, numRuns: 5000 });
});

test('a delimited part is the one that splitting gives', () => {
  const places = fc.constantFrom(-4, -2, -1, 1, 2, 3);
  const property = fc.property(textOf('aabé', 16), textOf('aé', 2, 1), places, (text, delimiter, place) => {
    const part = new DelimitedPart(new Needle(encodeUtf8(delimiter)), place);
    const range = rangeOf(encodeUtf8(text));
    part.find(...range);
    expect(range[0].text(part.start, part.end)).toBe(text.split(delimiter).at(place > 0 ? place - 1 : place) ?? '');
  });
  fc.assert(property, RUNS);
});
