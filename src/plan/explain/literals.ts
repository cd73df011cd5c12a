import type { DataType } from '../../types/data-type.ts';
import { typeSql } from '../../types/type-names.ts';
import type { Value } from '../../types/value.ts';

const MILLISECONDS_PER_DAY = 86_400_000;
const MAX_TEXT_LENGTH = 80;

/** A value as a reader of plans needs it: recognizable and short. Timestamps are in UTC. */
export function explainValue(value: Value, type: DataType): string {
  if (value === null) return 'NULL';
  if (typeof value === 'string') return `'${shortened(value)}'`;
  if (typeof value === 'object') return `<${typeSql(type)}>`;
  switch (type.kind) {
    case 'decimal':
      return withDecimalPoint(String(value), type.scale);
    case 'date':
      return `DATE '${isoText(Number(value) * MILLISECONDS_PER_DAY).split('T')[0]}'`;
    case 'timestamp':
    case 'timestamp_ntz':
      return `${typeSql(type)} '${isoText(Number(value) / 1000)}'`;
    case 'time':
    case 'dayTimeInterval':
      return `${value} microseconds`;
    case 'yearMonthInterval':
      return `${value} months`;
    default:
      return String(value);
  }
}

function shortened(text: string): string {
  const escaped = JSON.stringify(text.slice(0, MAX_TEXT_LENGTH)).slice(1, -1);
  return text.length > MAX_TEXT_LENGTH ? `${escaped}...` : escaped;
}

function withDecimalPoint(unscaled: string, scale: number): string {
  if (scale <= 0) return unscaled;
  const sign = unscaled.startsWith('-') ? '-' : '';
  const digits = unscaled.slice(sign.length).padStart(scale + 1, '0');
  return `${sign}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

function isoText(milliseconds: number): string {
  return new Date(milliseconds).toJSON() ?? `${milliseconds} ms`;
}
