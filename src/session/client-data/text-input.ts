import type { DataType } from '../../types/data-type.ts';
import { intervalFromParts } from '../../types/interval-parts.ts';
import { parsePostgresInterval } from '../../types/postgres/interval-input.ts';
import { readBytea } from '../../types/postgres/value-input.ts';
import type { Decoded } from './slots.ts';

/** Reads what Postgres writes differently from Spark, and leaves the rest to a cast. */
export function readText(text: string, type: DataType): Decoded {
  switch (type.kind) {
    case 'string':
      return { value: text };
    case 'boolean':
      return /^\s*(on|off)\s*$/i.test(text) ? { value: /on/i.test(text) } : { text };
    case 'binary':
      return { value: readBytea(text, type) };
    case 'time':
      // Postgres ignores a zone here, and the JDBC driver sends one.
      return { text: text.replace(/(?<=\d)[+-][\d:]+$/, '') };
    case 'date':
    case 'timestamp':
    case 'timestamp_ntz':
      return {
        text: text.replace(/^(\d+)(.*) BC$/, (_, year, rest) => `-${String(year - 1).padStart(4, '0')}${rest}`),
      };
    case 'yearMonthInterval':
    case 'dayTimeInterval':
    case 'calendarInterval': {
      const parts = parsePostgresInterval(text);
      const value = parts && intervalFromParts(parts, type);
      return value === undefined ? { text } : { value };
    }
    default:
      return { text };
  }
}
