import { findTimeZone } from '../zones/zone-ids.ts';
import { readableZoneNames } from '../zones/zone-names.ts';
import { offsetOfMatch } from './offsets.ts';
import { ParsedFields, SLOT } from './parsed-fields.ts';

/** Reads part of `text` from `at` into `fields`. Returns where that part ends, or `FAILED`. */
export type Reader = (text: string, at: number, fields: ParsedFields) => number;

export const FAILED = -1;

/** A field with a small range. Its value is kept modulo `wrap`, so that hour 12 of a half day is 0. */
interface BoundedField {
  readonly slot: number;
  readonly min: number;
  readonly max: number;
  readonly wrap?: number;
}

export const BOUNDED_FIELDS: Readonly<Record<string, BoundedField>> = {
  M: { slot: SLOT.month, min: 1, max: 12 },
  L: { slot: SLOT.month, min: 1, max: 12 },
  d: { slot: SLOT.day, min: 1, max: 31 },
  D: { slot: SLOT.dayOfYear, min: 1, max: 366 },
  H: { slot: SLOT.hour, min: 0, max: 23 },
  k: { slot: SLOT.hour, min: 1, max: 24, wrap: 24 },
  K: { slot: SLOT.hourOfHalfDay, min: 0, max: 11 },
  h: { slot: SLOT.hourOfHalfDay, min: 1, max: 12, wrap: 12 },
  m: { slot: SLOT.minute, min: 0, max: 59 },
  s: { slot: SLOT.second, min: 0, max: 59 },
};

/** False where the value is out of range, or contradicts an earlier one. */
export function storeBounded({ slot, min, max, wrap }: BoundedField, value: number, fields: ParsedFields): boolean {
  return value >= min && value <= max && fields.set(slot, value === wrap ? 0 : value);
}

/** How many digits follow `at`, up to `limit`. */
export function countDigits(text: string, at: number, limit: number): number {
  const end = Math.min(text.length, at + limit);
  let position = at;
  while (position < end && text.charCodeAt(position) >= 0x30 && text.charCodeAt(position) <= 0x39) position++;
  return position - at;
}

export function sequenceReader(readers: readonly Reader[]): Reader {
  return (text, start, fields) => {
    let at = start;
    for (let index = 0; index < readers.length && at !== FAILED; index++) at = readers[index](text, at, fields);
    return at;
  };
}

export function optionalReader(reader: Reader): Reader {
  const before = new ParsedFields();
  return (text, at, fields) => {
    before.copyFrom(fields);
    const end = reader(text, at, fields);
    if (end !== FAILED) return end;
    fields.copyFrom(before);
    return at;
  };
}

export function textReader(expected: string, ignoreCase: boolean): Reader {
  const lowerCase = expected.toLowerCase();
  return (text, at) => {
    const matches = text.startsWith(expected, at) || (ignoreCase && startsWithIgnoringCase(text, at, lowerCase));
    return matches ? at + expected.length : FAILED;
  };
}

/** Reads a name from the first list that has it, and stores `firstValue` plus its position there. */
export function nameReader(slot: number, firstValue: number, ...lists: (readonly string[])[]): Reader {
  const choices = lists.flatMap((names) => names.map((name, index) => ({ name: name.toLowerCase(), index })));
  return (text, at, fields) => {
    const choice = choices.find(({ name }) => startsWithIgnoringCase(text, at, name));
    return choice && fields.set(slot, firstValue + choice.index) ? at + choice.name.length : FAILED;
  };
}

export function offsetReader(shape: RegExp): Reader {
  return (text, at, fields) => {
    shape.lastIndex = at;
    const match = shape.exec(text);
    const offset = match ? offsetOfMatch(match) : undefined;
    return offset !== undefined && fields.set(SLOT.offset, offset) ? shape.lastIndex : FAILED;
  };
}

/** Reads a zone's id, or one of its names of the given lengths. */
export function zoneReader(...lengths: ('short' | 'long')[]): Reader {
  const names = lengths.flatMap(readableZoneNames).map(([name, id]) => ({ name: name.toLowerCase(), id }));
  names.sort((left, right) => right.name.length - left.name.length);
  const idShape = /(?:UTC?|GMT)?[+-]\d\d:\d\d(?::\d\d)?|[A-Z]+(?:\/[\w+-]+)+|UTC?|GMT|Z|([A-Z]+)/iy;
  return (text, at, fields) => {
    idShape.lastIndex = at;
    const [written = '', bareWord] = idShape.exec(text) ?? [];
    const named = bareWord ? names.find(({ name }) => startsWithIgnoringCase(text, at, name)) : undefined;
    // Java's short ids are not read here: a name such as IST stands for several zones.
    if (!named && bareWord?.length === 3) return FAILED;
    fields.zone = findTimeZone(named?.id ?? written) ?? findTimeZone(written.toUpperCase());
    return fields.zone ? at + (named?.name ?? written).length : FAILED;
  };
}

function startsWithIgnoringCase(text: string, at: number, lowerCase: string): boolean {
  return text.slice(at, at + lowerCase.length).toLowerCase() === lowerCase;
}
