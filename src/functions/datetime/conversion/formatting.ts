import { literal } from '../../../plan/build.ts';
import { BIGINT, STRING, TIMESTAMP } from '../../../types/data-type.ts';
import { compileDatetimePattern } from '../../../types/datetime/patterns/compile.ts';
import { MICROS_PER_SECOND } from '../../../types/datetime/units.ts';
import type { Environment } from '../../../types/environment.ts';
import { type Exact, multiplyExact, wrapInt64 } from '../../../types/exact.ts';
import { scalar } from '../../definition.ts';
import { optional } from '../../parameters.ts';
import { rememberLast } from '../../remember-last.ts';
import { zoneOfType } from '../settings.ts';

export const DEFAULT_PATTERN = optional(STRING, literal('yyyy-MM-dd HH:mm:ss', STRING));

const dateFormat = scalar({
  name: 'date_format',
  summary: 'Writes a date or a timestamp by a pattern.',
  example: ["SELECT date_format(DATE '2024-02-29', 'EEEE, d MMMM yyyy')", 'Thursday, 29 February 2024'],
  parameters: { timestamp: TIMESTAMP, format: STRING },
  returns: STRING,
  prepare: ({ env }) => timestampFormatter(env),
});

const fromUnixTime = scalar({
  name: 'from_unixtime',
  summary: "Writes a number of seconds since 1970 by a pattern, in the session's time zone.",
  example: ["SELECT from_unixtime(1700000000, 'MMMM yyyy')", 'November 2023'],
  parameters: { seconds: BIGINT, format: DEFAULT_PATTERN },
  returns: STRING,
  prepare: ({ env }) => {
    const format = timestampFormatter(env);
    return (seconds: Exact, pattern: string) => format(wrapInt64(multiplyExact(seconds, MICROS_PER_SECOND)), pattern);
  },
});

export const FORMATTING_FUNCTIONS = [dateFormat, fromUnixTime];

function timestampFormatter(env: Environment): (micros: Exact, pattern: string) => string {
  const zone = zoneOfType(TIMESTAMP, env);
  const formatterFor = rememberLast((pattern) => compileDatetimePattern(pattern, env).formatter());
  return (micros, pattern) => formatterFor(pattern).formatTimestamp(micros, zone);
}
