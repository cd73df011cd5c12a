import type { DataType } from '../data-type.ts';
import { formatTime } from '../datetime/index.ts';
import type { Environment } from '../environment.ts';
import type { Exact } from '../exact.ts';
import { intervalParts } from '../interval-parts.ts';
import { formatDecimal, formatFloat } from '../number-text.ts';
import type { Row, Value } from '../value.ts';
import { dateText, intervalText, timestampText, timestampWithZoneText } from './datetime-text.ts';
import { isVector } from './named-types.ts';

/** Postgres switches to an exponent from these powers of ten on. */
const FLOAT_DIGITS = 6;
const DOUBLE_DIGITS = 15;
const NEEDS_QUOTES = /^$|^null$|[{}",\\\s]/i;

/** Writes a value that is not NULL as Postgres would, with DateStyle ISO and IntervalStyle postgres. */
export function valueText(type: DataType, env: Environment): (value: Value) => string {
  switch (type.kind) {
    case 'boolean':
      return (value) => (value ? 't' : 'f');
    case 'float':
      return (value) => floatingText(Number(formatFloat(value as number)), FLOAT_DIGITS);
    case 'double':
      return (value) => floatingText(value as number, DOUBLE_DIGITS);
    case 'decimal':
      if (type.postgres === undefined || type.scale === 0) return (value) => formatDecimal(value as Exact, type.scale);
      return (value) => formatDecimal(value as Exact, type.scale).replace(/\.?0*$/, '');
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
      return isVector(type) ? (value) => (value as Row).join(' ') : arrayText(type.element, env);
    case 'struct':
      return recordText(type.fields.map((field) => valueText(field.type, env)));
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

function arrayText(elementType: DataType, env: Environment): (value: Value) => string {
  const elementText = valueText(elementType, env);
  function quotedElement(element: Value): string {
    if (element === null) return 'NULL';
    const text = elementText(element);
    return elementType.kind !== 'array' && NEEDS_QUOTES.test(text) ? `"${text.replace(/["\\]/g, '\\$&')}"` : text;
  }
  return (value) => `{${(value as readonly Value[]).map(quotedElement).join(',')}}`;
}

function recordText(fieldTexts: readonly ((value: Value) => string)[]): (value: Value) => string {
  function quotedField(field: Value, index: number): string {
    if (field === null) return '';
    const text = fieldTexts[index](field);
    return /^$|[()",\\\s]/.test(text) ? `"${text.replace(/["\\]/g, '$&$&')}"` : text;
  }
  return (value) => `(${(value as Row).map(quotedField).join(',')})`;
}
