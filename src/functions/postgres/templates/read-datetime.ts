import { notImplemented, SqlError } from '../../../errors/sql-error.ts';
import { DAY_NAMES, daysFromCivil, isValidDate, MONTH_NAMES, weekdayOf } from '../../../types/datetime/calendar.ts';
import { microsOfDay } from '../../../types/datetime/micros.ts';
import { MICROS_PER_SECOND } from '../../../types/datetime/units.ts';
import type { Exact } from '../../../types/exact.ts';
import { parseTemplate, type TemplatePiece } from './datetime-template.ts';

export interface ReadMoment {
  readonly local: Exact;
  /** In seconds, where the text gives one. */
  readonly offset?: number;
}

/** The text of each field that was read, by its code. */
type Found = Partial<Record<string, string>>;

/** The most digits of a number that another follows at once. */
const WIDTHS: Readonly<Record<string, number>> = {
  ...Object.fromEntries('YY MM DD IW HH HH12 HH24 MI SS TZM'.split(' ').map((code) => [code, 2])),
  ...{ YYYY: 4, IYYY: 4, DDD: 3, ID: 1, D: 1, Q: 1, MS: 3, US: 6 },
};

const shortened = (names: readonly string[]): string[] => names.map((name) => name.slice(0, 3));

const WORDS: Readonly<Record<string, readonly string[]>> = {
  MONTH: MONTH_NAMES,
  MON: shortened(MONTH_NAMES),
  DAY: DAY_NAMES,
  DY: shortened(DAY_NAMES),
  AM: ['AM', 'PM'],
  PM: ['AM', 'PM'],
  TZH: ['[+-]?\\d\\d?'],
};

/** As in Postgres, any separator matches any other, and the text may end before the template does. */
export function datetimeReader(template: string): (text: string) => ReadMoment {
  const pieces = parseTemplate(template);
  const steps = pieces.map((piece, at) => ({
    code: typeof piece === 'string' ? '' : piece.code,
    pattern: new RegExp(patternOf(piece, pieces[at + 1]), 'iy'),
  }));
  return (text) => {
    const found: Found = {};
    let offset = 0;
    for (const { code, pattern } of steps) {
      if (offset >= text.trimEnd().length) break;
      pattern.lastIndex = offset;
      const match = pattern.exec(text);
      if (match === null) throw unreadable(text, template);
      found[code] = match[1];
      offset = pattern.lastIndex;
    }
    const [days, time] = [daysFrom(found), timeFrom(found)];
    if (days === undefined || time === undefined) throw unreadable(text, template);
    return { local: microsOfDay(days, time), offset: offsetFrom(found) };
  };
}

function unreadable(text: string, template: string): SqlError {
  return new SqlError('CANNOT_PARSE_TIMESTAMP', `'${text}' is not a valid time of the form '${template}'.`);
}

function patternOf(piece: TemplatePiece, next: TemplatePiece | undefined): string {
  if (typeof piece === 'string') {
    const precedesSign = typeof next === 'object' && next.code === 'TZH';
    return /[\p{L}\d]/u.test(piece) ? `.{0,${piece.length}}` : `\\s*[^a-z\\d${precedesSign ? '+-' : ''}]?`;
  }
  const { code, isTight, suffix } = piece;
  if (WORDS[code] !== undefined) return `\\s*(${WORDS[code].join('|')})`;
  if (WIDTHS[code] === undefined) throw notImplemented(`reading the field ${code} of a template`);
  const isFixed = typeof next === 'object' && WIDTHS[next.code] !== undefined && !isTight && !suffix;
  return `\\s*(\\d{1,${isFixed ? WIDTHS[code] : 9}})${suffix ? '[a-z]{0,2}' : ''}`;
}

function daysFrom(found: Found): number | undefined {
  const year = Number(found.YYYY ?? found.IYYY ?? nearestYear(found.YY));
  if (found.IW !== undefined || found.IYYY !== undefined) {
    const inFirstWeek = daysFromCivil(year, 1, 4);
    return inFirstWeek - weekdayOf(inFirstWeek) + (Number(found.IW ?? 1) - 1) * 7 + Number(found.ID ?? 1) - 1;
  }
  if (found.DDD !== undefined) return daysFromCivil(year, 1, 1) + Number(found.DDD) - 1;
  const name = (found.MONTH ?? found.MON)?.toLowerCase();
  const month = name ? MONTH_NAMES.findIndex((each) => each.toLowerCase().startsWith(name)) + 1 : Number(found.MM ?? 1);
  const day = Number(found.DD ?? 1);
  return isValidDate(year, month, day) ? daysFromCivil(year, month, day) : undefined;
}

/** Two digits mean the year from 1970 to 2069. With no year at all, it is 1 BC. */
function nearestYear(digits: string | undefined): number {
  if (digits === undefined || digits.length > 2) return Number(digits ?? 0);
  return Number(digits) + (Number(digits) < 70 ? 2000 : 1900);
}

function timeFrom(found: Found): number | undefined {
  const half = (found.AM ?? found.PM)?.toUpperCase();
  const written = Number(found.HH24 ?? found.HH12 ?? found.HH ?? 0);
  const isOfClock = half !== undefined || (found.HH12 ?? found.HH) !== undefined;
  const [minute, second] = [Number(found.MI ?? 0), Number(found.SS ?? 0)];
  if (written > (isOfClock ? 12 : 23) || minute > 59 || second > 59) return undefined;
  const hour = isOfClock ? (written % 12) + (half === 'PM' ? 12 : 0) : written;
  const fraction = Number((found.US ?? found.MS ?? '').padEnd(6, '0').slice(0, 6));
  return ((hour * 60 + minute) * 60 + second) * MICROS_PER_SECOND + fraction;
}

function offsetFrom({ TZH: hours, TZM: minutes = '0' }: Found): number | undefined {
  if (hours === undefined) return undefined;
  return Number(hours) * 3600 + (hours.startsWith('-') ? -60 : 60) * Number(minutes);
}
