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
