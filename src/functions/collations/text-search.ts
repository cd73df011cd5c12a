import { collatorOf, foldCase, withoutTrailingSpaces } from '../../types/collation.ts';
import { collationOf, traitsOf } from '../../types/collations/names.ts';
import type { DataType } from '../../types/data-type.ts';
import { unexpectedInputType } from '../binding/errors.ts';
import type { CallSite } from '../definition.ts';
import { checkPieceCount, MOST_PIECES } from '../limits/result-size.ts';
import { rememberLast } from '../remember-last.ts';

/** Offsets in UTF-16 units. Under a collation a match may be longer or shorter than what was sought. */
export interface Match {
  readonly start: number;
  readonly end: number;
}

/** Finds one string, which must not be empty, in another. */
export interface TextSearch {
  /** The first match that starts at `from` or later. */
  find(text: string, sought: string, from: number): Match | undefined;
  /** The last match that starts before `before`. */
  findLast(text: string, sought: string, before: number): Match | undefined;
}

const EXACT_SEARCH: TextSearch = {
  find: (text, sought, from) => exactMatch(text.indexOf(sought, from), sought),
  findLast: (text, sought, before) => exactMatch(before > 0 ? text.lastIndexOf(sought, before - 1) : -1, sought),
};

function exactMatch(start: number, sought: string): Match | undefined {
  return start < 0 ? undefined : { start, end: start + sought.length };
}

/** A text as the keys of its characters, with the way back to the text. */
interface KeyedText {
  readonly key: string;
  /** From offsets in the key at which a character starts or ends, to offsets in the text. */
  readonly starts: ReadonlyMap<number, number>;
  readonly ends: ReadonlyMap<number, number>;
}

const CODE_POINT = /./gsu;
const CHARACTER_WITH_MARKS = /\r\n|.\p{M}*/gsu;

function keyText(text: string, characters: RegExp, keyOf: (character: string) => string): KeyedText {
  checkPieceCount(text.length);
  const starts = new Map<number, number>();
  const ends = new Map<number, number>();
  let key = '';
  for (const { 0: character, index } of text.matchAll(characters)) {
    starts.set(key.length, index);
    key += keyOf(character);
    if (!ends.has(key.length)) ends.set(key.length, index + character.length);
  }
  return { key, starts, ends };
}

/** Searches the keys, and accepts only matches that begin and end with whole characters. */
function keyedSearch(characters: RegExp, keyOf: (character: string) => string): TextSearch {
  const keyedText = rememberLast((text) => keyText(text, characters, keyOf));
  const keyedSought = rememberLast((sought) => keyText(sought, characters, keyOf).key);
  const allMatches = (text: string): ((sought: string) => Match[]) =>
    rememberLast((sought) => matchesOfKey(keyedText(text), keyedSought(sought)));
  const matchesIn = rememberLast(allMatches);
  return {
    find: (text, sought, from) => {
      const matches = matchesIn(text)(sought);
      return matches[countBefore(matches, from)];
    },
    findLast: (text, sought, before) => {
      const matches = matchesIn(text)(sought);
      return matches[countBefore(matches, before) - 1];
    },
  };
}

function matchesOfKey({ key, starts, ends }: KeyedText, sought: string): Match[] {
  const matches: Match[] = [];
  if (sought === '') return matches;
  for (let at = key.indexOf(sought); at >= 0; at = key.indexOf(sought, at + 1)) {
    const start = starts.get(at);
    const end = ends.get(at + sought.length);
    if (start !== undefined && end !== undefined) matches.push({ start, end });
  }
  return matches;
}

function countBefore(matches: readonly Match[], offset: number): number {
  let low = 0;
  for (let high = matches.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (matches[middle].start < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function textSearchFor(type: DataType): TextSearch {
  const { family } = traitsOf(collationOf(type));
  if (family === 'binary') return EXACT_SEARCH;
  return keyedSearch(family === 'icu' ? CHARACTER_WITH_MARKS : CODE_POINT, characterKeyFor(type));
}

/** The collation's key for a part of a string, in which trailing spaces count. */
export function characterKeyFor(type: DataType): (character: string) => string {
  const collation = collationOf(type);
  return traitsOf(collation).family === 'lowerCase' ? foldCase : collatorOf(collation?.replace('_RTRIM', '')).key;
}

/** Drops trailing spaces where the collation ignores them. */
export function significantPartFor(type: DataType): (text: string) => string {
  return traitsOf(collationOf(type)).ignoresTrailingSpaces ? withoutTrailingSpaces : (text) => text;
}

export function splitExactly(text: string, separator: string): string[] {
  const pieces = text.split(separator, MOST_PIECES + 1);
  checkPieceCount(pieces.length);
  return pieces;
}

/** The pieces of `text` between the matches of a separator that is not empty. */
export function splitAround(search: TextSearch, text: string, separator: string): string[] {
  if (search === EXACT_SEARCH) return splitExactly(text, separator);
  const pieces: string[] = [];
  let from = 0;
  for (let match = search.find(text, separator, 0); match !== undefined; match = search.find(text, separator, from)) {
    pieces.push(text.slice(from, match.start));
    from = match.end;
  }
  pieces.push(text.slice(from));
  return pieces;
}

/** Spark cannot search under a collation that heeds case but ignores accents. */
export function checkSearchable(call: Pick<CallSite, 'name' | 'args'>): void {
  const { ignoresAccents, ignoresCase } = traitsOf(collationOf(call.args[0].type));
  if (ignoresAccents && !ignoresCase) {
    throw unexpectedInputType(call, 0, 'a string whose collation ignores case if it ignores accents');
  }
}
