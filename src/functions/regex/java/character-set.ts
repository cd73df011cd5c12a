import type { PatternReader } from './pattern-reader.ts';

/** Matches one character. `members` is what JavaScript could put between brackets, where the set is that simple. */
export interface CharacterSet {
  readonly source: string;
  readonly members?: string;
}

const LAST_CASED_CODE_POINT = 0x1e943;

export function setOf(members: string): CharacterSet {
  return { source: `[${members}]`, members };
}

export function complementOf({ source, members }: CharacterSet): CharacterSet {
  return { source: members === undefined ? `(?:(?!${source})[^])` : `[^${members}]` };
}

export function intersectionOf(left: CharacterSet, right: CharacterSet): CharacterSet {
  return { source: `(?:(?=${left.source})${right.source})` };
}

export function unionOf(sets: readonly CharacterSet[]): CharacterSet {
  if (sets.length === 1) return sets[0];
  const simple = setOf(sets.map(({ members }) => members ?? '').join(''));
  const others = sets.filter(({ members }) => members === undefined);
  if (others.length === 0) return simple;
  // As a lookahead, so that a character in several of the sets gives no choice to backtrack into.
  return { source: `(?:(?=${[simple, ...others].map(({ source }) => source).join('|')})[^])` };
}

/** Spells out the other cases, since a JavaScript flag would apply to the whole pattern and beyond ASCII. */
export function rangeOf(first: number, last: number, reader: PatternReader): CharacterSet {
  let members = first === last ? escapePoint(first) : `${escapePoint(first)}-${escapePoint(last)}`;
  if (!reader.has('i')) return first === last ? { source: members, members } : setOf(members);
  const lastFolded = Math.min(last, reader.has('u') || reader.has('U') ? LAST_CASED_CODE_POINT : 0x7f);
  for (let point = first; point <= lastFolded; point++) {
    const others = otherCasesOf(point).filter((other) => other < first || other > last);
    members += others.map(escapePoint).join('');
  }
  return setOf(members);
}

function otherCasesOf(point: number): number[] {
  const character = String.fromCodePoint(point);
  const upper = character.toUpperCase();
  const forms = [upper, character.toLowerCase(), upper.toLowerCase(), upper === 'Σ' ? 'ς' : ''];
  return forms.filter((form) => [...form].length === 1).map((form) => form.codePointAt(0) as number);
}

function escapePoint(point: number): string {
  return `\\u{${point.toString(16)}}`;
}
