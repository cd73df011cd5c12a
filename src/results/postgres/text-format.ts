import type { DataType } from '../../types/data-type.ts';
import { formatTime } from '../../types/datetime/index.ts';
import type { Environment } from '../../types/environment.ts';
import type { Exact } from '../../types/exact.ts';
import { intervalParts } from '../../types/interval-parts.ts';
import { formatDecimal, formatFloat } from '../../types/number-text.ts';
import type { Value } from '../../types/value.ts';
import { jsonText } from '../json-text.ts';
import { dateText, intervalText, timestampText, timestampWithZoneText } from './datetime-text.ts';
import { wireTypeOf } from './type-oids.ts';

/** Postgres switches to an exponent from these powers of ten on. */
const FLOAT_DIGITS = 6;
const DOUBLE_DIGITS = 15;
const NEEDS_QUOTES = /^$|^null$|[{}",\\\s]/i;

/** Writes a value that is not NULL as Postgres would, with DateStyle ISO and IntervalStyle postgres. */
export function postgresText(type: DataType, env: Environment): (value: Value) => string {
  if (wireTypeOf(type).name === 'json') return jsonText(type, env);
  switch (type.kind) {
    case 'boolean':
      return (value) => (value ? 't' : 'f');
    case 'float':
      return (value) => floatingText(Number(formatFloat(value as number)), FLOAT_DIGITS);
    case 'double':
      return (value) => floatingText(value as number, DOUBLE_DIGITS);
    case 'decimal':
      return (value) => formatDecimal(value as Exact, type.scale);
    case 'binary':
      return (value) => `\\x${Buffer.from(value as Uint8Array).toString('hex')}`;
    case 'date':
      return (value) => dateText(value as number);
    case 'time':
      return (value) => formatTime(value as number);
    case 'timestamp_ntz':
      return (value) => timestampText(value as Exact);
    case 'timestamp':
      return (value) => timestampWithZoneText(value as Exact, env.timeZone);
    case 'yearMonthInterval':
    case 'dayTimeInterval':
    case 'calendarInterval':
      return (value) => intervalText(intervalParts(value, type));
    case 'array':
      return arrayText(postgresText(type.element, env));
    default:
      return String;
  }
}

function floatingText(value: number, digits: number): string {
  if (value === 0) return Object.is(value, -0) ? '-0' : '0';
  const size = Math.abs(value);
  if (!Number.isFinite(value) || (size >= 1e-4 && size < 10 ** digits)) return String(value);
  return value.toExponential().replace(/e([+-])(\d)$/, 'e$10$2');
}

function arrayText(elementText: (value: Value) => string): (value: Value) => string {
  function quotedElement(element: Value): string {
    if (element === null) return 'NULL';
    const text = elementText(element);
    return NEEDS_QUOTES.test(text) ? `"${text.replace(/["\\]/g, '\\$&')}"` : text;
  }
  return (value) => `{${(value as readonly Value[]).map(quotedElement).join(',')}}`;
}
