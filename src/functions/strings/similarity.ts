import { INT, STRING } from '../../types/data-type.ts';
import { type ScalarFunction, scalar } from '../definition.ts';
import { optional } from '../parameters.ts';
import { charactersOf } from './code-points.ts';

// The digit for each letter from A to Z. A vowel (0) keeps equal digits apart; H and W (-) do not.
const SOUNDEX_DIGITS = '0123012-02245501262301-202';
const SOUNDEX_LENGTH = 4;

function soundexDigit(character: string): string {
  return /[a-zA-Z]/.test(character) ? SOUNDEX_DIGITS[character.toUpperCase().charCodeAt(0) - 'A'.charCodeAt(0)] : '0';
}

function soundex(text: string): string {
  if (!/^[a-zA-Z]/.test(text)) return text;
  let code = text[0].toUpperCase();
  let previous = soundexDigit(code);
  for (let index = 1; index < text.length && code.length < SOUNDEX_LENGTH; index++) {
    const digit = soundexDigit(text[index]);
    if (digit === '-') continue;
    if (digit !== '0' && digit !== previous) code += digit;
    previous = digit;
  }
  return code.padEnd(SOUNDEX_LENGTH, '0');
}

function levenshtein(leftText: string, rightText: string, threshold = Infinity): number {
  const left = charactersOf(leftText);
  const right = charactersOf(rightText);
  if (Math.abs(left.length - right.length) > threshold) return -1;
  const distances = Int32Array.from({ length: right.length + 1 }, (_, column) => column);
  for (const character of left) {
    let diagonal = distances[0]++;
    for (let column = 1; column <= right.length; column++) {
      const replaced = diagonal + (character === right[column - 1] ? 0 : 1);
      diagonal = distances[column];
      distances[column] = Math.min(replaced, diagonal + 1, distances[column - 1] + 1);
    }
  }
  return distances[right.length] > threshold ? -1 : distances[right.length];
}

export const SIMILARITY_FUNCTIONS: readonly ScalarFunction[] = [
  scalar({
    name: 'soundex',
    summary: 'The Soundex code of a word, which English names that sound alike share.',
    example: ["SELECT soundex('Smith'), soundex('Smythe')", 'S530\tS530'],
    parameters: { str: STRING },
    returns: STRING,
    neverFails: true,
    run: soundex,
  }),
  scalar({
    name: 'levenshtein',
    summary:
      'How many characters must be added, removed or replaced to turn one string into another; -1 above `threshold`.',
    example: ["SELECT levenshtein('flint', 'paint'), levenshtein('flint', 'steel', 2)", '2\t-1'],
    parameters: { str1: STRING, str2: STRING, threshold: optional(INT) },
    collation: 'shared',
    returns: INT,
    neverFails: true,
    run: levenshtein,
  }),
];
