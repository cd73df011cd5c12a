import type { DataType } from './data-type.ts';
import { formatDate, formatTime, formatTimestampNtz } from './datetime/index.ts';
import type { Exact } from './exact.ts';
import type { Value } from './value.ts';

/** Writes a date, time or timestamp in ISO 8601 with all its digits, instants in UTC. Other types have no writer. */
export function isoText(type: DataType): ((value: Value) => string) | undefined {
  switch (type.kind) {
    case 'date':
      return (days) => formatDate(days as number);
    case 'time':
      return (micros) => formatTime(micros as number);
    case 'timestamp_ntz':
      return isoDateTime;
    case 'timestamp':
      return (micros) => `${isoDateTime(micros)}Z`;
    default:
      return undefined;
  }
}

function isoDateTime(micros: Value): string {
  return formatTimestampNtz(micros as Exact).replace(' ', 'T');
}
