import { withoutTrailingSpaces } from '../../types/collation.ts';
import { collationOf } from '../../types/collations/names.ts';
import { type DataType, STRING } from '../../types/data-type.ts';
import { characterKeyFor, significantPartFor } from '../collations/text-search.ts';
import { type ScalarFunction, scalar } from '../definition.ts';
import { optional } from '../parameters.ts';
import { rememberLast } from '../remember-last.ts';
import { widthAt, widthBefore } from './code-points.ts';
import { bindSearch } from './operand-types.ts';

type Side = 'BOTH' | 'LEADING' | 'TRAILING';
type CharacterTest = (character: string) => boolean;

// The lower case of İ is these two code points, which a collation may therefore trim as one.
const DOTTED_I = /^i\u0307$/i;

function trimStart(text: string, isTrimmed: CharacterTest): string {
  let start = 0;
  while (start < text.length) {
    const pair = text.slice(start, start + 2);
    const character = DOTTED_I.test(pair) && isTrimmed(pair) ? pair : pair.slice(0, widthAt(text, start));
    if (!isTrimmed(character)) break;
    start += character.length;
  }
  return text.slice(start);
}

function trimEnd(text: string, isTrimmed: CharacterTest): string {
  let end = text.length;
  while (end > 0) {
    const pair = text.slice(Math.max(end - 2, 0), end);
    const character = DOTTED_I.test(pair) && isTrimmed(pair) ? pair : pair.slice(-widthBefore(text, end));
    if (!isTrimmed(character)) break;
    end -= character.length;
  }
  return text.slice(0, end);
}

function spaceTrimmer(side: Side): (text: string) => string {
  return (text) => {
    let start = 0;
    while (side !== 'TRAILING' && text[start] === ' ') start++;
    return side === 'LEADING' ? text.slice(start) : withoutTrailingSpaces(text.slice(start));
  };
}

function characterTrimmer(side: Side, type: DataType): (characters: string, text: string) => string {
  const keyOf = characterKeyFor(type);
  const significant = significantPartFor(type);
  const testFor = rememberLast((characters): CharacterTest => {
    const keys = new Set(Array.from(characters, keyOf));
    return (character) => keys.has(keyOf(character));
  });
  return (characters, text) => {
    const isTrimmed = testFor(characters);
    const rest = side === 'TRAILING' ? text : trimStart(text, isTrimmed);
    if (side === 'LEADING') return rest;
    if (collationOf(type) === undefined || isTrimmed(' ')) return trimEnd(rest, isTrimmed);
    // Trailing spaces that the collation ignores stay, and do not shield what comes before them.
    const body = significant(rest);
    return trimEnd(body, isTrimmed) + rest.slice(body.length);
  };
}

function trimming(side: Side): Omit<ScalarFunction, 'kind' | 'name'> {
  return {
    parameters: { trimStr: STRING, str: optional(STRING) },
    collation: 'compared',
    neverFails: true,
    bind: bindSearch(),
    label: (args, { name }) => (args.length === 1 ? `${name}(${args[0]})` : `TRIM(${side} ${args[0]} FROM ${args[1]})`),
    prepare: ({ argTypes, type }) => (argTypes.length === 1 ? spaceTrimmer(side) : characterTrimmer(side, type)),
  };
}

export const TRIM_FUNCTIONS: readonly ScalarFunction[] = [
  scalar({
    name: 'trim',
    summary: 'Removes spaces, or any of the given characters, from both ends of a string.',
    example: ["SELECT trim('  fire '), trim(BOTH '<>' FROM '<<steel>')", 'fire\tsteel'],
    ...trimming('BOTH'),
  }),
  scalar({
    name: 'ltrim',
    summary: 'Removes spaces, or any of the characters given first, from the start of a string.',
    example: ["SELECT ltrim('  fire'), ltrim('0', '00700')", 'fire\t700'],
    ...trimming('LEADING'),
  }),
  scalar({
    name: 'rtrim',
    summary: 'Removes spaces, or any of the characters given first, from the end of a string.',
    example: ["SELECT rtrim('fire  '), rtrim('0', '00700')", 'fire\t007'],
    ...trimming('TRAILING'),
  }),
  scalar({
    name: 'btrim',
    summary: 'Trims both ends as `trim` does, but takes the string first.',
    example: ["SELECT btrim('<<steel>', '<>')", 'steel'],
    parameters: { str: STRING, trimStr: optional(STRING) },
    rewrite: ({ args, call }) => call('trim', ...args.toReversed()),
  }),
];
