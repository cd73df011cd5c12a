import type { DayTimeField, DayTimeIntervalType, YearMonthField, YearMonthIntervalType } from '../../data-type.ts';

export const YEAR_MONTH_FIELDS: readonly YearMonthField[] = ['year', 'month'];
export const DAY_TIME_FIELDS: readonly DayTimeField[] = ['day', 'hour', 'minute', 'second'];

export function yearMonthType(start: YearMonthField, end = start): YearMonthIntervalType {
  return { kind: 'yearMonthInterval', start, end };
}

export function dayTimeType(start: DayTimeField, end = start): DayTimeIntervalType {
  return { kind: 'dayTimeInterval', start, end };
}

/** The narrowest interval type that has all these fields. They must be of one kind. */
export function intervalTypeSpanning(fields: readonly string[]): YearMonthIntervalType | DayTimeIntervalType {
  const yearMonth = YEAR_MONTH_FIELDS.filter((field) => fields.includes(field));
  if (yearMonth.length > 0) return yearMonthType(yearMonth[0], yearMonth.at(-1));
  const dayTime = DAY_TIME_FIELDS.filter((field) => fields.includes(field));
  return dayTimeType(dayTime[0], dayTime.at(-1));
}

export function dayTimeFieldsOf({ start, end }: DayTimeIntervalType): DayTimeField[] {
  return DAY_TIME_FIELDS.slice(DAY_TIME_FIELDS.indexOf(start), DAY_TIME_FIELDS.indexOf(end) + 1);
}
