import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { YEAR_MONTH_INTERVAL } from '../../src/types/data-type.ts';
import {
  formatCalendarInterval,
  formatDayTimeInterval,
  formatYearMonthInterval,
  parseCalendarInterval,
  parseDayTimeInterval,
  parseYearMonthInterval,
} from '../../src/types/datetime/index.ts';
import { DAY_TIME_FIELDS, dayTimeType } from '../../src/types/datetime/intervals/fields.ts';
import { MAX_INT64, MIN_INT64, toExact } from '../../src/types/exact.ts';

const RUNS = { seed: 86_400, numRuns: 1000 };

const durations = fc.oneof(fc.maxSafeInteger(), fc.bigInt(MIN_INT64, MAX_INT64).map(toExact));

describe('intervals as text', () => {
  it('reads back year-month intervals', () => {
    fc.assert(
      fc.property(fc.integer(), fc.constantFrom('ansi', 'hive'), (months, style) => {
        const text = formatYearMonthInterval(months, YEAR_MONTH_INTERVAL, style);
        expect(parseYearMonthInterval(text, YEAR_MONTH_INTERVAL)).toBe(months);
      }),
      RUNS,
    );
  });

  it('reads back day-time intervals, whichever field they start with', () => {
    fc.assert(
      fc.property(durations, fc.constantFrom(...DAY_TIME_FIELDS), (micros, start) => {
        const type = dayTimeType(start, 'second');
        expect(parseDayTimeInterval(formatDayTimeInterval(micros, type, 'ansi'), type)).toBe(micros);
      }),
      RUNS,
    );
  });

  it('reads back legacy intervals', () => {
    fc.assert(
      fc.property(fc.tuple(fc.integer(), fc.integer(), durations), (interval) => {
        expect(parseCalendarInterval(formatCalendarInterval(interval))).toEqual(interval);
      }),
      RUNS,
    );
  });
});
