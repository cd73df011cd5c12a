import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Literal } from '../../src/parser/ast/index.ts';
import { inlineParameters, parseDataType, parseExpression, parseSchema } from '../../src/parser/index.ts';
import { toExact } from '../../src/types/exact.ts';
import { quoteIdentifier, typeName } from '../../src/types/type-names.ts';
import { DEFAULTS, errorOf } from './outline.ts';

const SEEDED = { seed: 7, numRuns: 300 };
const awkwardText = fc.string({ unit: fc.constantFrom(...'\'"`\\{$}:?;-/*\n a0ué😀') });

const literal = (sql: string): Literal => parseExpression(sql, DEFAULTS) as Literal;

test.each([
  ['2147483647', 'int', 2147483647],
  ['-2147483648', 'int', -2147483648],
  ['2147483648', 'bigint', 2147483648],
  ['9223372036854775808', 'decimal(19,0)', 9223372036854775808n],
  ['-0', 'int', 0],
  ['-128Y', 'tinyint', -128],
  ['1.50', 'decimal(3,2)', 150],
  ['0.01', 'decimal(2,2)', 1],
  ['1e2BD', 'decimal(3,0)', 100],
  ['1e2', 'double', 100],
  ['0.1F', 'float', Math.fround(0.1)],
  ["'a' \"b\" 'c''d'", 'string', "abc'd"],
  ["'\\101\\u0042\\t\\%\\q'", 'string', 'AB\t\\%q'],
  ["r'\\n'", 'string', '\\n'],
  ["E'\\x41\\f'", 'string', 'A\f'],
  ["x'f0a'", 'binary', Uint8Array.of(0x0f, 0x0a)],
])('%s is a %s', (sql, type, value) => {
  expect([typeName(literal(sql).type), literal(sql).value]).toEqual([type, value]);
});

test.each([
  ['128Y', 'INVALID_NUMERIC_LITERAL_RANGE'],
  ['1e400', 'INVALID_NUMERIC_LITERAL_RANGE'],
  ['1e999999999BD', 'DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION'],
  ["x'1g'", 'INVALID_TYPED_LITERAL'],
  ["money '1'", 'UNSUPPORTED_TYPED_LITERAL'],
])('%s is refused', (sql, errorClass) => expect(errorOf(() => literal(sql))?.errorClass).toBe(errorClass));

test('integers and doubles keep their value', () => {
  const integers = fc.bigInt(-(10n ** 37n), 10n ** 37n);
  const doubles = fc.double({ noNaN: true, noDefaultInfinity: true }).filter((value) => value !== 0);
  fc.assert(
    fc.property(integers, doubles, (integer, double) => {
      expect(literal(String(integer)).value).toBe(toExact(integer));
      expect(literal(`${double}D`).value).toBe(double);
    }),
    SEEDED,
  );
});

test('any text survives as the value of a parameter', () => {
  fc.assert(
    fc.property(awkwardText, (text) => {
      expect(literal(inlineParameters(':p', DEFAULTS, () => text)).value).toBe(text);
    }),
    SEEDED,
  );
});

test('only markers are replaced by parameters', () => {
  const sql = inlineParameters("SELECT v:a, ':a', 1-:a, :b -- :a", DEFAULTS, (name) => (name === 'a' ? -5 : undefined));
  expect(sql).toBe("SELECT v:a, ':a', 1- -5 , :b -- :a");
});

test('any text survives as a quoted name', () => {
  const names = awkwardText.filter((text) => !text.includes('${'));
  fc.assert(
    fc.property(names, (name) => {
      expect(parseExpression(quoteIdentifier(name), DEFAULTS)).toMatchObject({ parts: [name] });
    }),
    SEEDED,
  );
});

test.each([
  'array<map<string,array<int>>>',
  'struct<a:decimal(5,2),date:struct<>>',
  'interval day to second',
  'string collate UTF8_LCASE',
])('the type %s reads back', (name) => expect(typeName(parseDataType(name, DEFAULTS))).toBe(name));

test.each([
  ['a INT, b STRING', 'struct<a:int,b:string>'],
  ['date DATE', 'struct<date:date>'],
  ['interval day', 'interval day'],
  ['array<int>', 'array<int>'],
])('the schema %s', (text, name) => expect(typeName(parseSchema(text, DEFAULTS))).toBe(name));
