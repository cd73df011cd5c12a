import { zoneNamed } from '../../functions/postgres/datetime/zones.ts';
import { type DataType, isTimestamp } from '../../types/data-type.ts';
import { MICROS_PER_DAY } from '../../types/datetime/units.ts';
import { unitNamed } from '../../types/postgres/time-units.ts';
import type { CalendarInterval } from '../../types/value.ts';
import { DAY, localAt, localMicros, microsOf, timeOfDay, timestampAt } from './clock.ts';
import { constantText, type Form, type Forms, type Operand } from './form.ts';
import { isCalendarInterval, untranslatable } from './names.ts';
import { castSql, stringSql } from './values.ts';

type Fields = ReadonlyMap<string, string>;

/** These are read as microseconds, and this is what one of those is worth. */
const FRACTIONS = new Map(Object.entries({ epoch: '0.000001', second: '0.000001', millisecond: '0.001' }));
const CLOCK_UNITS = new Map(
  Object.entries({ microsecond: 1, millisecond: 1e3, second: 1e6, minute: 6e7, hour: 36e8, day: MICROS_PER_DAY }),
);
const CALENDAR_UNITS = ['week', 'month', 'quarter', 'year'];

function dateFields(date: string): Record<string, string> {
  // Postgres has no year 0.
  const ofEra = (year: string): string => `IF(${year} > 0, ${year}, ${year} - 1)`;
  return {
    decade: `floor(year(${date}) / 10)`,
    year: ofEra(`year(${date})`),
    isoyear: ofEra(`extract(YEAROFWEEK FROM ${date})`),
    quarter: `quarter(${date})`,
    month: `month(${date})`,
    week: `weekofyear(${date})`,
    day: `day(${date})`,
    doy: `dayofyear(${date})`,
    dow: `dayofweek(${date}) - 1`,
    isodow: `weekday(${date}) + 1`,
  };
}

function clockFields(micros: string): Record<string, string> {
  const ofMinute = `${micros} % 60000000L`;
  const [hour, minute] = [`${micros} div 3600000000L`, `${micros} % 3600000000L div 60000000L`];
  return { hour, minute, second: ofMinute, millisecond: ofMinute, microsecond: ofMinute };
}

function intervalFields(interval: string): Record<string, string> {
  const [months, days, micros] = ['m', 'd', 'u'].map((part) => `${interval}.${part}`);
  const epoch = `(${months} div 12) * ${365.25 * MICROS_PER_DAY}L + (${months} % 12 * 30L + ${days}) * ${DAY} + ${micros}`;
  return { ...clockFields(micros), year: `${months} div 12`, month: `${months} % 12`, day: days, epoch };
}

function fieldsOf(source: Operand): Fields {
  const { sql, type } = source;
  if (isCalendarInterval(type)) return new Map(Object.entries(intervalFields(sql)));
  if (type.kind === 'time') return new Map();
  const clock = isTimestamp(type) ? clockFields(timeOfDay(sql)) : {};
  return new Map(Object.entries({ ...dateFields(`CAST(${sql} AS DATE)`), ...clock, epoch: microsOf(source) }));
}

const extraction: Form = ([field, source], { type }) => {
  const unit = unitNamed(constantText(field, 'a field of a time'));
  const amount = fieldsOf(source).get(unit);
  if (amount === undefined) throw untranslatable(`the field ${unit} of this type`);
  const fraction = FRACTIONS.get(unit);
  return castSql(fraction ? `CAST(${amount} AS DECIMAL(20, 0)) * ${fraction}` : amount, type);
};

function zoneSql(zone: Operand): string {
  return stringSql(zoneNamed(constantText(zone, 'a time zone')).id);
}

function clockIn(zone: string, micros: string): string {
  return `convert_timezone('UTC', ${zone}, ${localAt(micros)})`;
}

/** A time that clocks show twice is the later of the two, where Spark takes the earlier. */
function instantOf(zone: string, local: string): string {
  const inUtc = (clock: string): string => localMicros(`convert_timezone(${zone}, 'UTC', ${clock})`);
  const later = `${inUtc(`${local} + INTERVAL '24' HOUR`)} - ${DAY}`;
  return `timestamp_micros(IF(${clockIn(zone, later)} = ${local}, ${later}, ${inUtc(local)}))`;
}

function truncatedClock(unit: string, local: string): string {
  const size = CLOCK_UNITS.get(unit);
  if (size === undefined) return `CAST(trunc(CAST(${local} AS DATE), '${unit}') AS TIMESTAMP_NTZ)`;
  const midnight = `CAST(CAST(${local} AS DATE) AS TIMESTAMP_NTZ)`;
  return unit === 'day' ? midnight : `(${local} - INTERVAL '0.000001' SECOND * (${timeOfDay(local)} % ${size}L))`;
}

const truncation: Form = ([field, source, zone]) => {
  const unit = unitNamed(constantText(field, 'a unit of date_trunc'));
  if (!isTimestamp(source.type)) return undefined;
  if (!CLOCK_UNITS.has(unit) && !CALENDAR_UNITS.includes(unit)) throw untranslatable(`date_trunc to a ${unit}`);
  if (source.type.kind === 'timestamp_ntz') return truncatedClock(unit, source.sql);
  if (zone === undefined) return `date_trunc('${unit}', ${source.sql})`;
  const clock = clockIn(zoneSql(zone), microsOf(source));
  const size = CLOCK_UNITS.get(unit) ?? MICROS_PER_DAY;
  // Within a day the offset stays as it is, even in an hour that clocks show twice.
  if (size < MICROS_PER_DAY) return `timestamp_micros(${microsOf(source)} - ${timeOfDay(clock)} % ${size}L)`;
  return `timestamp_micros(${localMicros(`convert_timezone(${zoneSql(zone)}, 'UTC', ${truncatedClock(unit, clock)})`)})`;
};

const binning: Form = ([stride, source, origin]) => {
  const [months, days = 0, micros = 0] = (stride.value ?? []) as Partial<CalendarInterval>;
  const size = BigInt(days) * BigInt(MICROS_PER_DAY) + BigInt(micros);
  if (months !== 0 || size <= 0) return undefined;
  return timestampAt(`${microsOf(source)} - pmod(${microsOf(source)} - ${microsOf(origin)}, ${size}L)`, source);
};

function timeSql(timestamp: string, type: DataType): string {
  return castSql(`make_time(hour(${timestamp}), minute(${timestamp}), extract(SECOND FROM ${timestamp}))`, type);
}

export const DATETIME_FORMS: Forms = {
  extract: extraction,
  date_part: extraction,
  date_trunc: truncation,
  date_bin: binning,
  timezone: ([zone, source]) =>
    source.type.kind === 'timestamp' ? clockIn(zoneSql(zone), microsOf(source)) : instantOf(zoneSql(zone), source.sql),
  time_of_day: ([source], { type }) => timeSql(source.sql, type),
  to_timestamp: ([{ sql, type }]) =>
    type.kind === 'double'
      ? `timestamp_micros(CAST(${sql} AS BIGINT) * 1000000L + CAST(floor(${sql} % 1 * 1000000 + 0.5) AS BIGINT))`
      : undefined,
};
