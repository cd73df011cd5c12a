import { notImplemented } from '../../../errors/sql-error.ts';
import { type CharacterSet, complementOf, intersectionOf, rangeOf, unionOf } from './character-set.ts';
import { acceptNamedClass } from './named-classes.ts';
import type { PatternReader } from './pattern-reader.ts';

const CONTROL_ESCAPES: Readonly<Record<string, number>> = { t: 9, n: 10, f: 12, r: 13, a: 7, e: 27 };
const LAST_CODE_POINT = 0x10ffff;

/** Reads whatever matches one character, but for the dot: a class in brackets, a named class or a literal. */
export function readCharacterSet(reader: PatternReader, allowsRange = false): CharacterSet {
  if (reader.accept('[')) return readBracketed(reader);
  const named = acceptNamedClass(reader);
  if (named !== undefined) return named;
  const first = readLiteral(reader);
  const last = allowsRange && reader.match(/-(?![[\]])/y) ? readLiteral(reader) : first;
  if (last < first) throw reader.error('a range runs backwards');
  return rangeOf(first, last, reader);
}

function readBracketed(reader: PatternReader): CharacterSet {
  const isNegated = reader.match(/\^/y) !== null;
  const operands: CharacterSet[][] = [[]];
  // A bracket that comes first is a member.
  for (let isFirst = true; isFirst || !reader.accept(']'); isFirst = false) {
    if (reader.atEnd()) throw reader.error('a [ is not closed');
    if (reader.accept('&&')) operands.push([]);
    else operands[operands.length - 1].push(readCharacterSet(reader, true));
  }
  const sets = operands.filter((members) => members.length > 0).map(unionOf);
  if (sets.length === 0) throw reader.error('a class is empty');
  const set = sets.reduce(intersectionOf);
  return isNegated ? complementOf(set) : set;
}

function readLiteral(reader: PatternReader): number {
  const character = reader.nextCharacter();
  if (character !== '\\') return character.codePointAt(0) as number;
  const numbered = acceptNumberedCharacter(reader);
  if (numbered !== undefined) return numbered;
  const escaped = reader.nextCharacter();
  if (escaped === 'c') return reader.nextCharacter().charCodeAt(0) ^ 64;
  if (escaped === 'N') throw notImplemented('\\N{…} in a pattern');
  if (escaped in CONTROL_ESCAPES) return CONTROL_ESCAPES[escaped];
  if (/[a-zA-Z0-9]/.test(escaped)) throw reader.error(`\\${escaped} means nothing here`);
  return escaped.codePointAt(0) as number;
}

function acceptNumberedCharacter(reader: PatternReader): number | undefined {
  const octal = reader.match(/0([0-3][0-7]{2}|[0-7]{1,2})/y);
  if (octal !== null) return Number.parseInt(octal[1], 8);
  const pair = reader.match(/u([dD][89abAB]\p{AHex}{2})\\u([dD][c-fC-F]\p{AHex}{2})/uy);
  if (pair !== null)
    return String.fromCharCode(...pair.slice(1).map((unit) => Number.parseInt(unit, 16))).codePointAt(0);
  const hex = reader.match(/x(\p{AHex}{2})|x\{(\p{AHex}+)\}|u(\p{AHex}{4})/uy);
  if (hex === null) return undefined;
  const point = Number.parseInt(hex[1] ?? hex[2] ?? hex[3], 16);
  if (point > LAST_CODE_POINT) throw reader.error('a code point is too large');
  return point;
}
