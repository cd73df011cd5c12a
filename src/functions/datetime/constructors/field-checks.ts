import { SqlError } from '../../../errors/sql-error.ts';
import { daysInMonth } from '../../../types/datetime/calendar.ts';
import { MONTHS_PER_YEAR } from '../../../types/datetime/units.ts';

// Each check gives a sentence about the first field that is out of range, or nothing.

const MAX_YEAR = 999_999_999;

export function dateFault(year: number, month: number, day: number): string | undefined {
  return (
    rangeFault('year', year, -MAX_YEAR, MAX_YEAR) ??
    rangeFault('month', month, 1, MONTHS_PER_YEAR) ??
    rangeFault('day', day, 1, daysInMonth(year, month))
  );
}

export function clockFault(hour: number, minute: number, second: number, maxSecond: number): string | undefined {
  return (
    rangeFault('hour', hour, 0, 23) ?? rangeFault('minute', minute, 0, 59) ?? rangeFault('second', second, 0, maxSecond)
  );
}

/** Raises the fault, or else gives the NULL that stands for it. */
export function reportFault(fault: string, raises: boolean): null {
  if (!raises) return null;
  throw new SqlError('DATETIME_FIELD_OUT_OF_BOUNDS.WITH_SUGGESTION', fault, {
    hint: 'SET spark.sql.ansi.enabled = false to get NULL instead.',
  });
}

function rangeFault(field: string, value: number, min: number, max: number): string | undefined {
  return value >= min && value <= max ? undefined : `The ${field} must be from ${min} to ${max}, not ${value}.`;
}
