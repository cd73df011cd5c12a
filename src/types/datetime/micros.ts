import { SqlError } from '../../errors/sql-error.ts';
import { addExact, type Exact, fitsInt64, floorDivideExact, floorModExact, multiplyExact } from '../exact.ts';
import { MICROS_PER_DAY, MICROS_PER_HOUR, MICROS_PER_MINUTE, MICROS_PER_SECOND } from './units.ts';

export function daysOfMicros(micros: Exact): number {
  if (typeof micros === 'number') return Math.floor(micros / MICROS_PER_DAY);
  return Number(floorDivideExact(micros, MICROS_PER_DAY));
}

export function secondsOfMicros(micros: Exact): number {
  if (typeof micros === 'number') return Math.floor(micros / MICROS_PER_SECOND);
  return Number(floorDivideExact(micros, MICROS_PER_SECOND));
}

/** Microseconds since midnight. */
export function timeOfMicros(micros: Exact): number {
  if (typeof micros === 'number') return micros - Math.floor(micros / MICROS_PER_DAY) * MICROS_PER_DAY;
  return Number(floorModExact(micros, MICROS_PER_DAY));
}

/** The result may lie outside the range of timestamps. */
export function microsOfDay(days: number, time: Exact = 0): Exact {
  return addExact(multiplyExact(days, MICROS_PER_DAY), time);
}

export function timeOfClock(hour: number, minute: number, microsOfMinute: number): number {
  return hour * MICROS_PER_HOUR + minute * MICROS_PER_MINUTE + microsOfMinute;
}

export function hourOfTime(time: number): number {
  return Math.floor(time / MICROS_PER_HOUR);
}

export function minuteOfTime(time: number): number {
  return Math.floor(time / MICROS_PER_MINUTE) % 60;
}

export function secondOfTime(time: number): number {
  return Math.floor(time / MICROS_PER_SECOND) % 60;
}

/** Drops the digits of the fraction that TIME(precision) does not hold. */
export function truncateTime(time: number, precision: number): number {
  return time - (time % 10 ** (6 - precision));
}

export function fitsInt32(value: Exact): value is number {
  return typeof value === 'number' && (value | 0) === value;
}

export function checkedTimestamp(micros: Exact): Exact {
  if (fitsInt64(micros)) return micros;
  throw new SqlError('DATETIME_OVERFLOW', 'The result is outside the range of timestamps.');
}

export function checkedDate(days: number): number {
  if (fitsInt32(days)) return days;
  throw new SqlError('DATETIME_OVERFLOW', 'The result is outside the range of dates.');
}
