import { SqlError } from '../../errors/sql-error.ts';
import { textOption } from '../../functions/options/format-options.ts';
import type { DataType } from '../../types/data-type.ts';
import { FIRST_GREGORIAN_DAY } from '../../types/datetime/calendar.ts';
import { daysFromCivil, fromLocalMicros, toLocalMicros } from '../../types/datetime/index.ts';
import { choiceSetting } from '../../types/environment.ts';
import { addExact, type Exact, floorDivideExact, multiplyExact } from '../../types/exact.ts';
import type { FormatContext } from '../format.ts';
import { SparkKey } from './keys.ts';

// Before version 3, Spark wrote dates in Java's hybrid calendar, which is Julian until October 1582. Reading such a
// file keeps the year, month, day and time that its writer saw.

const MICROS_PER_DAY = 86_400_000_000;
/** 1900-01-01. For earlier times, Java's old classes use a zone's standard offset of today. */
export const FIRST_ZONED_MICROS = -2_208_988_800_000_000;
/** 2025-01-15 and 2025-07-15: at one of them, any zone is on standard time. */
const WINTER_AND_SUMMER = [1_736_899_200_000_000, 1_752_537_600_000_000];
/** From 1 March of the year 0, Julian, to 1970-01-01. */
const JULIAN_EPOCH_DAYS = 719_470;

/** How a file counts ancient days: LEGACY, CORRECTED, or EXCEPTION where the user wants no guess. Plain data. */
export interface Calendar {
  readonly mode: string;
  readonly int96Mode: string;
  readonly timeZone: string;
}

export function calendarOf(
  format: string,
  properties: ReadonlyMap<string, string>,
  { options, env }: FormatContext,
): Calendar {
  const version = properties.get(SparkKey.version);
  const modeOf = (option: string, firstCorrected: string, legacyKey: string): string => {
    if (version !== undefined) return version < firstCorrected || properties.has(legacyKey) ? 'LEGACY' : 'CORRECTED';
    const setting = choiceSetting(env, `spark.sql.${format}.${option}InRead`, 'CORRECTED');
    return textOption(options, option)?.toUpperCase() ?? setting;
  };
  return {
    mode: modeOf('datetimeRebaseMode', '3.0.0', SparkKey.legacyDateTime),
    int96Mode: modeOf('int96RebaseMode', '3.1.0', SparkKey.legacyInt96),
    timeZone: properties.get(SparkKey.timeZone) ?? env.timeZone,
  };
}

export function rebasing(
  kind: DataType['kind'],
  isInt96: boolean,
  calendar: Calendar,
): ((value: Exact) => Exact) | undefined {
  const mode = isInt96 ? calendar.int96Mode : calendar.mode;
  if (mode === 'CORRECTED' || (kind !== 'date' && kind !== 'timestamp')) return undefined;
  const firstModern = kind === 'date' ? FIRST_GREGORIAN_DAY : FIRST_ZONED_MICROS;
  return (value) => {
    if (value >= firstModern) return value;
    if (mode !== 'LEGACY') throw ambiguousCalendar();
    return kind === 'date' ? rebaseDays(Number(value)) : rebaseMicros(value, calendar.timeZone);
  };
}

export function rebaseDays(days: number): number {
  if (days >= FIRST_GREGORIAN_DAY) return days;
  // Counted from March, a year ends with its leap day.
  const sinceMarch = days + JULIAN_EPOCH_DAYS;
  const year = Math.floor((4 * sinceMarch + 3) / 1461);
  const dayOfYear = sinceMarch - Math.floor((1461 * year) / 4);
  return daysFromCivil(year, 3, 1) + dayOfYear;
}

export function rebaseMicros(micros: Exact, zone: string): Exact {
  return fromLocalMicros(rebaseLocalMicros(addExact(micros, standardOffset(zone))), zone);
}

export function rebaseLocalMicros(local: Exact): Exact {
  const days = Number(floorDivideExact(local, MICROS_PER_DAY));
  return addExact(local, multiplyExact(rebaseDays(days) - days, MICROS_PER_DAY));
}

/** In microseconds. */
export function standardOffset(zone: string): number {
  return Math.min(...WINTER_AND_SUMMER.map((instant) => Number(toLocalMicros(instant, zone)) - instant));
}

function ambiguousCalendar(): SqlError {
  return new SqlError(
    'INCONSISTENT_BEHAVIOR_CROSS_VERSION.READ_ANCIENT_DATETIME',
    'The file has an ancient date or time, and does not say in which calendar.',
    { hint: 'Set the option datetimeRebaseMode or int96RebaseMode to LEGACY or CORRECTED.' },
  );
}
