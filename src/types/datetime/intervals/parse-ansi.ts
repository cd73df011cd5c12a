import { SqlError } from '../../../errors/sql-error.ts';
import type { DayTimeField, DayTimeIntervalType, YearMonthIntervalType } from '../../data-type.ts';
import { addExact, type Exact, fitsInt64, multiplyExact } from '../../exact.ts';
import { typeName, typeSql } from '../../type-names.ts';
import { fitsInt32 } from '../micros.ts';
import { parseFraction, trimBlanks } from '../parse.ts';
import { MICROS_PER_UNIT, MONTHS_PER_YEAR } from '../units.ts';
import { dayTimeFieldsOf } from './fields.ts';

// Text must have exactly the fields of the type, either bare (`-1 02:30`) or as a whole literal
// (`INTERVAL '-1 02:30' DAY TO MINUTE`). Anything else raises INVALID_INTERVAL_FORMAT.

type AnsiIntervalType = YearMonthIntervalType | DayTimeIntervalType;

const WHOLE_LITERAL = /^interval\s+([+-]?)'([^']*)'\s+([a-z]+)(?:\s+to\s+([a-z]+))?$/i;
const LEADING_DIGITS: Readonly<Record<DayTimeField, number>> = { day: 9, hour: 10, minute: 12, second: 13 };
const FIELD_LIMITS: Readonly<Record<DayTimeField, number>> = { day: 0, hour: 24, minute: 60, second: 60 };

const dayTimeShapes = new Map<string, RegExp>();

export function parseYearMonthInterval(text: string, type: YearMonthIntervalType): number {
  const { sign, fields } = unwrap(text, type);
  const match = (type.start === type.end ? /^(\d+)$/ : /^(\d+)-(\d+)$/).exec(fields);
  if (!match) throw unmatched(text, type);
  const extraMonths = Number(match[2] ?? 0);
  const months = sign * (Number(match[1]) * (type.start === 'year' ? MONTHS_PER_YEAR : 1) + extraMonths) + 0;
  if (extraMonths >= MONTHS_PER_YEAR || !fitsInt32(months)) throw outOfRange(text, type);
  return months;
}

export function parseDayTimeInterval(text: string, type: DayTimeIntervalType): Exact {
  const { sign, fields } = unwrap(text, type);
  const match = shapeOf(type).exec(fields);
  if (!match) throw unmatched(text, type);
  let size: Exact = parseFraction(match.groups?.fraction);
  for (const [index, field] of dayTimeFieldsOf(type).entries()) {
    const amount = Number(match[index + 1]);
    if (index > 0 && amount >= FIELD_LIMITS[field]) throw outOfRange(text, type);
    size = addExact(size, multiplyExact(amount, MICROS_PER_UNIT[field]));
  }
  const micros = multiplyExact(size, sign);
  if (!fitsInt64(micros)) throw outOfRange(text, type);
  return micros;
}

function unwrap(text: string, type: AnsiIntervalType): { sign: number; fields: string } {
  const trimmed = trimBlanks(text);
  const [, outerSign, signed = trimmed, start, end = start] = WHOLE_LITERAL.exec(trimmed) ?? [];
  if (start && (start.toLowerCase() !== type.start || end.toLowerCase() !== type.end)) throw unmatched(text, type);
  return { sign: (outerSign === '-') === signed.startsWith('-') ? 1 : -1, fields: signed.replace(/^[+-]/, '') };
}

function shapeOf(type: DayTimeIntervalType): RegExp {
  const name = typeName(type);
  let shape = dayTimeShapes.get(name);
  if (!shape) {
    const [, ...later] = dayTimeFieldsOf(type);
    const laterFields = later.map((field) => `${field === 'hour' ? ' ' : ':'}(\\d\\d?)`).join('');
    const fraction = type.end === 'second' ? '(?:\\.(?<fraction>\\d{1,9}))?' : '';
    shape = new RegExp(`^(\\d{1,${LEADING_DIGITS[type.start]}})${laterFields}${fraction}$`);
    dayTimeShapes.set(name, shape);
  }
  return shape;
}

function unmatched(text: string, type: AnsiIntervalType): SqlError {
  const subclass = type.kind === 'dayTimeInterval' ? 'UNMATCHED_FORMAT_STRING_WITH_NOTICE' : 'UNMATCHED_FORMAT_STRING';
  return new SqlError(`INVALID_INTERVAL_FORMAT.${subclass}`, `'${text}' does not have the form of ${typeSql(type)}.`);
}

function outOfRange(text: string, type: AnsiIntervalType): SqlError {
  const sentence = `A field of '${text}' is out of range for ${typeSql(type)}.`;
  return new SqlError('INVALID_INTERVAL_FORMAT.INTERVAL_PARSING', sentence);
}
