import { notImplemented } from '../errors/sql-error.ts';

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

function collatorByKey(key: (text: string) => string): Collator {
  return { key, compare: (left, right) => compareCodePoints(key(left), key(right)) };
}

const UTF8_BINARY: Collator = { compare: compareCodePoints, key: (text) => text };
const UTF8_LCASE = collatorByKey((text) => text.toLowerCase().replaceAll('ς', 'σ'));

/** Takes a normalized name, or nothing for the default. */
export function collatorOf(collation: string | undefined): Collator {
  if (collation === undefined) return UTF8_BINARY;
  if (collation === 'UTF8_LCASE') return UTF8_LCASE;
  throw notImplemented(`the collation ${collation}`);
}
