import { notImplemented } from '../../../errors/sql-error.ts';
import { type DataType, STRING, TIMESTAMP, TIMESTAMP_NTZ } from '../../../types/data-type.ts';
import { secondsOfMicros } from '../../../types/datetime/micros.ts';
import { MICROS_PER_SECOND, SECONDS_PER_DAY, SECONDS_PER_HOUR } from '../../../types/datetime/units.ts';
import { fromLocalMicros, toLocalMicros } from '../../../types/datetime/zones/local-time.ts';
import { FixedZone, type TimeZone } from '../../../types/datetime/zones/time-zone.ts';
import { checkTimeZone } from '../../../types/datetime/zones/zone-ids.ts';
import type { Exact } from '../../../types/exact.ts';
import { INTERVAL } from '../../../types/postgres/named-types.ts';
import type { CalendarInterval } from '../../../types/value.ts';
import type { ScalarFunction } from '../../definition.ts';
import { rememberLast } from '../../remember-last.ts';
import { type Overload, overloaded } from '../overloads.ts';

/** An abbreviation is a fixed offset, here in hours, and never a region. */
const ABBREVIATIONS: ReadonlyMap<string, number> = new Map(
  Object.entries({ Z: 0, UTC: 0, GMT: 0, BST: 1, CET: 1, CEST: 2, EET: 2, EEST: 3, JST: 9 }).concat(
    Object.entries({ EST: -5, EDT: -4, CST: -6, CDT: -5, MST: -7, MDT: -6, PST: -8, PDT: -7 }),
  ),
);

/** As in POSIX, an offset in a zone's name counts westwards. */
const POSIX_ZONE = /^(?:UTC|GMT)?([+-]?)(\d\d?)(?::(\d\d))?$/;

export function zoneNamed(written: string): TimeZone {
  const name = written.toUpperCase();
  const hours = ABBREVIATIONS.get(name);
  if (hours !== undefined) return new FixedZone(hours * SECONDS_PER_HOUR);
  if (/^[A-Z]{3,4}$/.test(name)) throw notImplemented(`the time zone abbreviation ${written}`);
  const posix = POSIX_ZONE.exec(name);
  if (posix === null) return checkTimeZone(written);
  const seconds = Number(posix[2]) * SECONDS_PER_HOUR + Number(posix[3] ?? 0) * 60;
  return new FixedZone(posix[1] === '-' ? seconds : 0 - seconds);
}

/** A time that clocks show twice is the later of the two, where Spark takes the earlier. */
export function instantOf(local: Exact, zone: TimeZone): Exact {
  return fromLocalMicros(local, zone, zone.offsetAt(secondsOfMicros(local) + SECONDS_PER_DAY));
}

function conversions(from: DataType, returns: DataType, shift: (micros: Exact, zone: TimeZone) => Exact): Overload[] {
  return [
    {
      takes: [STRING, from],
      returns,
      prepare: () => {
        const zoneFor = rememberLast(zoneNamed);
        return (zone: string, micros: Exact) => shift(micros, zoneFor(zone));
      },
    },
    {
      takes: [INTERVAL, from],
      returns,
      run: ([, , offset]: CalendarInterval, micros: Exact) =>
        shift(micros, new FixedZone(Number(offset) / MICROS_PER_SECOND)),
    },
  ];
}

/** AT TIME ZONE */
export const ZONE_FUNCTIONS: readonly ScalarFunction[] = [
  overloaded('timezone', [
    ...conversions(TIMESTAMP, TIMESTAMP_NTZ, toLocalMicros),
    ...conversions(TIMESTAMP_NTZ, TIMESTAMP, instantOf),
  ]),
];
