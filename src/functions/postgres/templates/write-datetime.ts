import { notImplemented, SqlError } from '../../../errors/sql-error.ts';
import * as calendar from '../../../types/datetime/calendar.ts';
import { daysOfMicros, secondsOfMicros, timeOfMicros } from '../../../types/datetime/micros.ts';
import { MICROS_PER_HOUR, MICROS_PER_MINUTE, MICROS_PER_SECOND } from '../../../types/datetime/units.ts';
import { toLocalMicros } from '../../../types/datetime/zones/local-time.ts';
import type { TimeZone } from '../../../types/datetime/zones/time-zone.ts';
import type { Exact } from '../../../types/exact.ts';
import type { CalendarInterval } from '../../../types/value.ts';
import { parseTemplate, type TemplateField } from './datetime-template.ts';

/** A timestamp or an interval, in the parts that templates show. */
export interface Moment extends calendar.CivilDate {
  readonly time: number;
  /** Absent for an interval. */
  readonly days?: number;
  /** Absent for a value without a zone. */
  readonly zone?: { readonly id: string; readonly offset: number };
}

type Read<T> = (moment: Moment) => T;

const JULIAN_EPOCH = 2_440_588;
const NAME_WIDTH = 9;
const ROMAN_MONTHS = 'I II III IV V VI VII VIII IX X XI XII'.split(' ');

export function timestampMoment(micros: Exact, zone: TimeZone | undefined): Moment {
  const local = zone ? toLocalMicros(micros, zone) : micros;
  const days = daysOfMicros(local);
  const shown = zone && { id: zone.id, offset: zone.offsetAt(secondsOfMicros(micros)) };
  return { ...calendar.civilFromDays(days), days, time: timeOfMicros(local), zone: shown };
}

export function intervalMoment([months, day, micros]: CalendarInterval): Moment {
  return { year: Math.trunc(months / 12), month: months % 12, day, time: Number(micros) };
}

function daysOf({ days }: Moment): number {
  if (days === undefined)
    throw new SqlError('INVALID_ARGUMENT', 'This template needs a date, and an interval has none.');
  return days;
}

const hourOf: Read<number> = ({ time }) => Math.trunc(time / MICROS_PER_HOUR);
const hourOfClock: Read<number> = (moment) => hourOf(moment) % 12 || 12;
const secondsOfDay: Read<number> = ({ time }) => Math.trunc(time / MICROS_PER_SECOND);
const yearOf: Read<number> = ({ year, days }) => (year > 0 || days === undefined ? year : 1 - year);
const isoYearOf: Read<number> = (moment) => calendar.isoWeekYear(daysOf(moment));
const isoWeekdayOf: Read<number> = (moment) => calendar.weekdayOf(daysOf(moment)) + 1;
const monthName: Read<string> = (moment) => calendar.MONTH_NAMES[calendar.monthOfDays(daysOf(moment)) - 1];
const dayName: Read<string> = (moment) => calendar.DAY_NAMES[isoWeekdayOf(moment) - 1];

/** Each with its width. */
const NUMBERS: Readonly<Record<string, readonly [Read<number>, number]>> = {
  HH24: [hourOf, 2],
  HH12: [hourOfClock, 2],
  HH: [hourOfClock, 2],
  MI: [({ time }) => Math.trunc(time / MICROS_PER_MINUTE) % 60, 2],
  SS: [(moment) => secondsOfDay(moment) % 60, 2],
  SSSS: [secondsOfDay, 1],
  SSSSS: [secondsOfDay, 1],
  YYYY: [yearOf, 4],
  YYY: [(moment) => yearOf(moment) % 1000, 3],
  YY: [(moment) => yearOf(moment) % 100, 2],
  Y: [(moment) => yearOf(moment) % 10, 1],
  IYYY: [isoYearOf, 4],
  IYY: [(moment) => isoYearOf(moment) % 1000, 3],
  IY: [(moment) => isoYearOf(moment) % 100, 2],
  I: [(moment) => isoYearOf(moment) % 10, 1],
  CC: [({ year }) => Math.ceil(year / 100), 2],
  Q: [({ month }) => Math.ceil(month / 3), 1],
  MM: [({ month }) => month, 2],
  WW: [(moment) => Math.ceil(calendar.dayOfYear(daysOf(moment)) / 7), 2],
  IW: [(moment) => calendar.isoWeek(daysOf(moment)), 2],
  W: [({ day }) => Math.ceil(day / 7), 1],
  DDD: [(moment) => calendar.dayOfYear(daysOf(moment)), 3],
  IDDD: [(moment) => (calendar.isoWeek(daysOf(moment)) - 1) * 7 + isoWeekdayOf(moment), 3],
  DD: [({ day }) => day, 2],
  D: [(moment) => (isoWeekdayOf(moment) % 7) + 1, 1],
  ID: [isoWeekdayOf, 1],
  J: [(moment) => daysOf(moment) + JULIAN_EPOCH, 1],
};

const halfOfDay: Read<string> = (moment) => (hourOf(moment) % 24 < 12 ? 'AM' : 'PM');
const era: Read<string> = ({ year }) => (year > 0 ? 'AD' : 'BC');
const offsetHours: Read<string> = ({ zone: { offset } = { offset: 0 } }) =>
  (offset < 0 ? '-' : '+') + padded(Math.trunc(Math.abs(offset) / 3600), 2);
const offsetMinutes: Read<string> = ({ zone }) => padded(Math.trunc(Math.abs(zone?.offset ?? 0) / 60) % 60, 2);

const WORDS: Readonly<Record<string, readonly [Read<string>, number?]>> = {
  MONTH: [monthName, NAME_WIDTH],
  MON: [(moment) => monthName(moment).slice(0, 3)],
  DAY: [dayName, NAME_WIDTH],
  DY: [(moment) => dayName(moment).slice(0, 3)],
  RM: [({ month }) => ROMAN_MONTHS[month - 1] ?? '', 4],
  AM: [halfOfDay],
  PM: [halfOfDay],
  AD: [era],
  BC: [era],
  'Y,YYY': [(moment) => padded(yearOf(moment), 4).replace(/\d{3}$/, ',$&')],
  TZH: [offsetHours],
  TZM: [offsetMinutes],
  OF: [(moment) => `${offsetHours(moment)}:${offsetMinutes(moment)}`.replace(/:00$/, '')],
  TZ: [zoneAbbreviation],
  FX: [() => ''],
};

function zoneAbbreviation({ zone }: Moment): string {
  if (zone === undefined) return '';
  if (/^(Etc\/)?UTC$/.test(zone.id)) return 'UTC';
  throw notImplemented('the abbreviation of a time zone', { hint: 'OF gives its offset.' });
}

export function datetimeWriter(template: string): Read<string> {
  const writers = parseTemplate(template).map((piece) =>
    typeof piece === 'string' ? () => piece : fieldWriter(piece),
  );
  return (moment) => writers.reduce((text, write) => text + write(moment), '');
}

function fieldWriter(field: TemplateField): Read<string> {
  const { code, isTight, suffix } = field;
  const fractionDigits = { MS: 3, US: 6 }[code] ?? (code.startsWith('FF') ? Number(code[2]) : undefined);
  if (fractionDigits !== undefined)
    return ({ time }) => padded(Math.abs(time) % MICROS_PER_SECOND, 6).slice(0, fractionDigits);
  if (NUMBERS[code] === undefined) return wordWriter(field);
  const [read, width] = NUMBERS[code];
  return (moment) => {
    const value = read(moment);
    return padded(value, isTight ? 1 : width) + (suffix ? inCaseOf(suffix, ordinalEnding(value)) : '');
  };
}

function wordWriter({ code, written, isTight }: TemplateField): Read<string> {
  const [read, width = 0] = WORDS[code.replaceAll('.', '')];
  return (moment) => {
    const word = code.includes('.') ? read(moment).replace(/./g, '$&.') : read(moment);
    return inCaseOf(written, word).padEnd(isTight ? 0 : width);
  };
}

function inCaseOf(written: string, word: string): string {
  if (written === written.toUpperCase()) return word.toUpperCase();
  return written === written.toLowerCase() ? word.toLowerCase() : word;
}

function ordinalEnding(value: number): string {
  return (Math.trunc(value / 10) % 10 !== 1 && ['th', 'st', 'nd', 'rd'][value % 10]) || 'th';
}

function padded(value: number, width: number): string {
  return (value < 0 ? '-' : '') + String(Math.abs(value)).padStart(width, '0');
}
