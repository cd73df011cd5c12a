import { SqlError } from '../../../errors/sql-error.ts';
import { literal } from '../../../plan/build.ts';
import type { Expression } from '../../../plan/expression.ts';
import {
  BIGINT,
  BOOLEAN,
  DATE,
  type DataType,
  isNumeric,
  STRING,
  TIMESTAMP,
  TIMESTAMP_NTZ,
} from '../../../types/data-type.ts';
import { compileDatetimePattern } from '../../../types/datetime/patterns/compile.ts';
import { MICROS_PER_SECOND } from '../../../types/datetime/units.ts';
import type { Environment } from '../../../types/environment.ts';
import { divideExact, type Exact } from '../../../types/exact.ts';
import { unexpectedInputType } from '../../binding/errors.ts';
import { castTo } from '../../coercion/cast-to.ts';
import { describeExpected, implicitCast } from '../../coercion/implicit-cast.ts';
import { type CallSite, type ScalarFunction, scalar } from '../../definition.ts';
import { optional, type Parameters, strict } from '../../parameters.ts';
import { rememberLast } from '../../remember-last.ts';
import { defaultTimestampType, zoneOfType } from '../settings.ts';
import { DEFAULT_PATTERN } from './formatting.ts';

const DATETIME_OR_TEXT = [STRING, DATE, TIMESTAMP, TIMESTAMP_NTZ];
const CONVERSION_PARAMETERS: Parameters = { source: 'any', format: optional(STRING) };

export const PARSING_FUNCTIONS = [
  scalar({
    name: 'to_date',
    summary: 'Reads a date by a pattern, or as a cast would without one.',
    example: ["SELECT to_date('29.02.2024', 'dd.MM.yyyy')", '2024-02-29'],
    ...conversionTo(() => DATE),
  }),
  scalar({
    name: 'try_to_date',
    summary: 'Like to_date, but gives NULL for text that it cannot read.',
    example: ["SELECT try_to_date('30.02.2024', 'dd.MM.yyyy')", 'NULL'],
    ...conversionTo(() => DATE, true),
  }),
  scalar({
    name: 'to_timestamp',
    summary: 'Reads a timestamp by a pattern, or as a cast would without one.',
    example: ["SELECT to_timestamp('Feb 29 2024 5:45 PM', 'MMM d yyyy h:mm a')", '2024-02-29 17:45:00'],
    ...conversionTo(defaultTimestampType),
  }),
  scalar({
    name: 'try_to_timestamp',
    summary: 'Like to_timestamp, but gives NULL for text that it cannot read.',
    example: ["SELECT try_to_timestamp('soon')", 'NULL'],
    ...conversionTo(defaultTimestampType, true),
  }),
  scalar({
    name: 'to_timestamp_ltz',
    summary: "Like to_timestamp, but always gives a timestamp in the session's time zone.",
    example: ["SELECT to_timestamp_ltz('2024/02/29 17', 'yyyy/MM/dd HH')", '2024-02-29 17:00:00'],
    ...conversionTo(() => TIMESTAMP),
  }),
  scalar({
    name: 'to_timestamp_ntz',
    summary: 'Like to_timestamp, but always gives a timestamp without a time zone.',
    example: ["SELECT to_timestamp_ntz('2024-02-29 17:45:09+05:00')", '2024-02-29 17:45:09'],
    ...conversionTo(() => TIMESTAMP_NTZ),
  }),
  scalar({
    name: 'to_unix_timestamp',
    summary: 'The seconds since 1970 of a date, a timestamp, or text that is read by a pattern.',
    example: ["SELECT to_unix_timestamp('1970-01-02 Z', 'yyyy-MM-dd X')", '86400'],
    parameters: { source: strict(DATETIME_OR_TEXT), format: DEFAULT_PATTERN },
    rewrite: (call) => unixSeconds(call.args[0], call.args[1], call),
  }),
  scalar({
    name: 'unix_timestamp',
    summary: 'Like to_unix_timestamp. Without arguments it gives the seconds at which the statement began.',
    example: ["SELECT unix_timestamp(TIMESTAMP '1970-01-01 00:01:40Z')", '100'],
    parameters: { source: optional(strict(DATETIME_OR_TEXT)), format: optional(strict(STRING)) },
    label: ([source = 'current_timestamp()', format = DEFAULT_PATTERN.fallback?.value]) =>
      `unix_timestamp(${source}, ${format})`,
    rewrite: (call) =>
      call.call('to_unix_timestamp', ...(call.args.length > 0 ? call.args : [call.call('current_timestamp')])),
  }),
  patternParser('parse_timestamp', TIMESTAMP),
  patternParser('parse_timestamp_ntz', TIMESTAMP_NTZ),
  scalar({
    name: 'truncated_seconds',
    parameters: { timestamp: 'anyTimestamp' },
    returns: BIGINT,
    neverFails: true,
    run: (micros: Exact) => divideExact(micros, MICROS_PER_SECOND),
  }),
];

function conversionTo(typeIn: (env: Environment) => DataType, isTry = false): Omit<ScalarFunction, 'kind' | 'name'> {
  return {
    parameters: CONVERSION_PARAMETERS,
    rewrite: (call) => {
      const type = typeIn(call.env);
      const raises = call.env.ansi && !isTry;
      const [written, format] = call.args;
      const countsSeconds = isNumeric(written.type) && type.kind === 'timestamp' && !format;
      const source = countsSeconds ? written : implicitCast(written, DATETIME_OR_TEXT, call.env);
      if (!source) throw unexpectedInputType(call, 0, describeExpected(DATETIME_OR_TEXT));
      const parsed = format ? parsedIfText(source, format, type, raises, call) : source;
      return castTo(parsed, type, call.env, raises ? 'ansi' : 'legacy');
    },
  };
}

function unixSeconds(source: Expression, format: Expression, call: CallSite): Expression {
  const parsed = parsedIfText(source, format, TIMESTAMP, call.env.ansi, call);
  return call.call('truncated_seconds', parsed.type.kind === 'date' ? castTo(parsed, TIMESTAMP, call.env) : parsed);
}

/** A date or a timestamp needs no pattern. */
function parsedIfText(
  source: Expression,
  format: Expression,
  type: DataType,
  raises: boolean,
  call: CallSite,
): Expression {
  if (source.type.kind !== 'string') return source;
  const name = type.kind === 'timestamp_ntz' ? 'parse_timestamp_ntz' : 'parse_timestamp';
  return call.call(name, source, format, literal(raises, BOOLEAN));
}

function patternParser(name: string, type: DataType): ScalarFunction {
  return scalar({
    name,
    parameters: { text: STRING, format: STRING, raises: BOOLEAN },
    returns: type,
    prepare: ({ env }) => {
      const zone = zoneOfType(type, env);
      const parserFor = rememberLast((pattern) => compileDatetimePattern(pattern, env, type.kind).parser());
      return (text: string, pattern: string, raises: boolean) => {
        const parser = parserFor(pattern);
        const micros = type.kind === 'timestamp' ? parser.parseTimestamp(text, zone) : parser.parseTimestampNtz(text);
        if (micros !== undefined || !raises) return micros ?? null;
        throw new SqlError('CANNOT_PARSE_TIMESTAMP', `'${text}' is not a valid value for the pattern '${pattern}'.`, {
          hint: 'Use `try_to_timestamp` or `try_to_date` to get NULL for such values.',
        });
      };
    },
  });
}
