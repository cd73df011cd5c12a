import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  addMonths,
  civilFromDays,
  daysFromCivil,
  isoWeek,
  weekdayOf,
  yearOfDays,
} from '../../src/types/datetime/calendar.ts';
import { formatDate, formatTimestampNtz, parseDate, parseTimestampNtz } from '../../src/types/datetime/index.ts';
import { MAX_INT64, MIN_INT64, toExact } from '../../src/types/exact.ts';

const RUNS = { seed: 20_240_229, numRuns: 2000 };
const MILLIS_PER_DAY = 86_400_000;

const daysThatDateKnows = fc.integer({ min: -100_000_000, max: 100_000_000 });

describe('the calendar', () => {
  it('agrees with Date on every day of a whole cycle of leap years', () => {
    const wrong: number[] = [];
    for (let days = -73_000; days < 74_000; days++) {
      const date = new Date(days * MILLIS_PER_DAY);
      const { year, month, day } = civilFromDays(days);
      const agrees = year === date.getUTCFullYear() && month === date.getUTCMonth() + 1 && day === date.getUTCDate();
      if (!agrees || yearOfDays(days) !== year || daysFromCivil(year, month, day) !== days) wrong.push(days);
    }
    expect(wrong).toEqual([]);
  });

  it('agrees with Date on distant years and their weekdays', () => {
    fc.assert(
      fc.property(daysThatDateKnows, (days) => {
        const date = new Date(days * MILLIS_PER_DAY);
        expect([yearOfDays(days), (weekdayOf(days) + 1) % 7]).toEqual([date.getUTCFullYear(), date.getUTCDay()]);
      }),
      RUNS,
    );
  });

  it('has January 4 in ISO week 1', () => {
    fc.assert(
      fc.property(fc.integer({ min: -9999, max: 9999 }), (year) => isoWeek(daysFromCivil(year, 1, 4)) === 1),
      RUNS,
    );
  });

  it('adds months without moving past the end of a month', () => {
    expect(formatDate(addMonths(daysFromCivil(2024, 3, 31), -1))).toBe('2024-02-29');
    expect(formatDate(addMonths(daysFromCivil(0, 1, 31), -11))).toBe('-0001-02-28');
  });
});

describe('dates and timestamps as text', () => {
  it('reads back every date', () => {
    fc.assert(
      fc.property(fc.integer(), (days) => parseDate(formatDate(days)) === days),
      RUNS,
    );
  });

  it('reads back every timestamp', () => {
    const timestamps = fc.oneof(fc.maxSafeInteger(), fc.bigInt(MIN_INT64, MAX_INT64).map(toExact));
    fc.assert(
      fc.property(timestamps, (micros) => parseTimestampNtz(formatTimestampNtz(micros)) === micros),
      RUNS,
    );
  });

  it('reads damaged text the same with and without the shortcut for the usual form', () => {
    const usual = '2024-02-29 17:45:09.25';
    fc.assert(
      fc.property(fc.nat(usual.length), fc.nat(usual.length), fc.constantFrom(...'039-:.T x'), (at, length, char) => {
        const text = (usual.slice(0, at) + char + usual.slice(at + 1)).slice(0, length + 4);
        expect([parseDate(text), parseTimestampNtz(text)]).toEqual([
          parseDate(` ${text}`),
          parseTimestampNtz(` ${text}`),
        ]);
      }),
      RUNS,
    );
  });
});
