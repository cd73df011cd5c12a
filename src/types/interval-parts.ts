import type { DataType } from './data-type.ts';
import { MICROS_PER_DAY } from './datetime/units.ts';
import { addExact, divideExact, type Exact, fitsInt64, multiplyExact, remainderExact } from './exact.ts';
import type { CalendarInterval, Value } from './value.ts';

/** An interval of any kind as months, days and microseconds: the one form that Postgres and the API know. */
export function intervalParts(value: Value, type: DataType): CalendarInterval {
  if (type.kind === 'yearMonthInterval') return [value as number, 0, 0];
  if (type.kind === 'calendarInterval') return value as CalendarInterval;
  return [0, Number(divideExact(value as Exact, MICROS_PER_DAY)), remainderExact(value as Exact, MICROS_PER_DAY)];
}

/** Gives `undefined` where the type cannot hold the parts. */
export function intervalFromParts(parts: CalendarInterval, type: DataType): Value | undefined {
  const [months, days, micros] = parts;
  if (months !== (months | 0) || days !== (days | 0) || !fitsInt64(micros)) return undefined;
  if (type.kind === 'calendarInterval') return parts;
  if (type.kind === 'yearMonthInterval') return days === 0 && micros === 0 ? months | 0 : undefined;
  const total = addExact(multiplyExact(days, MICROS_PER_DAY), micros);
  return months === 0 && fitsInt64(total) ? total : undefined;
}

/** Its length in microseconds when a month has 30 days, by which Postgres orders intervals. */
export function intervalSpan([months, days, micros]: CalendarInterval): Exact {
  return addExact(multiplyExact(months * 30 + days, MICROS_PER_DAY), micros);
}
