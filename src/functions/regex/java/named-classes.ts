import { notImplemented } from '../../../errors/sql-error.ts';
import { type CharacterSet, complementOf, setOf } from './character-set.ts';
import type { PatternReader } from './pattern-reader.ts';

const UNICODE_WORD = String.raw`\p{Alphabetic}\p{M}\p{Nd}\p{Pc}\p{Join_Control}`;
const UNICODE_GRAPH = String.raw`\p{L}\p{M}\p{N}\p{P}\p{S}\p{Cf}\p{Co}`;
const CASED = String.raw`\p{Lowercase}\p{Uppercase}\p{Lt}`;

/** Each has a meaning in ASCII, and a wider one under the flag U or the prefix `Is`. */
const POSIX_CLASSES = new Map<string, readonly [ascii: string, unicode: string]>([
  ['Lower', ['a-z', '\\p{Lowercase}']],
  ['Upper', ['A-Z', '\\p{Uppercase}']],
  ['ASCII', ['\\x00-\\x7f', '\\x00-\\x7f']],
  ['Alpha', ['a-zA-Z', '\\p{Alphabetic}']],
  ['Digit', ['0-9', '\\p{Nd}']],
  ['Alnum', ['a-zA-Z0-9', '\\p{Alphabetic}\\p{Nd}']],
  ['Punct', ['\\x21-\\x2f\\x3a-\\x40\\x5b-\\x60\\x7b-\\x7e', '\\p{P}']],
  ['Graph', ['\\x21-\\x7e', UNICODE_GRAPH]],
  ['Print', ['\\x20-\\x7e', `${UNICODE_GRAPH}\\p{Zs}`]],
  ['Blank', [' \\t', '\\t\\p{Zs}']],
  ['Cntrl', ['\\x00-\\x1f\\x7f', '\\p{Cc}']],
  ['XDigit', ['0-9a-fA-F', '\\p{Nd}\\p{Hex_Digit}']],
  ['Space', [' \\t-\\r', '\\p{White_Space}']],
]);

/** By names in lower case and without underscores. Any other property has the same name in JavaScript. */
const JAVA_PROPERTIES = new Map([
  ['letter', '\\p{L}'],
  ['titlecase', '\\p{Lt}'],
  ['punctuation', '\\p{P}'],
  ['control', '\\p{Cc}'],
  ['whitespace', '\\p{White_Space}'],
  ['hexdigit', '\\p{Nd}\\p{Hex_Digit}'],
  ['word', UNICODE_WORD],
  ['ld', '\\p{L}\\p{Nd}'],
  ['l1', '\\x00-\\xff'],
  ['all', '\\s\\S'],
  ['javalowercase', '\\p{Lowercase}'],
  ['javauppercase', '\\p{Uppercase}'],
  ['javaalphabetic', '\\p{Alphabetic}'],
  ['javaletter', '\\p{L}'],
  ['javadigit', '\\p{Nd}'],
  ['javaletterordigit', '\\p{L}\\p{Nd}'],
  ['javaspacechar', '\\p{Z}'],
  ['javamirrored', '\\p{Bidi_Mirrored}'],
  ['javawhitespace', '\\t-\\r\\x1c-\\x20\\u1680\\u2000-\\u2006\\u2008-\\u200a\\u2028\\u2029\\u205f\\u3000'],
]);

const SHORTHANDS: Readonly<Record<string, readonly [ascii: string, unicode?: string]>> = {
  d: ['0-9', '\\p{Nd}'],
  s: [' \\t-\\r', '\\p{White_Space}'],
  w: ['\\w', UNICODE_WORD],
  h: ['\\t\\u180e\\p{Zs}'],
  v: ['\\n-\\r\\x85\\u2028\\u2029'],
};

/** Reads `\d`, `\P{Lu}` and their like. */
export function acceptNamedClass(reader: PatternReader): CharacterSet | undefined {
  const match = reader.match(/\\(?:([dswhvDSWHV])|([pP])(?:\{([^}]*)\}|([A-Za-z])))/y);
  if (match === null) return undefined;
  const letter = match[1] ?? match[2];
  const set = setOf(match[1] === undefined ? property(match[3] ?? match[4], reader) : shorthand(letter, reader));
  return letter === letter.toLowerCase() ? set : complementOf(set);
}

function shorthand(letter: string, reader: PatternReader): string {
  const [ascii, unicode = ascii] = SHORTHANDS[letter.toLowerCase()];
  return reader.has('U') ? unicode : ascii;
}

function property(written: string, reader: PatternReader): string {
  if (/^(In|blk=|block=|java.*Identifier)/.test(written)) throw notImplemented(`\\p{${written}} in a pattern`);
  const name = written.replace(/^(Is|sc=|script=|gc=|general_category=)/, '');
  const posix = POSIX_CLASSES.get(name);
  const isAscii = posix !== undefined && name === written && !reader.has('U');
  if (reader.has('i') && /^(L[lut]|(java)?(Lower|Upper|Title)([cC]ase)?)$/.test(name))
    return isAscii ? 'a-zA-Z' : CASED;
  if (posix !== undefined) return posix[isAscii ? 0 : 1];
  const members =
    JAVA_PROPERTIES.get(name.toLowerCase().replaceAll('_', '')) ?? unicodeProperty(name, name !== written);
  if (members === undefined) throw reader.error(`there is no property '${written}'`);
  return members;
}

function unicodeProperty(name: string, hasPrefix: boolean): string | undefined {
  if (!/^\w+$/.test(name) || (!hasPrefix && name.length > 2)) return undefined;
  const capitalized = name.toLowerCase().replace(/(?<![a-z])[a-z]/g, (initial) => initial.toUpperCase());
  return [`\\p{${name}}`, `\\p{Script=${capitalized}}`, `\\p{${capitalized}}`].find(isKnownToJavaScript);
}

function isKnownToJavaScript(source: string): boolean {
  try {
    return new RegExp(source, 'u').unicode;
  } catch {
    return false;
  }
}
