import { notImplemented } from '../../../errors/sql-error.ts';
import { DAY_NAMES, MONTH_NAMES } from '../calendar.ts';
import { readDigits } from '../parse-plain.ts';
import { offsetStyle } from './offsets.ts';
import { type ParsedFields, SLOT } from './parsed-fields.ts';
import {
  BOUNDED_FIELDS,
  countDigits,
  FAILED,
  nameReader,
  offsetReader,
  type Reader,
  sequenceReader,
  storeBounded,
  textReader,
  zoneReader,
} from './readers.ts';
import type { FieldToken, Token } from './tokens.ts';
import { abbreviated, ERA_NAMES, HALF_DAY_NAMES } from './writers.ts';

type Store = (value: number, fields: ParsedFields, digits: number) => boolean;

/** A year of two digits lies in the century that starts this long before today. */
const YEARS_BACK = 80;
const NANOS_PER_MILLI = 1_000_000;

/** Reads the start of texts as Java's SimpleDateFormat does when it is not lenient. Whatever follows is ignored. */
export function legacyReader(tokens: readonly Token[], currentYear: number): Reader {
  const readers = tokens.map((token, index) => {
    if (token.kind === 'text') return textReader(token.text, false);
    const store = numberStore(token, currentYear);
    // A number runs as far as its digits do, unless another field follows directly.
    const limit = tokens[index + 1]?.kind === 'field' ? token.count : Number.POSITIVE_INFINITY;
    return afterBlanks(store ? numberReader(limit, store) : wordReader(token));
  });
  return sequenceReader(readers);
}

function numberStore({ letter, count }: FieldToken, currentYear: number): Store | undefined {
  if (letter === 'S') return (value, fields) => value < 1000 && fields.set(SLOT.nanosecond, value * NANOS_PER_MILLI);
  if (letter === 'u') return (value, fields) => value >= 1 && value <= 7 && fields.set(SLOT.weekday, value - 1);
  if (letter === 'y') {
    const earliest = currentYear - YEARS_BACK;
    return (value, fields, digits) => {
      const year = count <= 2 && digits === 2 ? earliest + ((value + 100 - (earliest % 100)) % 100) : value;
      return year > 0 && fields.set(SLOT.year, year);
    };
  }
  const field = BOUNDED_FIELDS[letter];
  if (!field || (field.slot === SLOT.month && count >= 3)) return undefined;
  return (value, fields) => storeBounded(field, value, fields);
}

function numberReader(limit: number, store: Store): Reader {
  return (text, at, fields) => {
    const digits = countDigits(text, at, limit);
    return digits > 0 && store(readDigits(text, at, at + digits), fields, digits) ? at + digits : FAILED;
  };
}

function wordReader(field: FieldToken): Reader {
  const { letter } = field;
  if (letter === 'G') return nameReader(SLOT.era, 0, ERA_NAMES);
  if (letter === 'a') return nameReader(SLOT.halfDay, 0, HALF_DAY_NAMES);
  if (letter === 'E') return nameReader(SLOT.weekday, 0, DAY_NAMES, abbreviated(DAY_NAMES));
  if ('ML'.includes(letter)) return nameReader(SLOT.month, 1, MONTH_NAMES, abbreviated(MONTH_NAMES));
  if (letter === 'X') return offsetReader(offsetStyle(field).shape);
  if (!'zZ'.includes(letter)) throw notImplemented(`parsing with the legacy datetime pattern letter '${letter}'`);
  const offset = offsetReader(offsetStyle({ letter: 'Z', count: 1 }).shape);
  const zone = zoneReader('short', 'long');
  return (text, at, fields) => (text[at] === '+' || text[at] === '-' ? offset : zone)(text, at, fields);
}

function afterBlanks(reader: Reader): Reader {
  return (text, start, fields) => {
    let at = start;
    while (text[at] === ' ' || text[at] === '\t') at++;
    return reader(text, at, fields);
  };
}
