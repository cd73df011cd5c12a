import type { CastMode } from '../../plan/expression.ts';
import { type DataType, isAnsiInterval, isTimestamp } from '../../types/data-type.ts';
import { checkedTimestamp, truncateTime } from '../../types/datetime/micros.ts';
import { dateOfTimestamp, fromLocalMicros, startOfDay, toLocalMicros } from '../../types/datetime/zones/local-time.ts';
import { checkTimeZone } from '../../types/datetime/zones/zone-ids.ts';
import type { Environment } from '../../types/environment.ts';
import { type Exact, remainderExact, subtractExact } from '../../types/exact.ts';
import type { Converter } from '../cast/failures.ts';
import { datetimeToNumber, numberToDatetime, unitOf } from './conversion/number-casts.ts';
import { datetimeToString, stringToDatetime } from './conversion/string-casts.ts';
import { checkTimeTypeEnabled, zoneOfType } from './settings.ts';

/** The conversion for a cast that has a date, time, timestamp or interval on either side. Nothing for other casts. */
export function datetimeCast(from: DataType, to: DataType, mode: CastMode, env: Environment): Converter | undefined {
  if (to.kind === 'time') checkTimeTypeEnabled(env);
  if (!isTemporal(from)) {
    if (!isTemporal(to)) return undefined;
    return from.kind === 'string' ? stringToDatetime(to, mode, env) : numberToDatetime(from, to, mode);
  }
  if (isTemporal(to)) return betweenTemporalTypes(from, to, env);
  return to.kind === 'string' ? datetimeToString(from, env) : datetimeToNumber(from, to, mode);
}

export function isDatetime(type: DataType): boolean {
  return type.kind === 'date' || type.kind === 'time' || isTimestamp(type);
}

function isTemporal(type: DataType): boolean {
  return isDatetime(type) || isAnsiInterval(type) || type.kind === 'calendarInterval';
}

function betweenTemporalTypes(from: DataType, to: DataType, env: Environment): Converter {
  if (to.kind === 'time') return (time: number) => truncateTime(time, to.precision);
  if (isAnsiInterval(to)) {
    const unit = to.end === 'second' ? 1 : unitOf(to);
    return (amount: Exact) => subtractExact(amount, remainderExact(amount, unit));
  }
  if (from.kind === 'date') {
    const zone = zoneOfType(to, env);
    return (days: number) => startOfDay(days, zone);
  }
  if (to.kind === 'date') {
    const zone = zoneOfType(from, env);
    return (micros: Exact) => dateOfTimestamp(micros, zone);
  }
  const zone = checkTimeZone(env.timeZone);
  const convert = to.kind === 'timestamp' ? fromLocalMicros : toLocalMicros;
  return (micros: Exact) => checkedTimestamp(convert(micros, zone));
}
