import type { Collator } from '../collation.ts';
import type { CollationTraits } from './names.ts';

type Compare = (left: string, right: string) => number;

const CHARACTER_WITH_MARKS = /.\p{M}*/gsu;
const MOST_REMEMBERED = 50_000;
const LATIN_LETTERS = [...'abcdefghijklmnopqrstuvwxyz'];

const END_OF_COMMON_SCRIPTS = 0x700;
const END_OF_ALPHABETS = 0x20000;
const ASSIGNED = /[^\p{Cn}\p{Cs}\p{Co}]/u;
/** These are many, and each equals only what normalizes to it. */
const IDEOGRAPH_OR_SYLLABLE = /[\p{Unified_Ideograph}\uac00-\ud7a3]/u;

export function icuCollator({ locale, ignoresCase, ignoresAccents }: CollationTraits): Collator {
  const heedingCase = ignoresAccents ? 'case' : 'variant';
  const ignoringCase = ignoresAccents ? 'base' : 'accent';
  const sensitivity = ignoresCase ? ignoringCase : heedingCase;
  // English has the root order. `und` would fall back on the locale of the host.
  const { compare } = new Intl.Collator(locale?.tag ?? 'en', { sensitivity });
  return { compare, key: keyMaker(compare) };
}

/**
 * `Intl` compares strings but gives no sort keys. So a key spells each character as the first of the characters that
 * compare equal to it, a choice that is the same on every thread.
 */
function keyMaker(compare: Compare): (text: string) => string {
  const spellings = new Map<string, string>();
  let common: readonly string[] | undefined;
  let complete: readonly string[] | undefined;

  // Sorting every alphabet takes long, so it waits for a character that needs it.
  const amongAll = (character: string): string => {
    if (IDEOGRAPH_OR_SYLLABLE.test(character)) return character;
    complete ??= sortedAlphabet(END_OF_ALPHABETS, compare);
    return firstEqual(complete, character, compare) ?? character;
  };
  const spell = (character: string): string => {
    common ??= sortedAlphabet(END_OF_COMMON_SCRIPTS, compare);
    const equal = firstEqual(common, character, compare) ?? plainestEqualForm(amongAll(character), compare);
    const parts = equal.match(CHARACTER_WITH_MARKS) ?? [];
    return parts.length > 1 ? parts.map(rememberedSpelling).join('') : equal;
  };
  const rememberedSpelling = (character: string): string => {
    const known = spellings.get(character);
    if (known !== undefined) return known;
    if (spellings.size >= MOST_REMEMBERED) spellings.clear();
    const spelling = spell(character);
    spellings.set(character, spelling);
    return spelling;
  };
  return (text) => text.normalize('NFC').replace(CHARACTER_WITH_MARKS, rememberedSpelling);
}

/** Among equals, nothing comes first, then pairs such as `ss` and `AE`, then characters by code point. */
function sortedAlphabet(end: number, compare: Compare): string[] {
  const pairs = LATIN_LETTERS.flatMap((first) => LATIN_LETTERS.map((second) => first + second));
  const characters = Array.from({ length: end }, (_, point) => String.fromCodePoint(point)).filter(
    (character) => ASSIGNED.test(character) && !IDEOGRAPH_OR_SYLLABLE.test(character),
  );
  return ['', ...pairs, ...pairs.map((pair) => pair.toUpperCase()), ...characters].sort(compare);
}

function firstEqual(alphabet: readonly string[], character: string, compare: Compare): string | undefined {
  let low = 0;
  for (let high = alphabet.length - 1; low < high; ) {
    const middle = (low + high) >>> 1;
    if (compare(alphabet[middle], character) < 0) low = middle + 1;
    else high = middle;
  }
  return compare(alphabet[low], character) === 0 ? alphabet[low] : undefined;
}

function plainestEqualForm(character: string, compare: Compare): string {
  const compatible = character.normalize('NFKC');
  const bare = compatible.normalize('NFD').replace(/\p{M}/gu, '').normalize('NFC');
  const essential = [...character].filter((part) => compare(part, '') !== 0).join('');
  const forms = [bare, compatible, essential].flatMap((form) => [form.toLowerCase(), form]);
  return forms.find((form) => compare(form, character) === 0) ?? character;
}
