import { civilFromDays, daysFromCivil, isLeapYear, isValidDate, weekdayOf } from '../calendar.ts';
import { timeOfClock } from '../micros.ts';
import { MICROS_PER_SECOND } from '../units.ts';
import type { TimeZone } from '../zones/time-zone.ts';

/** Where each field is kept in `ParsedFields`. */
export const SLOT = {
  era: 0,
  year: 1,
  month: 2,
  day: 3,
  dayOfYear: 4,
  weekday: 5,
  halfDay: 6,
  hourOfHalfDay: 7,
  hour: 8,
  minute: 9,
  second: 10,
  nanosecond: 11,
  offset: 12,
} as const;

const MAX_YEAR = 999_999_999;

/** What has been read from one text so far. A parser reuses it for every row. */
export class ParsedFields {
  zone: TimeZone | undefined;
  /** NaN for a field that was not read. */
  private readonly values = new Float64Array(Object.keys(SLOT).length);

  clear(): void {
    this.values.fill(Number.NaN);
    this.zone = undefined;
  }

  /** False where the field was already read, with another value. */
  set(slot: number, value: number): boolean {
    if (this.get(slot, value) !== value) return false;
    this.values[slot] = value;
    return true;
  }

  get<Fallback>(slot: number, fallback: Fallback): number | Fallback {
    const value = this.values[slot];
    return Number.isNaN(value) ? fallback : value;
  }

  copyFrom(other: ParsedFields): void {
    this.values.set(other.values);
    this.zone = other.zone;
  }

  /** Missing fields are those of 1970-01-01. Gives nothing for fields that disagree or name no day. */
  resolveDays(): number | undefined {
    const written = this.get(SLOT.year, 1970);
    const era = this.get(SLOT.era, undefined);
    if (Math.abs(written) > MAX_YEAR || (era !== undefined && written < 1)) return undefined;
    const year = era === 0 ? 1 - written : written;
    const dayOfYear = this.get(SLOT.dayOfYear, undefined);
    const days = dayOfYear === undefined ? this.daysByMonth(year) : this.daysByDayOfYear(year, dayOfYear);
    const weekday = this.get(SLOT.day, undefined) && this.get(SLOT.weekday, undefined);
    return days !== undefined && weekday !== undefined && weekday !== weekdayOf(days) ? undefined : days;
  }

  /** Microseconds since midnight. Gives nothing for hours that disagree. */
  resolveTime(): number | undefined {
    const hour = this.get(SLOT.hour, this.get(SLOT.halfDay, 0) * 12 + this.get(SLOT.hourOfHalfDay, 0));
    if (!this.set(SLOT.halfDay, Math.floor(hour / 12)) || !this.set(SLOT.hourOfHalfDay, hour % 12)) return undefined;
    const micros = this.get(SLOT.second, 0) * MICROS_PER_SECOND + Math.floor(this.get(SLOT.nanosecond, 0) / 1000);
    return timeOfClock(hour, this.get(SLOT.minute, 0), micros);
  }

  private daysByMonth(year: number): number | undefined {
    const month = this.get(SLOT.month, 1);
    const day = this.get(SLOT.day, 1);
    return isValidDate(year, month, day) ? daysFromCivil(year, month, day) : undefined;
  }

  private daysByDayOfYear(year: number, dayOfYear: number): number | undefined {
    if (dayOfYear > (isLeapYear(year) ? 366 : 365)) return undefined;
    const days = daysFromCivil(year, 1, dayOfYear);
    const { month, day } = civilFromDays(days);
    return this.set(SLOT.month, month) && this.set(SLOT.day, day) ? days : undefined;
  }
}
