import { literal } from '../../plan/build.ts';
import { BINARY, type DataType, INT, STRING } from '../../types/data-type.ts';
import { differentTypes } from '../binding/errors.ts';
import { characterKeyFor, splitAround, textSearchFor } from '../collations/text-search.ts';
import { type ScalarFunction, scalar } from '../definition.ts';
import { joinBytes } from '../encoding/bytes.ts';
import { checkPieceCount, checkResultSize } from '../limits/result-size.ts';
import { optional } from '../parameters.ts';
import { rememberLast } from '../remember-last.ts';
import { characterCount } from './code-points.ts';
import { bindSearch } from './operand-types.ts';
import { LONGEST_SLICE, substringOfBytes, substringOfText } from './slices.ts';

function replacer(type: DataType): (text: string, sought: string, replacement: string) => string {
  const search = textSearchFor(type);
  return (text, sought, replacement) => {
    if (sought === '') return text;
    const pieces = splitAround(search, text, sought);
    checkResultSize((pieces.length - 1) * replacement.length);
    return pieces.join(replacement);
  };
}

function translator(type: DataType): (text: string, from: string, to: string) => string {
  const keyOf = characterKeyFor(type);
  const tableFor = rememberLast((from) =>
    rememberLast((to) => {
      const targets = Array.from(to, (target) => (target === '\0' ? '' : target));
      const entries = Array.from(from, (character, index) => [keyOf(character), targets[index] ?? ''] as const);
      // Reversed, so that the first mention of a character wins.
      return new Map(entries.reverse());
    }),
  );
  return (text, from, to) => {
    checkPieceCount(text.length + from.length + to.length);
    const table = tableFor(from)(to);
    // A collation may take an i with a combining dot for the single letter İ.
    const translate = (character: string): string => table.get(keyOf(character)) ?? character;
    return text.replace(/[iI]\u0307|./gsu, (unit) => table.get(keyOf(unit)) ?? Array.from(unit, translate).join(''));
  };
}

function overlayText(text: string, inserted: string, position: number, length: number): string {
  const resume = position + (length >= 0 ? length : characterCount(inserted));
  return substringOfText(text, 1, position - 1) + inserted + substringOfText(text, resume | 0, LONGEST_SLICE);
}

function overlayBytes(bytes: Uint8Array, inserted: Uint8Array, position: number, length: number): Uint8Array {
  const resume = position + (length >= 0 ? length : inserted.length);
  const parts = [
    substringOfBytes(bytes, 1, position - 1),
    inserted,
    substringOfBytes(bytes, resume | 0, LONGEST_SLICE),
  ];
  return joinBytes(...parts);
}

export const REPLACING_FUNCTIONS: readonly ScalarFunction[] = [
  scalar({
    name: 'replace',
    summary: 'Replaces every occurrence of one string in another, or removes it if no replacement is given.',
    example: ["SELECT replace('firesteel', 'steel', 'wood')", 'firewood'],
    parameters: { str: STRING, search: STRING, replace: optional(STRING, literal('', STRING)) },
    collation: 'compared',
    bind: bindSearch(),
    prepare: ({ type }) => replacer(type),
  }),
  scalar({
    name: 'translate',
    summary: 'Replaces each character of `from` by the one at the same place in `to`, or removes it if there is none.',
    example: ["SELECT translate('firesteel', 'eil', '31')", 'f1r3st33'],
    parameters: { input: STRING, from: STRING, to: STRING },
    collation: 'compared',
    neverFails: true,
    bind: bindSearch(),
    prepare: ({ type }) => translator(type),
  }),
  scalar({
    name: 'overlay',
    summary: 'Writes over `len` characters or bytes from a position; by default, over as many as it puts in.',
    example: ["SELECT overlay('firesteel' PLACING 'blue ' FROM 1 FOR 4)", 'blue steel'],
    parameters: { input: [STRING, BINARY], replace: [STRING, BINARY], pos: INT, len: optional(INT, literal(-1, INT)) },
    collation: 'shared',
    neverFails: true,
    bind: ({ args: [{ type }, inserted] }) => {
      if (type.kind === inserted.type.kind) return { type };
      throw differentTypes('The first two arguments of `overlay`', [type, inserted.type]);
    },
    prepare: ({ type }) => (type.kind === 'binary' ? overlayBytes : overlayText),
  }),
];
