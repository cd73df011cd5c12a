import type { DataType } from '../../types/data-type.ts';
import {
  formatCalendarInterval,
  formatDate,
  formatDayTimeInterval,
  formatTime,
  formatTimestamp,
  formatTimestampNtz,
  formatYearMonthInterval,
} from '../../types/datetime/index.ts';
import type { Exact } from '../../types/exact.ts';
import { hexOfBytes } from '../../types/hex.ts';
import type { CalendarInterval, MapValue, Row, Value } from '../../types/value.ts';
import { scalarToString } from '../cast/to-string.ts';

/** A constant in a column's name. Strings have no quotes there, and numbers no suffix. */
export function literalLabel(value: Value, type: DataType, timeZone = 'UTC'): string {
  if (value === null) return 'NULL';
  const partLabel = (part: Value, partType: DataType): string => literalLabel(part, partType, timeZone);
  switch (type.kind) {
    case 'string':
      return type.collation === undefined ? String(value) : `'${value}' collate ${type.collation}`;
    case 'binary':
      return `X'${hexOfBytes(value as Uint8Array)}'`;
    case 'date':
      return `DATE '${formatDate(value as number)}'`;
    case 'time':
      return `TIME '${formatTime(value as number)}'`;
    case 'timestamp':
      return `TIMESTAMP '${formatTimestamp(value as Exact, timeZone)}'`;
    case 'timestamp_ntz':
      return `TIMESTAMP_NTZ '${formatTimestampNtz(value as Exact)}'`;
    case 'yearMonthInterval':
      return formatYearMonthInterval(value as number, type, 'ansi');
    case 'dayTimeInterval':
      return formatDayTimeInterval(value as Exact, type, 'ansi');
    case 'calendarInterval':
      return `INTERVAL '${formatCalendarInterval(value as CalendarInterval)}'`;
    case 'array':
      return `ARRAY(${(value as Row).map((element) => partLabel(element, type.element)).join(', ')})`;
    case 'map': {
      const parts = (value as MapValue).flatMap(([key, entry]) => [
        partLabel(key, type.key),
        partLabel(entry, type.value),
      ]);
      return `MAP(${parts.join(', ')})`;
    }
    case 'struct': {
      const parts = type.fields.map(
        (field, index) => `'${field.name}', ${partLabel((value as Row)[index], field.type)}`,
      );
      return `NAMED_STRUCT(${parts.join(', ')})`;
    }
    default:
      return scalarToString(type, 'legacy')(value as never);
  }
}
