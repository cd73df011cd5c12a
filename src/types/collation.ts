import { icuCollator } from './collations/icu.ts';
import { type CollationTraits, traitsOf } from './collations/names.ts';

/** How strings of one collation compare. */
export interface Collator {
  compare(left: string, right: string): number;
  /** Equal exactly for strings that compare as equal. */
  key(text: string): string;
}

const FIRST_SURROGATE = 0xd800;
const LAST_SURROGATE = 0xdfff;

/** The order of UTF-8 bytes. JavaScript's own `<` puts U+E000 to U+FFFF after the characters beyond them. */
export function compareCodePoints(left: string, right: string): number {
  const shared = Math.min(left.length, right.length);
  for (let index = 0; index < shared; index++) {
    const leftUnit = left.charCodeAt(index);
    const rightUnit = right.charCodeAt(index);
    if (leftUnit !== rightUnit) return rankOfUnit(leftUnit) - rankOfUnit(rightUnit);
  }
  return left.length - right.length;
}

function rankOfUnit(unit: number): number {
  return unit >= FIRST_SURROGATE && unit <= LAST_SURROGATE ? unit + 0x10000 : unit;
}

/** The key of UTF8_LCASE: each character in lower case, whatever stands around it. */
export function foldCase(text: string): string {
  return text.toLowerCase().replaceAll('ς', 'σ');
}

export function withoutTrailingSpaces(text: string): string {
  let end = text.length;
  while (end > 0 && text[end - 1] === ' ') end--;
  return text.slice(0, end);
}

/** Compares strings as `collator` does, once `prepare` has changed them. */
function after(prepare: (text: string) => string, { compare, key }: Collator): Collator {
  return { compare: (left, right) => compare(prepare(left), prepare(right)), key: (text) => key(prepare(text)) };
}

const UTF8_BINARY: Collator = { compare: compareCodePoints, key: (text) => text };
const collators = new Map<string, Collator>();

/** Takes a normalized name, or nothing for the default. */
export function collatorOf(collation: string | undefined): Collator {
  if (collation === undefined) return UTF8_BINARY;
  const collator = collators.get(collation) ?? createCollator(traitsOf(collation));
  collators.set(collation, collator);
  return collator;
}

function createCollator(traits: CollationTraits): Collator {
  if (traits.ignoresTrailingSpaces) {
    return after(withoutTrailingSpaces, createCollator({ ...traits, ignoresTrailingSpaces: false }));
  }
  if (traits.family !== 'icu' && !traits.ignoresCase) return UTF8_BINARY;
  // Only a binary collation tells one invalid byte from another.
  return after(
    (text) => text.toWellFormed(),
    traits.family === 'icu' ? icuCollator(traits) : after(foldCase, UTF8_BINARY),
  );
}
