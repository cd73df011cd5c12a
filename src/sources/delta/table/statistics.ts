import type { DataType } from '../../../types/data-type.ts';
import { formatDate, formatTimestampNtz } from '../../../types/datetime/index.ts';
import { MICROS_PER_MILLI } from '../../../types/datetime/units.ts';
import { type Exact, floorDivideExact, multiplyExact } from '../../../types/exact.ts';
import { formatDecimal } from '../../../types/number-text.ts';
import type { Row, Value } from '../../../types/value.ts';
import type { AddFile } from '../log/actions.ts';

// The statistics of a file are JSON whose numbers may be too long for a double, so they are written as text.

const RECORD_COUNT = /^\s*\{\s*"numRecords"\s*:\s*(\d+)\s*[,}]/;
const STRING_OR_NUMBER = /"(?:[^"\\]|\\.)*"|(-?\d[\d.eE+-]*)/g;
const FOUR_DIGIT_YEAR = /^(?!0000)\d{4}-/;

type ByColumn = Readonly<Record<string, unknown>>;

/** Every number is a string. */
export interface FileStatistics {
  readonly numRecords?: string;
  readonly minValues?: ByColumn;
  readonly maxValues?: ByColumn;
  readonly nullCount?: ByColumn;
}

/** Statistics that cannot be read are as good as none. */
export function parseStatistics(stats: AddFile['stats']): FileStatistics {
  try {
    return JSON.parse(stats?.replace(STRING_OR_NUMBER, (token, number) => (number ? `"${token}"` : token)) ?? '') ?? {};
  } catch {
    return {};
  }
}

/** Without the deleted ones. */
export function liveRowCount({ stats, deletionVector }: Pick<AddFile, 'stats' | 'deletionVector'>): number | undefined {
  if (!stats) return undefined;
  const count = Number(RECORD_COUNT.exec(stats)?.[1] ?? parseStatistics(stats).numRecords ?? Number.NaN);
  return Number.isInteger(count) ? count - (deletionVector?.cardinality ?? 0) : undefined;
}

/** A JSON object of those members that have a text. */
export function objectText(members: readonly (readonly [string, string | undefined])[]): string | undefined {
  const present = members.filter(([, text]) => text !== undefined);
  if (present.length === 0) return undefined;
  return `{${present.map(([name, text]) => `${JSON.stringify(name)}:${text}`).join(',')}}`;
}

/** JSON for statistics that a checkpoint holds as a struct. */
export function parsedStatisticsText(value: Value, type: DataType): string | undefined {
  if (value === null) return undefined;
  if (type.kind !== 'struct') return type.kind === 'boolean' ? String(value) : boundText(value, type);
  return objectText(type.fields.map((field, at) => [field.name, parsedStatisticsText((value as Row)[at], field.type)]));
}

/** JSON for a least or greatest value, if statistics can hold it. They cut timestamps to milliseconds. */
export function boundText(value: Value, type: DataType): string | undefined {
  switch (type.kind) {
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint':
      return String(value);
    case 'float':
    case 'double':
      return Number.isFinite(value) ? String(value) : undefined;
    case 'decimal':
      return formatDecimal(value as Exact, type.scale);
    case 'string':
      return JSON.stringify(value);
    case 'date':
      return momentText(formatDate(value as number));
    case 'timestamp':
    case 'timestamp_ntz': {
      const micros = multiplyExact(floorDivideExact(value as Exact, MICROS_PER_MILLI), MICROS_PER_MILLI);
      const [seconds, fraction = ''] = formatTimestampNtz(micros).replace(' ', 'T').split('.');
      return momentText(`${seconds}.${fraction.padEnd(3, '0')}${type.kind === 'timestamp' ? 'Z' : ''}`);
    }
    default:
      return undefined;
  }
}

function momentText(text: string): string | undefined {
  return FOUR_DIGIT_YEAR.test(text) ? `"${text}"` : undefined;
}
