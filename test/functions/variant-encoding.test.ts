import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { SqlError } from '../../src/errors/sql-error.ts';
import { variantText } from '../../src/functions/cast/variant.ts';
import { refuseJson, variantParser } from '../../src/functions/variant/read-json.ts';
import { UTC_ENVIRONMENT } from '../../src/types/environment.ts';

const SEEDED = { seed: 4121, numRuns: 200 };

const parse = variantParser(UTC_ENVIRONMENT, refuseJson);
const print = variantText();
const documents = fc.jsonValue({ stringUnit: 'grapheme' }).map((value) => JSON.stringify(value));

describe('the VARIANT encoding', () => {
  test('has the bytes that the specification gives', () => {
    const [value, metadata] = parse('{"b":300,"a":["x",1.5]}');
    expect([...metadata]).toEqual([0x01, 2, 0, 1, 2, 0x62, 0x61]);
    const objectHeader = [0x02, 2, 1, 0, 3, 0, 16];
    const int16 = [0x10, 0x2c, 0x01];
    const array = [0x03, 2, 0, 2, 8, 0x05, 0x78, 0x20, 1, 15, 0, 0, 0];
    expect([...value]).toEqual([...objectHeader, ...int16, ...array]);
  });

  test('keeps any JSON document', () => {
    const keeps = (text: string): void => {
      expect(JSON.parse(print(parse(text)))).toEqual(JSON.parse(text));
    };
    fc.assert(fc.property(documents, keeps), SEEDED);
  });

  test('keeps whole numbers of every width', () => {
    const numbers = fc.tuple(fc.integer({ min: 0, max: 125 }), fc.bigInt(-1n, 1n), fc.constantFrom(1n, -1n));
    const texts = numbers.map(([power, nudge, sign]) => String(sign * 2n ** BigInt(power) + nudge));
    fc.assert(
      fc.property(texts, (text) => print(parse(text)) === text),
      SEEDED,
    );
  });

  test('refuses a value that was cut short', () => {
    const refuses = (text: string): void => {
      const [value, metadata] = parse(text);
      expect(() => print([value.subarray(0, -1), metadata])).toThrow(SqlError);
    };
    fc.assert(fc.property(documents, refuses), SEEDED);
  });
});
