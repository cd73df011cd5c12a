import { literal } from '../../plan/build.ts';
import { BIGINT, BOOLEAN, INT, STRING } from '../../types/data-type.ts';
import { type Exact, remainderExact } from '../../types/exact.ts';
import type { Row } from '../../types/value.ts';
import { dataTypeMismatch } from '../binding/errors.ts';
import { type Binding, type CallSite, type ScalarFunction, scalar } from '../definition.ts';
import { constant, optional, type Parameter, strict } from '../parameters.ts';
import { characterCount, charactersOf } from './code-points.ts';
import { sameTypeAsFirst } from './operand-types.ts';

type Cover = string | null;

function coverParameter(fallback: Cover): Parameter {
  return optional(constant(strict(STRING)), literal(fallback, STRING));
}

function bindMask({ args: [input, ...covers], evaluate }: CallSite): Binding {
  const misfit = covers.map(evaluate).find((cover) => typeof cover === 'string' && characterCount(cover) !== 1);
  if (misfit === undefined) return { type: input.type };
  throw dataTypeMismatch('INPUT_SIZE_NOT_ONE', `\`mask\` covers each character with one other, not with '${misfit}'.`);
}

function mask(text: string | null, upper: Cover, lower: Cover, digit: Cover, other: Cover): string | null {
  if (text === null) return null;
  const cover = (character: string): string => {
    // Spark covers each UTF-16 unit, so it takes both halves of a pair for "other".
    if (character.length > 1) return other?.repeat(2) ?? character;
    if (/\p{Lu}/u.test(character)) return upper ?? character;
    if (/\p{Ll}/u.test(character)) return lower ?? character;
    return (/\p{Nd}/u.test(character) ? digit : other) ?? character;
  };
  return charactersOf(text).map(cover).join('');
}

function passesLuhnCheck(digits: string): boolean {
  if (!/^[0-9]+$/.test(digits)) return false;
  const terms = charactersOf(digits)
    .reverse()
    .map((digit, place) => Number(digit) * (1 + (place % 2)));
  return terms.reduce((sum, term) => sum + (term > 9 ? term - 9 : term), 0) % 10 === 0;
}

export const CHARACTER_FUNCTIONS: readonly ScalarFunction[] = [
  scalar({
    name: 'ascii',
    summary: 'The code point of the first character of a string, or 0 if it is empty.',
    example: ["SELECT ascii('fire')", '102'],
    parameters: { str: STRING },
    returns: INT,
    neverFails: true,
    run: (text: string) => text.slice(0, 2).toWellFormed().codePointAt(0) ?? 0,
  }),
  scalar({
    name: 'chr',
    aliases: ['char'],
    summary: 'The character whose code is a number modulo 256, or an empty string for a negative number.',
    example: ['SELECT chr(70)', 'F'],
    parameters: { expr: BIGINT },
    returns: STRING,
    neverFails: true,
    run: (code: Exact) => (code < 0 ? '' : String.fromCharCode(Number(remainderExact(code, 256)))),
  }),
  scalar({
    name: 'reverse',
    summary: 'The characters of a string, or the elements of an array, in the opposite order.',
    example: ["SELECT reverse('steel'), reverse(array(1, 2))", 'leets\t[2,1]'],
    parameters: { expr: [STRING, 'array'] },
    neverFails: true,
    bind: sameTypeAsFirst,
    run: (value: string | Row) =>
      typeof value === 'string' ? charactersOf(value).reverse().join('') : value.toReversed(),
  }),
  scalar({
    name: 'quote',
    summary: 'A string between single quotes, with a backslash before each single quote in it.',
    example: [`SELECT quote("it's")`, "'it\\'s'"],
    parameters: { str: STRING },
    returns: STRING,
    neverFails: true,
    run: (text: string) => `'${text.replaceAll("'", "\\'")}'`,
  }),
  scalar({
    name: 'mask',
    summary:
      'Covers upper-case letters, lower-case letters, digits and the rest, each with a character. NULL keeps them.',
    example: ["SELECT mask('Flat 4b'), mask('Flat 4b', NULL, '*')", 'Xxxx nx\tF*** n*'],
    parameters: {
      str: strict(STRING),
      upperChar: coverParameter('X'),
      lowerChar: coverParameter('x'),
      digitChar: coverParameter('n'),
      otherChar: coverParameter(null),
    },
    collation: 'shared',
    neverFails: true,
    acceptsNulls: true,
    bind: bindMask,
    run: mask,
  }),
  scalar({
    name: 'luhn_check',
    summary: 'Whether a string of digits has a right Luhn check digit, as card numbers do.',
    example: ["SELECT luhn_check('17893729974')", 'true'],
    parameters: { str: STRING },
    returns: BOOLEAN,
    neverFails: true,
    run: passesLuhnCheck,
  }),
];
