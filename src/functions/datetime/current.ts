import { literal } from '../../plan/build.ts';
import { DATE, INT, STRING, TIME, TIMESTAMP, TIMESTAMP_NTZ } from '../../types/data-type.ts';
import { timeOfMicros, truncateTime } from '../../types/datetime/micros.ts';
import { dateOfTimestamp, toLocalMicros } from '../../types/datetime/zones/local-time.ts';
import { statementTime } from '../../types/environment.ts';
import { dataTypeMismatch } from '../binding/errors.ts';
import { scalar } from '../definition.ts';
import { constant, optional } from '../parameters.ts';
import { checkTimeTypeEnabled } from './settings.ts';

/** All of these are constants within one statement. */
export const CURRENT_FUNCTIONS = [
  scalar({
    name: 'current_timestamp',
    aliases: ['now'],
    summary: 'The instant at which the statement began.',
    example: ["SELECT current_timestamp() > TIMESTAMP '2024-02-29 00:00:00'", 'true'],
    parameters: {},
    rewrite: ({ env }) => literal(statementTime(env), TIMESTAMP),
  }),
  scalar({
    name: 'localtimestamp',
    summary: "What clocks in the session's time zone showed when the statement began, as a TIMESTAMP_NTZ.",
    example: ['SELECT typeof(localtimestamp())', 'timestamp_ntz'],
    parameters: {},
    rewrite: ({ env }) => literal(toLocalMicros(statementTime(env), env.timeZone), TIMESTAMP_NTZ),
  }),
  scalar({
    name: 'current_date',
    aliases: ['curdate'],
    summary: "The date in the session's time zone when the statement began.",
    example: ['SELECT current_date() = CAST(now() AS DATE)', 'true'],
    parameters: {},
    label: () => 'current_date()',
    rewrite: ({ env }) => literal(dateOfTimestamp(statementTime(env), env.timeZone), DATE),
  }),
  scalar({
    name: 'current_time',
    summary: "The time of day in the session's time zone when the statement began, to a number of fractional digits.",
    example: ['SELECT typeof(current_time(3))', 'time(3)'],
    parameters: { precision: optional(constant(INT), literal(TIME.precision, INT)) },
    rewrite: ({ args, env, evaluate }) => {
      checkTimeTypeEnabled(env);
      const precision = evaluate(args[0]);
      if (typeof precision !== 'number') throw dataTypeMismatch('UNEXPECTED_NULL', 'The precision cannot be NULL.');
      if (precision < 0 || precision > TIME.precision) {
        throw dataTypeMismatch('VALUE_OUT_OF_RANGE', `The precision must be from 0 to 6, not ${precision}.`);
      }
      const time = timeOfMicros(toLocalMicros(statementTime(env), env.timeZone));
      return literal(truncateTime(time, precision), { kind: 'time', precision });
    },
  }),
  scalar({
    name: 'current_timezone',
    summary: "The session's time zone.",
    example: ['SELECT length(current_timezone()) > 0', 'true'],
    parameters: {},
    rewrite: ({ env }) => literal(env.timeZone, STRING),
  }),
];
