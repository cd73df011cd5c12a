import { notImplemented } from '../../../errors/sql-error.ts';
import { MONTH_NAMES } from '../calendar.ts';
import { readDigits } from '../parse-plain.ts';
import { offsetStyle } from './offsets.ts';
import { type ParsedFields, SLOT } from './parsed-fields.ts';
import {
  BOUNDED_FIELDS,
  countDigits,
  FAILED,
  nameReader,
  offsetReader,
  optionalReader,
  type Reader,
  sequenceReader,
  storeBounded,
  textReader,
  zoneReader,
} from './readers.ts';
import { type FieldToken, isMark, type Token } from './tokens.ts';
import { abbreviated, ERA_NAMES, FULL_ERA_NAMES, HALF_DAY_NAMES } from './writers.ts';

const MAX_DIGITS = 19;
const NANOSECOND_DIGITS = 9;

interface Widths {
  readonly min: number;
  readonly max: number;
}

/** Reads whole texts as Java's DateTimeFormatter does, set up as Spark sets it up. */
export function strictReader(tokens: readonly Token[]): Reader {
  const sections: Reader[][] = [[]];
  const closeSection = (): void => {
    const section = optionalReader(sequenceReader(sections.pop() ?? []));
    sections.at(-1)?.push(section);
  };
  for (const [index, token] of tokens.entries()) {
    if (isMark(token, '[')) sections.push([]);
    else if (isMark(token, ']')) closeSection();
    else sections.at(-1)?.push(tokenReader(token, tokens.slice(index + 1)));
  }
  while (sections.length > 1) closeSection();
  return sequenceReader([...sections[0], (text, at): number => (at === text.length ? at : FAILED)]);
}

function tokenReader(token: Token, following: readonly Token[]): Reader {
  if (token.kind === 'text') return textReader(token.text, true);
  const { letter, count } = token;
  const widths = widthsOf(token);
  if (letter === 'S') return digitsReader({ min: 1, max: count }, 0, storeFraction);
  if (widths) return numberReader(token, widths, digitsReservedFor(following));
  if (letter === 'G') return nameReader(SLOT.era, 0, count === 4 ? FULL_ERA_NAMES : ERA_NAMES);
  if (letter === 'a') return nameReader(SLOT.halfDay, 0, HALF_DAY_NAMES);
  if ('ML'.includes(letter)) return nameReader(SLOT.month, 1, count === 4 ? MONTH_NAMES : abbreviated(MONTH_NAMES));
  if ('XxZO'.includes(letter)) return offsetReader(offsetStyle(token).shape);
  if (letter === 'V') return zoneReader();
  if (letter === 'z') return zoneReader(count === 4 ? 'long' : 'short');
  throw notImplemented(`parsing with the datetime pattern letter '${letter}'`);
}

/** How many digits a numeric field takes. Nothing for other tokens, nor for a fraction of varying length. */
function widthsOf(token: Token): Widths | undefined {
  if (token.kind === 'text') return undefined;
  const { letter, count } = token;
  if (letter === 'y') return { min: count, max: count === 2 ? 2 : MAX_DIGITS };
  if (letter === 'S') return count === 1 ? { min: 1, max: 1 } : undefined;
  if (!(letter in BOUNDED_FIELDS) || (count > 2 && letter !== 'D')) return undefined;
  if (count === 1) return { min: 1, max: MAX_DIGITS };
  return { min: count, max: letter === 'D' ? 3 : 2 };
}

/** In `yyyyMMdd` the year leaves four digits for the fields of fixed width that follow it directly. */
function digitsReservedFor(following: readonly Token[]): number {
  let reserved = 0;
  for (const token of following) {
    const widths = widthsOf(token);
    if (!widths) break;
    if (widths.min !== widths.max) return 0;
    reserved += widths.max;
  }
  return reserved;
}

function numberReader({ letter, count }: FieldToken, widths: Widths, reserved: number): Reader {
  const field = BOUNDED_FIELDS[letter];
  if (field) return digitsReader(widths, reserved, (value, fields) => storeBounded(field, value, fields));
  if (count === 2) return digitsReader(widths, reserved, (value, fields) => fields.set(SLOT.year, 2000 + value));
  return yearReader(widths, reserved);
}

/** From four letters on, a year with more digits than letters must have a sign, and only such a year takes a plus. */
function yearReader(widths: Widths, reserved: number): Reader {
  const isPadded = widths.min >= 4;
  const unsigned = digitsReader(widths, reserved, (value, fields, digits) => {
    return !(isPadded && digits > widths.min) && fields.set(SLOT.year, value);
  });
  const positive = digitsReader(widths, reserved, (value, fields, digits) => {
    return isPadded && digits > widths.min && fields.set(SLOT.year, value);
  });
  const negative = digitsReader(widths, reserved, (value, fields) => value > 0 && fields.set(SLOT.year, -value));
  return (text, at, fields) => {
    if (text[at] === '-') return negative(text, at + 1, fields);
    return text[at] === '+' ? positive(text, at + 1, fields) : unsigned(text, at, fields);
  };
}

function storeFraction(value: number, fields: ParsedFields, digits: number): boolean {
  return fields.set(SLOT.nanosecond, value * 10 ** (NANOSECOND_DIGITS - digits));
}

function digitsReader(
  { min, max }: Widths,
  reserved: number,
  store: (value: number, fields: ParsedFields, digits: number) => boolean,
): Reader {
  return (text, at, fields) => {
    const available = countDigits(text, at, max + reserved);
    if (available < min) return FAILED;
    const digits = Math.max(min, available - reserved);
    return store(readDigits(text, at, at + digits), fields, digits) ? at + digits : FAILED;
  };
}
