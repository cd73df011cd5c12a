import { MICROS_PER_DAY } from '../../types/datetime/units.ts';
import type { Operand } from './form.ts';
import { MICROSECOND } from './values.ts';

// Spark takes a timestamp without a zone through the session's zone in most of its functions, which moves the times that
// clocks skip. These go by the count of microseconds instead.

export const DAY = `${MICROS_PER_DAY}L`;

export function timeOfDay(timestamp: string): string {
  const seconds = `CAST(extract(SECOND FROM ${timestamp}) * 1000000 AS BIGINT)`;
  return `((hour(${timestamp}) * 60L + minute(${timestamp})) * 60000000L + ${seconds})`;
}

export function localMicros(local: string): string {
  return `(unix_date(CAST(${local} AS DATE)) * ${DAY} + ${timeOfDay(local)})`;
}

export function localAt(micros: string): string {
  return `(TIMESTAMP_NTZ '1970-01-01 00:00:00' + ${MICROSECOND} * (${micros}))`;
}

export function microsOf({ sql, type }: Operand): string {
  if (type.kind === 'date') return `(unix_date(${sql}) * ${DAY})`;
  return type.kind === 'timestamp' ? `unix_micros(${sql})` : localMicros(sql);
}

/** The opposite of `microsOf`, for a timestamp of the operand's kind. */
export function timestampAt(micros: string, { type }: Operand): string {
  return type.kind === 'timestamp' ? `timestamp_micros(${micros})` : localAt(micros);
}
