import { SqlError } from '../../../errors/sql-error.ts';
import { BOOLEAN, DATE, decimalType, INT, STRING, TIME, TIMESTAMP, TIMESTAMP_NTZ } from '../../../types/data-type.ts';
import { daysFromCivil } from '../../../types/datetime/calendar.ts';
import { checkedTimestamp, microsOfDay, secondsOfMicros, timeOfClock } from '../../../types/datetime/micros.ts';
import { MICROS_PER_MINUTE } from '../../../types/datetime/units.ts';
import { fromLocalMicros } from '../../../types/datetime/zones/local-time.ts';
import type { Exact } from '../../../types/exact.ts';
import { scalar } from '../../definition.ts';
import { strict } from '../../parameters.ts';
import { checkedInt } from '../intervals/overflow.ts';
import { checkTimeTypeEnabled } from '../settings.ts';
import { clockFault, dateFault, reportFault } from './field-checks.ts';

const DATE_FIELDS = { year: INT, month: INT, day: INT };
/** With six digits of fraction, the unscaled seconds count microseconds. */
const CLOCK_FIELDS = { hour: INT, minute: INT, second: decimalType(16, 6) };
const LEAP_SECOND = 60;

export const FIELD_CONSTRUCTORS = [
  scalar({
    name: 'make_date',
    summary: 'Builds a date from a year, a month and a day.',
    example: ['SELECT make_date(2024, 2, 29)', '2024-02-29'],
    parameters: DATE_FIELDS,
    returns: DATE,
    prepare:
      ({ env }) =>
      (year: number, month: number, day: number) => {
        const fault = dateFault(year, month, day);
        return fault ? reportFault(fault, env.ansi) : checkedInt(daysFromCivil(year, month, day));
      },
  }),
  scalar({
    name: 'make_time',
    summary: 'Builds a time from an hour, a minute and a second, which may have a fraction.',
    example: ['SELECT make_time(17, 45, 9.25)', '17:45:09.25'],
    parameters: CLOCK_FIELDS,
    bind: ({ env }) => {
      checkTimeTypeEnabled(env);
      return { type: TIME };
    },
    run: (hour: number, minute: number, micros: Exact) => {
      const fault = clockFault(hour, minute, secondsOfMicros(micros), 59);
      if (fault) throw new SqlError('DATETIME_FIELD_OUT_OF_BOUNDS.WITHOUT_SUGGESTION', fault);
      return timeOfClock(hour, minute, Number(micros));
    },
  }),
  scalar({
    name: 'local_timestamp_of_fields',
    parameters: { ...DATE_FIELDS, ...CLOCK_FIELDS, raises: BOOLEAN },
    returns: TIMESTAMP_NTZ,
    run: localTimestampOfFields,
  }),
  scalar({
    name: 'local_timestamp_of_date_and_time',
    parameters: { date: strict(DATE), time: strict('time') },
    returns: TIMESTAMP_NTZ,
    run: (days: number, time: number) => checkedTimestamp(microsOfDay(days, time)),
  }),
  scalar({
    name: 'timestamp_in_zone',
    parameters: { local: TIMESTAMP_NTZ, zone: STRING },
    returns: TIMESTAMP,
    run: (local: Exact, zone: string) => checkedTimestamp(fromLocalMicros(local, zone)),
  }),
];

/** Second 60 is the start of the next minute. */
function localTimestampOfFields(
  year: number,
  month: number,
  day: number,
  hour: number,
  minute: number,
  micros: Exact,
  raises: boolean,
): Exact | null {
  const second = secondsOfMicros(micros);
  if (second === LEAP_SECOND && micros !== MICROS_PER_MINUTE) {
    if (raises) throw new SqlError('INVALID_FRACTION_OF_SECOND', 'Second 60 cannot have a fraction.');
    return null;
  }
  const fault = dateFault(year, month, day) ?? clockFault(hour, minute, second, LEAP_SECOND);
  if (fault) return reportFault(fault, raises);
  return checkedTimestamp(microsOfDay(daysFromCivil(year, month, day), timeOfClock(hour, minute, Number(micros))));
}
