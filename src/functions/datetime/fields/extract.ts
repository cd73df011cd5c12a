import { SqlError } from '../../../errors/sql-error.ts';
import { literal } from '../../../plan/build.ts';
import type { Expression } from '../../../plan/expression.ts';
import { isFoldable } from '../../../plan/references.ts';
import { type DataType, DOUBLE, INT, TINYINT } from '../../../types/data-type.ts';
import { DAY_TIME_FIELDS, dayTimeFieldsOf, YEAR_MONTH_FIELDS } from '../../../types/datetime/intervals/fields.ts';
import { MICROS_PER_DAY, MICROS_PER_HOUR, MICROS_PER_MINUTE, MONTHS_PER_YEAR } from '../../../types/datetime/units.ts';
import { divideExact, remainderExact } from '../../../types/exact.ts';
import { intervalParts } from '../../../types/interval-parts.ts';
import { typeSql } from '../../../types/type-names.ts';
import type { CalendarInterval, Value } from '../../../types/value.ts';
import { type CallSite, scalar } from '../../definition.ts';
import { ANY_INTERVAL, isInterval } from '../intervals/operators.ts';
import { SECONDS_WITH_FRACTION } from './clock-fields.ts';

/** The spellings of each field, the usual one first, and the function that reads it from a date, time or timestamp. */
const FIELDS: readonly (readonly [spellings: readonly string[], reader: string])[] = [
  [['year', 'y', 'years', 'yr', 'yrs'], 'year'],
  [['yearofweek'], 'iso_week_year'],
  [['quarter', 'qtr'], 'quarter'],
  [['month', 'mon', 'mons', 'months'], 'month'],
  [['week', 'w', 'weeks'], 'weekofyear'],
  [['day', 'd', 'days'], 'dayofmonth'],
  [['dayofweek', 'dow'], 'dayofweek'],
  [['dayofweek_iso', 'dow_iso'], 'iso_weekday'],
  [['doy'], 'dayofyear'],
  [['hour', 'h', 'hours', 'hr', 'hrs'], 'hour'],
  [['minute', 'm', 'min', 'mins', 'minutes'], 'minute'],
  [['second', 's', 'sec', 'seconds', 'secs'], 'second_with_fraction'],
];

const INTERVAL_FIELDS: Readonly<Record<string, readonly [DataType, (parts: CalendarInterval) => Value]>> = {
  year: [INT, ([months]) => divideExact(months, MONTHS_PER_YEAR)],
  month: [TINYINT, ([months]) => remainderExact(months, MONTHS_PER_YEAR)],
  day: [INT, ([, days, micros]) => (days + Number(divideExact(micros, MICROS_PER_DAY))) | 0],
  hour: [TINYINT, ([, , micros]) => remainderExact(divideExact(micros, MICROS_PER_HOUR), 24)],
  minute: [TINYINT, ([, , micros]) => remainderExact(divideExact(micros, MICROS_PER_MINUTE), 60)],
  second: [SECONDS_WITH_FRACTION, ([, , micros]) => remainderExact(micros, MICROS_PER_MINUTE)],
};

const extract = scalar({
  name: 'extract',
  aliases: ['date_part', 'datepart'],
  summary: 'One field, such as YEAR, WEEK, DOY or SECOND, of a date, time, timestamp or interval.',
  example: ["SELECT extract(WEEK FROM DATE '2024-02-29'), date_part('hour', INTERVAL 30 HOURS 5 DAYS)", '9\t6'],
  parameters: { field: 'any', source: 'any' },
  label: ([field, source], { name }) => `${name}(${field}${name === 'date_part' ? ',' : ' FROM'} ${source})`,
  rewrite: rewriteExtract,
});

export const EXTRACT_FUNCTIONS = [
  extract,
  ...Object.entries(INTERVAL_FIELDS).map(([field, [type, read]]) =>
    scalar({
      name: `${field}_of_interval`,
      parameters: { interval: ANY_INTERVAL },
      returns: type,
      neverFails: true,
      prepare:
        ({ argTypes }) =>
        (interval: Value) =>
          read(intervalParts(interval, argTypes[0])),
    }),
  ),
];

function rewriteExtract(call: CallSite): Expression {
  const [fieldArgument, source] = call.args;
  if (!isFoldable(fieldArgument) || !['string', 'void'].includes(fieldArgument.type.kind)) {
    throw new SqlError('NON_FOLDABLE_ARGUMENT', `The field of \`${call.name}\` must be a constant string.`);
  }
  const written = call.evaluate(fieldArgument);
  if (written === null) return literal(null, DOUBLE);
  const found = FIELDS.find(([spellings]) => spellings.includes(String(written).toLowerCase()));
  if (!found || !hasField(source.type, found[0][0])) {
    throw new SqlError('INVALID_EXTRACT_FIELD', `${typeSql(source.type)} has no field \`${written}\`.`);
  }
  const [[field], reader] = found;
  return call.call(isInterval(source.type) ? `${field}_of_interval` : reader, source);
}

function hasField(type: DataType, field: string): boolean {
  const isAmong = (fields: readonly string[]): boolean => fields.includes(field);
  if (type.kind === 'yearMonthInterval') return isAmong([type.start, type.end]);
  if (type.kind === 'dayTimeInterval') return isAmong(dayTimeFieldsOf(type));
  if (type.kind === 'calendarInterval') return isAmong([...YEAR_MONTH_FIELDS, ...DAY_TIME_FIELDS]);
  return type.kind !== 'time' || isAmong(['hour', 'minute', 'second']);
}
