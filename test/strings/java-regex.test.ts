import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { SqlError } from '../../src/errors/sql-error.ts';
import { capturedText } from '../../src/functions/regex/java/java-regex.ts';
import { translateJavaRegex } from '../../src/functions/regex/java/translate.ts';

const SEEDED = { seed: 5519, numRuns: 2000 };

const SYNTAX = String.raw`a b 1 - ^ $ . | ( ) (?: (?i) (?x) (?<= (?! (?> (?<n> [ [^ ] && * + ? {2} { } \ \1 \d \W \b \p{L} \Q \E # @ ;`;
const soup = fc.array(fc.constantFrom(...SYNTAX.split(' '), ' '), { maxLength: 8 }).map((parts) => parts.join(''));

describe("Java's regular expressions", () => {
  test('any text is translated, or refused with an error of ours', () => {
    const translates = (pattern: string): void => {
      try {
        translateJavaRegex(pattern);
      } catch (thrown) {
        expect(thrown).toBeInstanceOf(SqlError);
      }
    };
    fc.assert(fc.property(soup, translates), SEEDED);
  });

  test('quoted text matches itself', () => {
    const matchesItself = (text: string): void => {
      fc.pre(!text.includes('\\E'));
      expect(translateJavaRegex(`\\Q${text}\\E`).expression.exec(text)?.[0]).toBe(text);
    };
    fc.assert(fc.property(soup, matchesItself), SEEDED);
  });

  test.each([String.raw`(a)?\1`, String.raw`\p{InGreek}`, String.raw`\Ga`, '(?<=a++)b'])('%s is refused', (pattern) => {
    expect(() => translateJavaRegex(pattern)).toThrow('[NOT_IMPLEMENTED]');
  });

  test('a group that JavaScript forgot is not reported as empty', () => {
    const regex = translateJavaRegex('(?:(a)|b)+');
    const match = regex.expression.exec('ab') as RegExpExecArray;
    expect(() => capturedText(regex, match, 1)).toThrow('[NOT_IMPLEMENTED]');
  });
});
