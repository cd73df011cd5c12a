import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  findTimeZone,
  formatTimestamp,
  fromLocalMicros,
  parseTimestamp,
  toLocalMicros,
} from '../../src/types/datetime/index.ts';
import { multiplyExact } from '../../src/types/exact.ts';

const RUNS = { seed: 19_700_101, numRuns: 1000 };

const regions = fc.constantFrom(
  'America/Los_Angeles',
  'America/Sao_Paulo',
  'Europe/Dublin',
  'Africa/Casablanca',
  'Asia/Kathmandu',
  'Australia/Lord_Howe',
  'Pacific/Apia',
);

/** From the year 1700 to 3200, which is beyond both ends of what the cache holds. */
const instants = fc.noBias(fc.integer({ min: -8_500_000, max: 38_800_000 })).map((thousands) => thousands * 1000);

function inUtc(text: string, zone: string): string {
  return formatTimestamp(parseTimestamp(text, zone) ?? Number.NaN, 'UTC');
}

describe('time zones', () => {
  it('show the time that Intl shows', () => {
    fc.assert(
      fc.property(regions, instants, (timeZone, seconds) => {
        const expected = new Date(seconds * 1000).toLocaleString('sv-SE', { timeZone });
        expect(formatTimestamp(multiplyExact(seconds, 1_000_000), timeZone)).toBe(expected);
      }),
      RUNS,
    );
  });

  it('find an instant for every time that their clocks showed', () => {
    fc.assert(
      fc.property(regions, instants, (zone, seconds) => {
        const local = toLocalMicros(multiplyExact(seconds, 1_000_000), zone);
        expect(toLocalMicros(fromLocalMicros(local, zone), zone)).toBe(local);
      }),
      RUNS,
    );
  });

  it('move a skipped time forward, and take the earlier of a repeated one', () => {
    expect(inUtc('2024-03-31 02:30:00', 'Europe/Paris')).toBe('2024-03-31 01:30:00');
    expect(inUtc('2024-10-27 02:30:00', 'Europe/Paris')).toBe('2024-10-27 00:30:00');
    expect(inUtc('2011-12-30 12:00:00', 'Pacific/Apia')).toBe('2011-12-30 22:00:00');
  });

  it("take Java's spellings and no others", () => {
    const ids = ['Z', '+8', '-0330', 'GMT+1:00', 'UTC+05:3', 'PST', 'EST'].map((id) => findTimeZone(id)?.id);
    expect(ids).toEqual(['Z', '+08:00', '-03:30', 'GMT+01:00', 'UTC+05:03', 'America/Los_Angeles', '-05:00']);
    expect(['', '+19', 'utc', 'Europe/PARIS', 'Mars/Olympus', 'constructor'].filter(findTimeZone)).toEqual([]);
  });
});
