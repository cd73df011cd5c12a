import type { Expression } from '../../../plan/expression.ts';
import * as types from '../../../types/data-type.ts';
import { DATE, DOUBLE, STRING, TIME, TIMESTAMP, TIMESTAMP_NTZ } from '../../../types/data-type.ts';
import * as calendar from '../../../types/datetime/calendar.ts';
import { daysOfMicros, microsOfDay, timeOfMicros } from '../../../types/datetime/micros.ts';
import {
  MICROS_PER_DAY,
  MICROS_PER_HOUR,
  MICROS_PER_MINUTE,
  MICROS_PER_SECOND,
} from '../../../types/datetime/units.ts';
import { toLocalMicros } from '../../../types/datetime/zones/local-time.ts';
import type { Environment } from '../../../types/environment.ts';
import {
  addExact,
  divideExact,
  type Exact,
  multiplyExact,
  remainderExact,
  rescale,
  subtractExact,
} from '../../../types/exact.ts';
import { decimalToDouble } from '../../../types/number-text.ts';
import { INTERVAL, tagged } from '../../../types/postgres/named-types.ts';
import { forUnit, unitNamed } from '../../../types/postgres/time-units.ts';
import type { CalendarInterval } from '../../../types/value.ts';
import type { ScalarFunction } from '../../definition.ts';
import { rememberLast } from '../../remember-last.ts';
import { convert } from '../casts.ts';
import { scaleOf } from '../numbers/numeric.ts';
import { type Overload, overloaded } from '../overloads.ts';
import { DAYS_PER_MONTH, zoneOf } from './intervals.ts';

/** Each field is read unscaled: the seconds as microseconds, since they have six places. */
type Fields<Input> = Readonly<Record<string, (value: Input) => Exact>>;

const FIELD_SCALES: Readonly<Record<string, number>> = { epoch: 6, second: 6, millisecond: 3 };
const FINEST_SCALE = 6;
/** Leaves room for the arithmetic that follows an extract. */
const WHOLE_DIGITS = { epoch: 15, other: 9 };
const MICROS_PER_YEAR = 365.25 * MICROS_PER_DAY;

/** Postgres has no year 0. */
function eraYear(year: number): number {
  return year > 0 ? year : year - 1;
}

function ordinalOfYears(size: number): (days: number) => number {
  return (days) => {
    const year = eraYear(calendar.yearOfDays(days));
    return Math.sign(year) * Math.ceil(Math.abs(year) / size);
  };
}

const DATE_FIELDS: Fields<number> = {
  millennium: ordinalOfYears(1000),
  century: ordinalOfYears(100),
  decade: (days) => Math.floor(calendar.yearOfDays(days) / 10),
  year: ordinalOfYears(1),
  isoyear: (days) => eraYear(calendar.isoWeekYear(days)),
  quarter: calendar.quarterOfDays,
  month: calendar.monthOfDays,
  week: calendar.isoWeek,
  day: calendar.dayOfMonth,
  doy: calendar.dayOfYear,
  dow: (days) => (calendar.weekdayOf(days) + 1) % 7,
  isodow: (days) => calendar.weekdayOf(days) + 1,
  epoch: (days) => microsOfDay(days),
};

const microsOfMinute = (time: Exact): Exact => remainderExact(time, MICROS_PER_MINUTE);

const TIME_FIELDS: Fields<Exact> = {
  hour: (time) => divideExact(time, MICROS_PER_HOUR),
  minute: (time) => divideExact(remainderExact(time, MICROS_PER_HOUR), MICROS_PER_MINUTE),
  second: microsOfMinute,
  millisecond: microsOfMinute,
  microsecond: microsOfMinute,
  epoch: (time) => time,
};

const INTERVAL_FIELDS: Fields<CalendarInterval> = {
  ...fieldsOver(TIME_FIELDS, (value: CalendarInterval) => value[2]),
  millennium: ([months]) => divideExact(months, 12_000),
  century: ([months]) => divideExact(months, 1200),
  decade: ([months]) => divideExact(months, 120),
  year: ([months]) => divideExact(months, 12),
  quarter: ([months]) => Math.trunc((months % 12) / 3) + 1,
  month: ([months]) => remainderExact(months, 12),
  day: ([, days]) => days,
  epoch: ([months, days, micros]) => {
    const ofDays = multiplyExact((months % 12) * DAYS_PER_MONTH + days, MICROS_PER_DAY);
    return addExact(addExact(multiplyExact(divideExact(months, 12), MICROS_PER_YEAR), ofDays), micros);
  },
};

function fieldsOver<Input, Part>(fields: Fields<Part>, partOf: (value: Input) => Part): Fields<Input> {
  return Object.fromEntries(
    Object.entries(fields).map(([name, read]) => [name, (value: Input) => read(partOf(value))]),
  );
}

function timestampFields(type: types.DataType, env: Environment): Fields<Exact> {
  const zone = zoneOf(type, env);
  const local = (micros: Exact): Exact => toLocalMicros(micros, zone);
  const offset = (micros: Exact): Exact => subtractExact(local(micros), micros);
  const zoneFields: Fields<Exact> = {
    timezone: (micros) => divideExact(offset(micros), MICROS_PER_SECOND),
    timezone_hour: (micros) => TIME_FIELDS.hour(offset(micros)),
    timezone_minute: (micros) => TIME_FIELDS.minute(offset(micros)),
  };
  return {
    ...fieldsOver(DATE_FIELDS, (micros: Exact) => daysOfMicros(local(micros))),
    ...fieldsOver(TIME_FIELDS, (micros: Exact) => timeOfMicros(local(micros))),
    ...(type.kind === 'timestamp' && zoneFields),
    epoch: (micros) => micros,
  };
}

function fieldsOf(type: types.DataType, env: Environment): Fields<never> {
  if (type.kind === 'date') return DATE_FIELDS;
  if (type.kind === 'time') return TIME_FIELDS;
  return type.kind === 'calendarInterval' ? INTERVAL_FIELDS : timestampFields(type, env);
}

function extractedType([field, source]: readonly Expression[]): types.DataType {
  if (field.kind !== 'literal')
    return tagged(types.decimalType(WHOLE_DIGITS.epoch + FINEST_SCALE, FINEST_SCALE), 'numeric');
  const unit = unitNamed(String(field.value));
  const scale = source.type.kind === 'date' ? 0 : (FIELD_SCALES[unit] ?? 0);
  return types.decimalType((unit === 'epoch' ? WHOLE_DIGITS.epoch : WHOLE_DIGITS.other) + scale, scale);
}

function extraction(source: types.DataType, returns: Overload['returns']): Overload {
  return {
    takes: [STRING, source],
    returns,
    prepare: ({ type, env }) => {
      const readerFor = rememberLast((field): ((value: never) => Exact) => {
        const read = forUnit(fieldsOf(source, env), field);
        const scale = FIELD_SCALES[unitNamed(field)] ?? 0;
        if (type.kind === 'double') return (value) => decimalToDouble(read(value), scale);
        return (value) => rescale(read(value), scale, scaleOf(type));
      });
      return (field: string, value: never) => readerFor(field)(value);
    },
  };
}

const SOURCES = [TIMESTAMP_NTZ, TIMESTAMP, TIME, INTERVAL];

export const FIELD_FUNCTIONS: readonly ScalarFunction[] = [
  overloaded(
    'extract',
    [...SOURCES, DATE].map((source) => extraction(source, extractedType)),
  ),
  overloaded('date_part', [
    ...SOURCES.map((source) => extraction(source, DOUBLE)),
    {
      takes: [STRING, DATE],
      as: ([field, date], call) => call.call(call.name, field, convert(date, TIMESTAMP_NTZ, call)),
    },
  ]),
];
