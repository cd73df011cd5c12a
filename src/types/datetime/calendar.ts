import { DAYS_PER_WEEK, MONTHS_PER_YEAR } from './units.ts';

// The proleptic Gregorian calendar, over days since 1970-01-01. Inside, years begin on March 1: the leap day then comes
// last, and the months' lengths follow a line (153 days for each 5 months).

export interface CivilDate {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

export const MONTH_NAMES: readonly string[] =
  'January February March April May June July August September October November December'.split(' ');

/** In ISO order, from Monday. */
export const DAY_NAMES: readonly string[] = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');

export const DAYS_PER_400_YEARS = 146_097;

/** 1582-10-15. Java's old classes, and so Spark 2, use the Julian calendar before it. */
export const FIRST_GREGORIAN_DAY = -141_427;

const DAYS_FROM_MARCH_OF_YEAR_0 = 719_468;
const DAYS_FROM_MARCH_TO_JANUARY = 306;
const MONTH_LENGTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

export function isLeapYear(year: number): boolean {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

export function daysInMonth(year: number, month: number): number {
  return month === 2 && isLeapYear(year) ? 29 : MONTH_LENGTHS[month - 1];
}

export function isValidDate(year: number, month: number, day: number): boolean {
  return month >= 1 && month <= MONTHS_PER_YEAR && day >= 1 && day <= daysInMonth(year, month);
}

/** Takes a month from 1 to 12. A day beyond the month's end runs on into the next. */
export function daysFromCivil(year: number, month: number, day: number): number {
  const marchYear = month > 2 ? year : year - 1;
  const marchMonth = month > 2 ? month - 3 : month + 9;
  return firstOfMarch(marchYear) + daysBeforeMarchMonth(marchMonth) + day - 1;
}

export function civilFromDays(days: number): CivilDate {
  const marchYear = marchYearOf(days);
  const daysSinceMarch = days - firstOfMarch(marchYear);
  const marchMonth = ((5 * daysSinceMarch + 2) / 153) | 0;
  return {
    year: marchMonth < 10 ? marchYear : marchYear + 1,
    month: marchMonth < 10 ? marchMonth + 3 : marchMonth - 9,
    day: daysSinceMarch - daysBeforeMarchMonth(marchMonth) + 1,
  };
}

export function yearOfDays(days: number): number {
  // January 1 is always the same distance after a March 1.
  return marchYearOf(days - DAYS_FROM_MARCH_TO_JANUARY) + 1;
}

export function monthOfDays(days: number): number {
  return civilFromDays(days).month;
}

export function quarterOfDays(days: number): number {
  return ((monthOfDays(days) + 2) / 3) | 0;
}

export function dayOfMonth(days: number): number {
  return civilFromDays(days).day;
}

export function dayOfYear(days: number): number {
  return days - daysFromCivil(yearOfDays(days), 1, 1) + 1;
}

/** 0 for Monday to 6 for Sunday. */
export function weekdayOf(days: number): number {
  const daysSinceMonday = days + 3;
  return daysSinceMonday - Math.floor(daysSinceMonday / DAYS_PER_WEEK) * DAYS_PER_WEEK;
}

/** An ISO week belongs to the year of its Thursday. */
export function isoWeekYear(days: number): number {
  return yearOfDays(thursdayOfWeek(days));
}

export function isoWeek(days: number): number {
  return Math.ceil(dayOfYear(thursdayOfWeek(days)) / DAYS_PER_WEEK);
}

/** Keeps the day of the month, or takes the last one where the new month is too short. */
export function addMonths(days: number, months: number): number {
  const { year, month, day } = civilFromDays(days);
  const monthsSinceYear0 = year * MONTHS_PER_YEAR + month - 1 + months;
  const newYear = Math.floor(monthsSinceYear0 / MONTHS_PER_YEAR);
  const newMonth = monthsSinceYear0 - newYear * MONTHS_PER_YEAR + 1;
  return daysFromCivil(newYear, newMonth, Math.min(day, daysInMonth(newYear, newMonth)));
}

export function lastDayOfMonth(days: number): number {
  const { year, month, day } = civilFromDays(days);
  return days - day + daysInMonth(year, month);
}

function thursdayOfWeek(days: number): number {
  return days - weekdayOf(days) + 3;
}

function firstOfMarch(year: number): number {
  const leapDays = (year >> 2) - Math.floor(year / 100) + Math.floor(year / 400);
  return year * 365 + leapDays - DAYS_FROM_MARCH_OF_YEAR_0;
}

function marchYearOf(days: number): number {
  // Years start within two days of where their average length puts them, so this is right or one too high.
  const estimate = Math.floor(((days + DAYS_FROM_MARCH_OF_YEAR_0 + 2) * 400) / DAYS_PER_400_YEARS);
  return firstOfMarch(estimate) > days ? estimate - 1 : estimate;
}

function daysBeforeMarchMonth(marchMonth: number): number {
  return ((153 * marchMonth + 2) / 5) | 0;
}
