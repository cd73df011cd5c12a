import { DATE, DOUBLE, INT, TIME, TIMESTAMP, TIMESTAMP_NTZ } from '../../../types/data-type.ts';
import { microsOfDay } from '../../../types/datetime/micros.ts';
import { MICROS_PER_DAY } from '../../../types/datetime/units.ts';
import { addExact, type Exact, floorModExact, subtractExact } from '../../../types/exact.ts';
import { INTERVAL } from '../../../types/postgres/named-types.ts';
import type { CalendarInterval } from '../../../types/value.ts';
import { convert } from '../casts.ts';
import { divisionByZero } from '../numbers/numeric.ts';
import { type Overload, sparks } from '../overloads.ts';
import { addInterval, addIntervals, inDays, interval, negateInterval, scaleInterval, zoneOf } from './intervals.ts';

const TIMESTAMPS = [TIMESTAMP_NTZ, TIMESTAMP];

function commuted({ takes }: Overload): Overload {
  return { takes: takes.toReversed(), as: ([left, right], call) => call.call(call.name, right, left) };
}

const SHIFTS: readonly Overload[] = [
  {
    takes: [DATE, INTERVAL],
    as: ([date, shift], call) => call.call(call.name, convert(date, TIMESTAMP_NTZ, call), shift),
  },
  ...TIMESTAMPS.map(
    (type): Overload => ({
      takes: [type, INTERVAL],
      prepare: ({ env }) => {
        const zone = zoneOf(type, env);
        return (micros: Exact, shift: CalendarInterval) => addInterval(micros, shift, zone);
      },
    }),
  ),
  {
    takes: [TIME, INTERVAL],
    returns: TIME,
    run: (time: number, shift: CalendarInterval) => floorModExact(addExact(time, shift[2]), MICROS_PER_DAY),
  },
];

const UNEVEN_SUMS: readonly Overload[] = [
  sparks('date_add', DATE, INT),
  ...SHIFTS,
  { takes: [DATE, TIME], returns: TIMESTAMP_NTZ, run: microsOfDay },
];

export const SUMS: readonly Overload[] = [
  { takes: [INTERVAL, INTERVAL], returns: INTERVAL, run: addIntervals },
  ...UNEVEN_SUMS,
  ...UNEVEN_SUMS.map(commuted),
];

export const DIFFERENCES: readonly Overload[] = [
  sparks('datediff', DATE, DATE),
  sparks('date_sub', DATE, INT),
  ...TIMESTAMPS.map(
    (type): Overload => ({
      takes: [type, type],
      returns: INTERVAL,
      run: (end: Exact, start: Exact) => inDays(subtractExact(end, start)),
    }),
  ),
  { takes: [TIME, TIME], returns: INTERVAL, run: (end: number, start: number) => interval(0, 0, end - start) },
  ...[INTERVAL, DATE, ...TIMESTAMPS, TIME].map(
    (type): Overload => ({
      takes: [type, INTERVAL],
      as: ([value, shift], call) => call.call('pg_catalog.+', value, call.call('pg_catalog.prefix-', shift)),
    }),
  ),
];

const INTERVAL_PRODUCT: Overload = {
  takes: [INTERVAL, DOUBLE],
  returns: INTERVAL,
  run: (value: CalendarInterval, factor: number) => scaleInterval(value, (amount) => amount * factor),
};

export const INTERVAL_PRODUCTS: readonly Overload[] = [INTERVAL_PRODUCT, commuted(INTERVAL_PRODUCT)];

export const INTERVAL_QUOTIENT: Overload = {
  takes: [INTERVAL, DOUBLE],
  returns: INTERVAL,
  run: (value: CalendarInterval, divisor: number) => {
    if (divisor === 0) throw divisionByZero();
    return scaleInterval(value, (amount) => amount / divisor);
  },
};

export const INTERVAL_NEGATION: Overload = { takes: [INTERVAL], returns: INTERVAL, run: negateInterval };
