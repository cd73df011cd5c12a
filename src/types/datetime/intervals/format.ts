import { DAY_TIME_INTERVAL, type DayTimeIntervalType, type YearMonthIntervalType } from '../../data-type.ts';
import { absExact, divideExact, type Exact, remainderExact } from '../../exact.ts';
import type { CalendarInterval } from '../../value.ts';
import { formatFraction, twoDigits } from '../format.ts';
import { MICROS_PER_HOUR, MICROS_PER_MINUTE, MICROS_PER_SECOND, MICROS_PER_UNIT, MONTHS_PER_YEAR } from '../units.ts';
import { dayTimeFieldsOf } from './fields.ts';

/** 'ansi' is the literal, `INTERVAL '1-2' YEAR TO MONTH`. 'hive' is what `spark-sql` prints: every field, no words. */
export type IntervalStyle = 'ansi' | 'hive';

export function formatYearMonthInterval(months: number, type: YearMonthIntervalType, style: IntervalStyle): string {
  const sign = months < 0 ? '-' : '';
  const size = Math.abs(months);
  const years = Math.floor(size / MONTHS_PER_YEAR);
  const bothFields = `${sign}${years}-${size % MONTHS_PER_YEAR}`;
  if (style === 'hive') return bothFields;
  if (type.start !== type.end) return asLiteral(bothFields, type);
  return asLiteral(`${sign}${type.start === 'year' ? years : size}`, type);
}

export function formatDayTimeInterval(micros: Exact, type: DayTimeIntervalType, style: IntervalStyle): string {
  const fraction = Number(remainderExact(absExact(micros), MICROS_PER_SECOND));
  if (style === 'hive') return `${wholeFields(micros, DAY_TIME_INTERVAL)}.${String(fraction).padStart(6, '0')}000`;
  return asLiteral(wholeFields(micros, type) + (type.end === 'second' ? formatFraction(fraction) : ''), type);
}

/** `1 years 2 months 3 days 4.5 seconds` */
export function formatCalendarInterval([months, days, micros]: CalendarInterval): string {
  const microsOfHour = Number(remainderExact(micros, MICROS_PER_HOUR));
  const amounts: [Exact, string][] = [
    [Math.trunc(months / MONTHS_PER_YEAR), 'years'],
    [months % MONTHS_PER_YEAR, 'months'],
    [days, 'days'],
    [divideExact(micros, MICROS_PER_HOUR), 'hours'],
    [Math.trunc(microsOfHour / MICROS_PER_MINUTE), 'minutes'],
    [(microsOfHour % MICROS_PER_MINUTE) / MICROS_PER_SECOND, 'seconds'],
  ];
  const parts = amounts.filter(([amount]) => amount !== 0).map(([amount, unit]) => `${amount} ${unit}`);
  return parts.join(' ') || '0 seconds';
}

function wholeFields(micros: Exact, type: DayTimeIntervalType): string {
  let text = micros < 0 ? '-' : '';
  let rest = absExact(micros);
  for (const field of dayTimeFieldsOf(type)) {
    const amount = divideExact(rest, MICROS_PER_UNIT[field]);
    rest = remainderExact(rest, MICROS_PER_UNIT[field]);
    if (field !== type.start) text += field === 'hour' ? ' ' : ':';
    text += field === 'day' ? amount : twoDigits(amount);
  }
  return text;
}

function asLiteral(text: string, { start, end }: YearMonthIntervalType | DayTimeIntervalType): string {
  const fields = start === end ? start : `${start} to ${end}`;
  return `INTERVAL '${text}' ${fields.toUpperCase()}`;
}
