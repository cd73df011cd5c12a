import { SqlError } from '../../../errors/sql-error.ts';
import { fitsInt32 } from '../../../types/datetime/micros.ts';
import { type Exact, fitsInt64 } from '../../../types/exact.ts';

/** `alternative` names a function that gives NULL instead. */
export function intervalOverflow(alternative?: string): SqlError {
  const subclass = alternative ? 'WITH_SUGGESTION' : 'WITHOUT_SUGGESTION';
  return new SqlError(`INTERVAL_ARITHMETIC_OVERFLOW.${subclass}`, 'The interval is too long for its type.', {
    hint: alternative && `Use ${alternative} to get NULL instead.`,
  });
}

export function checkedYearMonth(months: Exact, alternative?: string): number {
  if (fitsInt32(months)) return months;
  throw intervalOverflow(alternative);
}

export function checkedDayTime(micros: Exact, alternative?: string): Exact {
  if (fitsInt64(micros)) return micros;
  throw intervalOverflow(alternative);
}

/** For days, months and the parts of a legacy interval, whose overflow Spark reports as that of any number. */
export function checkedInt(value: Exact): number {
  if (fitsInt32(value)) return value;
  throw numberOverflow('INT');
}

export function checkedBigint(value: Exact): Exact {
  if (fitsInt64(value)) return value;
  throw numberOverflow('BIGINT');
}

function numberOverflow(type: string): SqlError {
  return new SqlError(
    'ARITHMETIC_OVERFLOW',
    `A count of months, days or microseconds is outside the range of ${type}.`,
  );
}
