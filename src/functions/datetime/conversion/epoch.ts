import { SqlError } from '../../../errors/sql-error.ts';
import { BIGINT, DATE, type DataType, INT, isFloating, TIMESTAMP } from '../../../types/data-type.ts';
import { checkedTimestamp, secondsOfMicros } from '../../../types/datetime/micros.ts';
import { MICROS_PER_MILLI, MICROS_PER_SECOND } from '../../../types/datetime/units.ts';
import {
  divideExact,
  type Exact,
  floorDivideExact,
  multiplyExact,
  powerOfTen,
  remainderExact,
} from '../../../types/exact.ts';
import { saturateToBigint } from '../../cast/from-number.ts';
import { type Implementation, scalar } from '../../definition.ts';
import { strict } from '../../parameters.ts';

const TIMESTAMP_TO_COUNT = { parameters: { timestamp: strict(TIMESTAMP) }, returns: BIGINT, neverFails: true };

/** Between dates or timestamps and counts since 1970-01-01 00:00 UTC. */
export const EPOCH_FUNCTIONS = [
  scalar({
    name: 'unix_date',
    summary: 'The days from 1970-01-01 to a date.',
    example: ["SELECT unix_date(DATE '1970-02-01')", '31'],
    parameters: { date: strict(DATE) },
    returns: INT,
    neverFails: true,
    run: (days: number) => days,
  }),
  scalar({
    name: 'date_from_unix_date',
    summary: 'The date a number of days after 1970-01-01.',
    example: ['SELECT date_from_unix_date(365)', '1971-01-01'],
    parameters: { days: INT },
    returns: DATE,
    neverFails: true,
    run: (days: number) => days,
  }),
  scalar({
    ...TIMESTAMP_TO_COUNT,
    name: 'unix_seconds',
    summary: 'The whole seconds from the start of 1970 in UTC to a timestamp.',
    example: ["SELECT unix_seconds(TIMESTAMP '1970-01-01 00:02:00.9Z')", '120'],
    run: secondsOfMicros,
  }),
  scalar({
    ...TIMESTAMP_TO_COUNT,
    name: 'unix_millis',
    summary: 'The whole milliseconds from the start of 1970 in UTC to a timestamp.',
    example: ["SELECT unix_millis(TIMESTAMP '1970-01-01 00:02:00.9Z')", '120900'],
    run: (micros: Exact) => floorDivideExact(micros, MICROS_PER_MILLI),
  }),
  scalar({
    ...TIMESTAMP_TO_COUNT,
    name: 'unix_micros',
    summary: 'The microseconds from the start of 1970 in UTC to a timestamp.',
    example: ["SELECT unix_micros(TIMESTAMP '1970-01-01 00:02:00.9Z')", '120900000'],
    run: (micros: Exact) => micros,
  }),
  scalar({
    name: 'timestamp_seconds',
    summary: 'The timestamp a number of seconds, which may have a fraction, after the start of 1970 in UTC.',
    example: ["SELECT timestamp_seconds(90.5) = TIMESTAMP '1970-01-01 00:01:30.5Z'", 'true'],
    parameters: { seconds: strict('numeric') },
    returns: TIMESTAMP,
    prepare: ({ argTypes }) => fromSeconds(argTypes[0]),
  }),
  scalar({
    name: 'timestamp_millis',
    summary: 'The timestamp a number of milliseconds after the start of 1970 in UTC.',
    example: ["SELECT timestamp_millis(90500) = TIMESTAMP '1970-01-01 00:01:30.5Z'", 'true'],
    parameters: { milliseconds: strict('integral') },
    returns: TIMESTAMP,
    run: (millis: Exact) => checkedTimestamp(multiplyExact(millis, MICROS_PER_MILLI)),
  }),
  scalar({
    name: 'timestamp_micros',
    summary: 'The timestamp a number of microseconds after the start of 1970 in UTC.',
    example: ["SELECT timestamp_micros(250) = TIMESTAMP '1970-01-01 00:00:00.00025Z'", 'true'],
    parameters: { microseconds: strict('integral') },
    returns: TIMESTAMP,
    neverFails: true,
    run: (micros: Exact) => micros,
  }),
];

function fromSeconds(type: DataType): Implementation {
  if (isFloating(type)) {
    return (seconds: number) => (Number.isFinite(seconds) ? saturateToBigint(seconds * MICROS_PER_SECOND) : null);
  }
  const one = powerOfTen(type.kind === 'decimal' ? type.scale : 0);
  return (unscaled: Exact) => {
    const scaledMicros = multiplyExact(unscaled, MICROS_PER_SECOND);
    if (remainderExact(scaledMicros, one) === 0) return checkedTimestamp(divideExact(scaledMicros, one));
    throw new SqlError('INVALID_ARGUMENT', 'A timestamp cannot hold a fraction that is finer than a microsecond.');
  };
}
