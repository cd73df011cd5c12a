import { type DataType, type DecimalType, STRING } from '../../types/data-type.ts';
import {
  checkTimeZone,
  compileDatetimePattern,
  parseDate,
  parseTimestamp,
  parseTimestampNtz,
  type TimeZone,
} from '../../types/datetime/index.ts';
import { choiceSetting, type Environment } from '../../types/environment.ts';
import { type Exact, fitsPrecision, rescale } from '../../types/exact.ts';
import { digitCount, formatDecimalScientific, parseDecimal } from '../../types/number-text.ts';
import type { Value } from '../../types/value.ts';
import { castImplementation } from '../cast/index.ts';
import { booleanOption, type FormatOptions, refuseOption, textOption } from './format-options.ts';

// Decimals, dates, times and intervals are the same text in CSV and in JSON, under the same options.

/** Gives `undefined` for text that is no value of the type. */
export type TextParser = (text: string) => Value | undefined;

type DatetimeKind = 'date' | 'timestamp' | 'timestamp_ntz';

const PATTERN_OPTIONS = { date: 'dateFormat', timestamp: 'timestampFormat', timestamp_ntz: 'timestampNTZFormat' };

const WRITTEN_PATTERNS = {
  date: 'yyyy-MM-dd',
  timestamp: "yyyy-MM-dd'T'HH:mm:ss.SSSXXX",
  timestamp_ntz: "yyyy-MM-dd'T'HH:mm:ss.SSS",
};

export function scalarParser(type: DataType, options: FormatOptions, env: Environment): TextParser {
  refuseOption(options, 'locale', 'en-US');
  if (type.kind === 'decimal') return (text) => parseDecimalAs(text.replaceAll(',', ''), type);
  if (!isDatetime(type.kind)) {
    const cast = castImplementation(STRING, type, 'try', env) as (text: string) => Value;
    return (text) => cast(text) ?? undefined;
  }
  const lenient = lenientParser(type.kind, zoneOf(options, env));
  const strict = patternParser(type.kind, options, env);
  if (strict === undefined) return lenient;
  const isLegacy = choiceSetting(env, 'spark.sql.legacy.timeParserPolicy', 'CORRECTED') === 'LEGACY';
  return booleanOption(options, 'enableDateTimeParsingFallback', isLegacy)
    ? (text) => strict(text) ?? lenient(text)
    : strict;
}

export function hasPattern(kind: DatetimeKind, options: FormatOptions): boolean {
  return textOption(options, PATTERN_OPTIONS[kind]) !== undefined;
}

/** Reads by the pattern that the options give for this kind, if they give one. */
export function patternParser(kind: DatetimeKind, options: FormatOptions, env: Environment): TextParser | undefined {
  const pattern = textOption(options, PATTERN_OPTIONS[kind]);
  if (pattern === undefined) return undefined;
  const parser = compileDatetimePattern(pattern, env, kind).parser();
  const zone = zoneOf(options, env);
  if (kind === 'date') return (text) => parser.parseDate(text);
  return kind === 'timestamp' ? (text) => parser.parseTimestamp(text, zone) : (text) => parser.parseTimestampNtz(text);
}

/** Writes values that are not NULL. */
export function scalarFormatter(type: DataType, options: FormatOptions, env: Environment): (value: Value) => string {
  const { kind } = type;
  if (type.kind === 'decimal') return (value) => formatDecimalScientific(value as Exact, type.scale);
  if (kind === 'string') return (value) => value as string;
  if (!isDatetime(kind)) return castImplementation(type, STRING, 'legacy', env) as (value: Value) => string;
  const formatter = compileDatetimePattern(
    textOption(options, PATTERN_OPTIONS[kind]) ?? WRITTEN_PATTERNS[kind],
    env,
    kind,
  ).formatter();
  const zone = zoneOf(options, env);
  if (kind === 'date') return (value) => formatter.formatDate(value as number);
  if (kind === 'timestamp') return (value) => formatter.formatTimestamp(value as Exact, zone);
  return (value) => formatter.formatTimestampNtz(value as Exact);
}

/** Rounds to the type's scale. */
export function parseDecimalAs(text: string, { precision, scale }: DecimalType): Exact | undefined {
  const parsed = text === text.trim() ? parseDecimal(text) : undefined;
  if (parsed === undefined) return undefined;
  // Settled before rescaling, which a huge exponent would make endless.
  const integerDigits = digitCount(parsed.unscaled) - parsed.scale;
  if (parsed.unscaled === 0 || integerDigits < -scale) return 0;
  if (integerDigits > precision - scale) return undefined;
  const unscaled = rescale(parsed.unscaled, parsed.scale, scale);
  return fitsPrecision(unscaled, precision) ? unscaled : undefined;
}

function isDatetime(kind: DataType['kind']): kind is DatetimeKind {
  return Object.hasOwn(PATTERN_OPTIONS, kind);
}

export function zoneOf(options: FormatOptions, env: Environment): TimeZone {
  return checkTimeZone(textOption(options, 'timeZone') ?? env.timeZone);
}

function lenientParser(kind: DatetimeKind, zone: TimeZone): TextParser {
  if (kind === 'date') return parseDate;
  return kind === 'timestamp' ? (text) => parseTimestamp(text, zone) : parseTimestampNtz;
}
