import { SqlError } from '../../../errors/sql-error.ts';
import type { CastMode } from '../../../plan/expression.ts';
import type { DataType } from '../../../types/data-type.ts';
import {
  checkTimeZone,
  formatCalendarInterval,
  formatDate,
  formatDayTimeInterval,
  formatTime,
  formatTimestamp,
  formatYearMonthInterval,
  parseCalendarInterval,
  parseDate,
  parseDayTimeInterval,
  parseTime,
  parseTimestamp,
  parseTimestampNtz,
  parseYearMonthInterval,
} from '../../../types/datetime/index.ts';
import type { Environment } from '../../../types/environment.ts';
import type { Exact } from '../../../types/exact.ts';
import { type Converter, invalidInput, onFailure } from '../../cast/failures.ts';
import { rememberLast } from '../../remember-last.ts';
import { zoneOfType } from '../settings.ts';

export function stringToDatetime(to: DataType, mode: CastMode, env: Environment): Converter {
  if (to.kind === 'calendarInterval') return (text: string) => parseCalendarInterval(text) ?? null;
  if (to.kind === 'yearMonthInterval') return intervalCast((text) => parseYearMonthInterval(text, to), mode);
  if (to.kind === 'dayTimeInterval') return intervalCast((text) => parseDayTimeInterval(text, to), mode);
  const parse = lenientParser(to, env);
  const fail = onFailure(mode, (text: string) => invalidInput(text, to));
  return (text: string) => parse(text) ?? fail(text);
}

/** Reads a date, time or timestamp in any of the forms that casts and literals accept. */
export function lenientParser(type: DataType, env: Environment): (text: string) => Exact | undefined {
  if (type.kind === 'date') return parseDate;
  if (type.kind === 'timestamp_ntz') return parseTimestampNtz;
  if (type.kind === 'time') return parseTime;
  const zone = checkTimeZone(env.timeZone);
  return (text) => parseTimestamp(text, zone);
}

export function datetimeToString(from: DataType, env: Environment): Converter {
  if (from.kind === 'date') return rememberLast(formatDate);
  if (from.kind === 'time') return formatTime;
  if (from.kind === 'calendarInterval') return formatCalendarInterval;
  if (from.kind === 'yearMonthInterval') return (months: number) => formatYearMonthInterval(months, from, 'ansi');
  if (from.kind === 'dayTimeInterval') return (micros: Exact) => formatDayTimeInterval(micros, from, 'ansi');
  const zone = zoneOfType(from, env);
  return rememberLast((micros: Exact) => formatTimestamp(micros, zone));
}

/** A bad interval is an error even outside ANSI mode. */
function intervalCast(parse: (text: string) => Exact, mode: CastMode): Converter {
  if (mode !== 'try') return parse;
  return (text: string) => {
    try {
      return parse(text);
    } catch (thrown) {
      if (thrown instanceof SqlError) return null;
      throw thrown;
    }
  };
}
