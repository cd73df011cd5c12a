import { SqlError } from '../../errors/sql-error.ts';
import { literal } from '../../plan/build.ts';
import type { Literal } from '../../plan/expression.ts';
import { CALENDAR_INTERVAL, type DataType, TIME, TIMESTAMP } from '../../types/data-type.ts';
import { DAY_TIME_FIELDS, intervalTypeSpanning, YEAR_MONTH_FIELDS } from '../../types/datetime/intervals/fields.ts';
import { parseDayTimeInterval, parseYearMonthInterval } from '../../types/datetime/intervals/parse-ansi.ts';
import { parseCalendarInterval, parseUnitsInterval } from '../../types/datetime/intervals/parse-units.ts';
import { microsOfDay } from '../../types/datetime/micros.ts';
import { parseTimestampParts } from '../../types/datetime/parse.ts';
import { MICROS_PER_DAY } from '../../types/datetime/units.ts';
import type { Environment } from '../../types/environment.ts';
import { divideExact, remainderExact } from '../../types/exact.ts';
import { literalLabel } from '../text/literal-label.ts';
import { lenientParser } from './conversion/string-casts.ts';
import { checkedDayTime } from './intervals/overflow.ts';
import { defaultTimestampType, usesLegacyIntervals } from './settings.ts';
import { specialDatetimeValue } from './special-values.ts';

/** The word before the string. What `timestamp` means depends on spark.sql.timestampType. */
export type DatetimeKeyword = 'date' | 'time' | 'timestamp' | 'timestamp_ltz' | 'timestamp_ntz';

export type IntervalSyntax =
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'units'; readonly amounts: readonly { readonly value: string; readonly unit: string }[] }
  | { readonly kind: 'range'; readonly text: string; readonly from: string; readonly to: string };

const FIELD_OF_UNIT: Readonly<Record<string, string>> = { week: 'day', millisecond: 'second', microsecond: 'second' };

/** `DATE '2024-02-29'`, `TIMESTAMP 'yesterday'` and their kin. */
export function datetimeLiteral(keyword: DatetimeKeyword, text: string, env: Environment): Literal {
  const type = typeOfLiteral(keyword, text, env);
  const value = specialDatetimeValue(text, type, env) ?? lenientParser(type, env)(text);
  if (value === undefined) throw invalidLiteral(keyword, text);
  return { ...literal(value, type), label: literalLabel(value, type, env.timeZone) };
}

export function intervalLiteral(form: IntervalSyntax, env: Environment): Literal {
  if (form.kind === 'range') return rangeLiteral(form.text, form.from, form.to, env);
  if (form.kind === 'text') {
    if (!parseCalendarInterval(form.text)) throw invalidLiteral('interval', form.text);
    return unitsLiteral(form.text, env);
  }
  const worded = form.amounts.find(({ value }) => /\p{L}/u.test(value));
  if (worded) throw new SqlError('INVALID_STATEMENT', `Only a number can come before a unit, not '${worded.value}'.`);
  return unitsLiteral(form.amounts.map(({ value, unit }) => `${value} ${unit}`).join(' '), env);
}

function typeOfLiteral(keyword: DatetimeKeyword, text: string, env: Environment): DataType {
  if (keyword === 'time') return TIME;
  if (keyword === 'timestamp_ltz') return TIMESTAMP;
  if (keyword !== 'timestamp') return { kind: keyword };
  return parseTimestampParts(text)?.zone ? TIMESTAMP : defaultTimestampType(env);
}

function unitsLiteral(text: string, env: Environment): Literal {
  const { value, units } = parseUnitsInterval(text);
  if (usesLegacyIntervals(env)) return literal(value, CALENDAR_INTERVAL);
  const [months, days, micros] = value;
  const fields = units.map((unit) => FIELD_OF_UNIT[unit] ?? unit);
  const type = intervalTypeSpanning(fields);
  if (type.kind === 'dayTimeInterval') return literal(checkedDayTime(microsOfDay(days, micros)), type);
  if (DAY_TIME_FIELDS.some((field) => fields.includes(field))) {
    throw new SqlError('INVALID_STATEMENT', `The interval '${text}' mixes years or months with days or times.`, {
      hint: 'Add two intervals one after the other, or use make_interval.',
    });
  }
  return literal(months, type);
}

function rangeLiteral(text: string, from: string, to: string, env: Environment): Literal {
  const descends = (fields: readonly string[]): boolean =>
    fields.includes(from) && fields.indexOf(from) < fields.indexOf(to);
  if (!descends(YEAR_MONTH_FIELDS) && !descends(DAY_TIME_FIELDS)) {
    const sentence = `There is no interval type from ${from} to ${to}.`;
    throw new SqlError('INVALID_INTERVAL_FORMAT.UNSUPPORTED_FROM_TO_EXPRESSION', sentence);
  }
  const type = intervalTypeSpanning([from, to]);
  if (type.kind === 'yearMonthInterval') {
    const months = parseYearMonthInterval(text, type);
    return usesLegacyIntervals(env) ? literal([months, 0, 0], CALENDAR_INTERVAL) : literal(months, type);
  }
  const micros = parseDayTimeInterval(text, type);
  if (!usesLegacyIntervals(env)) return literal(micros, type);
  return literal([0, divideExact(micros, MICROS_PER_DAY), remainderExact(micros, MICROS_PER_DAY)], CALENDAR_INTERVAL);
}

function invalidLiteral(keyword: string, text: string): SqlError {
  return new SqlError('INVALID_TYPED_LITERAL', `'${text}' is not a valid ${keyword.toUpperCase()} literal.`);
}
