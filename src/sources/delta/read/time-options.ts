import { SqlError } from '../../../errors/sql-error.ts';
import { textOption } from '../../../functions/options/format-options.ts';
import { parseTimestamp } from '../../../types/datetime/index.ts';
import { MICROS_PER_MILLI } from '../../../types/datetime/units.ts';
import { floorDivideExact } from '../../../types/exact.ts';
import type { FormatContext } from '../../format.ts';

/** A version, of which Infinity is the newest, or a time in milliseconds. */
export type Moment = { readonly version: number } | { readonly time: number };

/** Reads a pair of options, of which at most one may be given. */
export function momentOption({ options, env }: FormatContext, versionKey: string, timeKey: string): Moment | undefined {
  const [version, time] = [textOption(options, versionKey), textOption(options, timeKey)];
  if (version !== undefined && time !== undefined) {
    throw new SqlError('INVALID_TIME_TRAVEL_SPEC', `Give ${versionKey} or ${timeKey}, and not both.`);
  }
  if (version === 'latest') return { version: Number.POSITIVE_INFINITY };
  if (version !== undefined) {
    if (/^\d+$/.test(version)) return { version: Number(version) };
    throw new SqlError('DELTA_VERSION_NOT_FOUND', `A version is a whole number from 0 up, and not ${version}.`);
  }
  if (time === undefined) return undefined;
  const micros = parseTimestamp(time, env.timeZone);
  if (micros !== undefined) return { time: Number(floorDivideExact(micros, MICROS_PER_MILLI)) };
  throw new SqlError('INVALID_TIME_TRAVEL_TIMESTAMP_EXPR.INPUT', `'${time}' is not a timestamp.`);
}
