import {
  type CivilDate,
  DAY_NAMES,
  dayOfYear,
  FIRST_GREGORIAN_DAY,
  MONTH_NAMES,
  weekdayOf,
  yearOfDays,
} from '../calendar.ts';
import { formatYear, twoDigits } from '../format.ts';
import { hourOfTime, minuteOfTime, secondOfTime } from '../micros.ts';
import { DAYS_PER_WEEK, MICROS_PER_MILLI, MICROS_PER_SECOND } from '../units.ts';
import type { TimeZone } from '../zones/time-zone.ts';
import { zoneName } from '../zones/zone-names.ts';
import { offsetStyle } from './offsets.ts';
import type { FieldToken } from './tokens.ts';

/** A point in time as a zone's clocks and calendars show it. */
export interface Moment {
  readonly date: CivilDate;
  readonly days: number;
  readonly time: number;
  readonly zone: TimeZone;
  /** Seconds since the epoch. */
  readonly instant: number;
  readonly offset: number;
}

export type Writer = (moment: Moment) => string;

export const ERA_NAMES = ['BC', 'AD'];
export const FULL_ERA_NAMES = ['Before Christ', 'Anno Domini'];
export const HALF_DAY_NAMES = ['AM', 'PM'];

const QUARTER_NAMES = ['1st quarter', '2nd quarter', '3rd quarter', '4th quarter'];
const MODIFIED_JULIAN_DAY_OF_EPOCH = 40_587;

type NumberFields = Readonly<Record<string, (moment: Moment) => number>>;

const NUMBER_FIELDS: NumberFields = {
  M: ({ date }) => date.month,
  L: ({ date }) => date.month,
  d: ({ date }) => date.day,
  D: ({ days }) => dayOfYear(days),
  F: ({ date }) => ((date.day - 1) % DAYS_PER_WEEK) + 1,
  g: ({ days }) => days + MODIFIED_JULIAN_DAY_OF_EPOCH,
  Q: quarterOf,
  q: quarterOf,
  H: ({ time }) => hourOfTime(time),
  k: ({ time }) => hourOfTime(time) || 24,
  K: ({ time }) => hourOfTime(time) % 12,
  h: ({ time }) => hourOfTime(time) % 12 || 12,
  m: ({ time }) => minuteOfTime(time),
  s: ({ time }) => secondOfTime(time),
};

/** Where SimpleDateFormat differs. Its weeks start on Sunday, and the first of a year holds January 1. */
const LEGACY_NUMBER_FIELDS: NumberFields = {
  y: yearOfEra,
  Y: ({ days }) => yearOfDays(saturdayOfWeek(days)),
  w: ({ days }) => Math.ceil(dayOfYear(saturdayOfWeek(days)) / DAYS_PER_WEEK),
  W: ({ days, date }) => Math.ceil((saturdayOfWeek(days) - days + date.day) / DAYS_PER_WEEK),
  F: ({ date }) => Math.ceil(date.day / DAYS_PER_WEEK),
  u: (moment) => hybridWeekday(moment) + 1,
  S: ({ time }) => Math.floor((time % MICROS_PER_SECOND) / MICROS_PER_MILLI),
};

/** Writes a field as Java's DateTimeFormatter does. Years count within their era where the pattern shows one. */
export function fieldWriter(field: FieldToken, hasEra: boolean): Writer {
  const { letter, count } = field;
  if (letter === 'y') return yearWriter(count, hasEra ? yearOfEra : ({ date }): number => date.year);
  if (letter === 'S') {
    return ({ time }) => `${String(time % MICROS_PER_SECOND).padStart(6, '0')}000`.slice(0, count);
  }
  return zoneWriter(field) ?? nameWriter(field) ?? numberWriter(count, NUMBER_FIELDS[letter]);
}

/** Writes a field as Java's SimpleDateFormat does. */
export function legacyFieldWriter(field: FieldToken): Writer {
  const { letter, count } = field;
  if (letter === 'E') {
    const names = count >= 4 ? DAY_NAMES : abbreviated(DAY_NAMES);
    return (moment) => names[hybridWeekday(moment)];
  }
  const read = LEGACY_NUMBER_FIELDS[letter];
  if (read) return count === 2 && 'yY'.includes(letter) ? yearWriter(count, read) : numberWriter(count, read);
  return fieldWriter('GZ'.includes(letter) ? { ...field, count: 1 } : field, true);
}

export function abbreviated(names: readonly string[]): string[] {
  return names.map((name) => name.slice(0, 3));
}

function yearWriter(count: number, read: (moment: Moment) => number): Writer {
  if (count === 2) return (moment) => twoDigits(Math.abs(read(moment)) % 100);
  return count < 4 ? numberWriter(count, read) : (moment) => formatYear(read(moment), count);
}

function numberWriter(count: number, read: (moment: Moment) => number): Writer {
  return (moment) => {
    const value = read(moment);
    return (value < 0 ? '-' : '') + String(Math.abs(value)).padStart(count, '0');
  };
}

function nameWriter({ letter, count }: FieldToken): Writer | undefined {
  const isFull = count >= 4;
  const choose = (names: readonly string[], indexOf: (moment: Moment) => number): Writer => {
    return (moment) => names[indexOf(moment)];
  };
  if (letter === 'G') return choose(isFull ? FULL_ERA_NAMES : ERA_NAMES, ({ date }) => (date.year > 0 ? 1 : 0));
  if (letter === 'E') return choose(isFull ? DAY_NAMES : abbreviated(DAY_NAMES), ({ days }) => weekdayOf(days));
  if (letter === 'a') return choose(HALF_DAY_NAMES, ({ time }) => (hourOfTime(time) < 12 ? 0 : 1));
  if (count < 3) return undefined;
  if ('ML'.includes(letter))
    return choose(isFull ? MONTH_NAMES : abbreviated(MONTH_NAMES), ({ date }) => date.month - 1);
  if (!'Qq'.includes(letter)) return undefined;
  return choose(isFull ? QUARTER_NAMES : ['Q1', 'Q2', 'Q3', 'Q4'], (moment) => quarterOf(moment) - 1);
}

function zoneWriter(field: FieldToken): Writer | undefined {
  const length = field.count >= 4 ? 'long' : 'short';
  if (field.letter === 'V') return ({ zone }) => zone.id;
  if (field.letter === 'z') return ({ zone, instant }) => zoneName(zone, instant, length);
  if (field.letter === 'v') return ({ zone, instant }) => zoneName(zone, instant, `${length}Generic`);
  if (!'XxZO'.includes(field.letter)) return undefined;
  const { write } = offsetStyle(field);
  return ({ offset }) => write(offset);
}

function quarterOf({ date }: Moment): number {
  return Math.ceil(date.month / 3);
}

function yearOfEra({ date }: Moment): number {
  return date.year > 0 ? date.year : 1 - date.year;
}

/** SimpleDateFormat takes a date before the Gregorian reform for the Julian date that is written the same. */
function hybridWeekday({ days, date }: Moment): number {
  if (days >= FIRST_GREGORIAN_DAY) return weekdayOf(days);
  const year = date.month > 2 ? date.year : date.year - 1;
  return weekdayOf(days + Math.floor(year / 100) - Math.floor(year / 400) - 2);
}

function saturdayOfWeek(days: number): number {
  return days + 6 - weekdayOf(days + 1);
}
