import { notImplemented } from '../errors/sql-error.ts';
import * as types from '../types/data-type.ts';
import type { FieldMessage, IntervalFields, TypeMessage } from './messages.ts';
import { typeTaggedBy } from './type-tags.ts';

const PLAIN_TYPES: Readonly<Record<string, types.DataType>> = {
  void: types.VOID,
  binary: types.BINARY,
  boolean: types.BOOLEAN,
  tinyint: types.TINYINT,
  smallint: types.SMALLINT,
  int: types.INT,
  bigint: types.BIGINT,
  float: types.FLOAT,
  double: types.DOUBLE,
  char: types.STRING,
  varchar: types.STRING,
  date: types.DATE,
  timestamp: types.TIMESTAMP,
  timestampNtz: types.TIMESTAMP_NTZ,
  calendarInterval: types.CALENDAR_INTERVAL,
  variant: types.VARIANT,
};

const YEAR_MONTH_FIELDS = ['year', 'month'] as const;
const DAY_TIME_FIELDS = ['day', 'hour', 'minute', 'second'] as const;

/** The columns of a result. */
export function fieldsOfSchema({ struct }: TypeMessage): types.Field[] {
  return (struct?.fields ?? []).map(({ name = '', dataType }) => ({ name, type: typeOf(dataType) }));
}

/** The columns of a table, with the comments and lengths that Spark keeps beside their types. */
export function declaredFieldsOfSchema({ struct }: TypeMessage): types.Field[] {
  return (struct?.fields ?? []).map(declaredField);
}

function declaredField({ name = '', dataType, metadata }: FieldMessage): types.Field {
  const { comment, __CHAR_VARCHAR_TYPE_STRING: written = '' } = JSON.parse(metadata || '{}') as Record<string, string>;
  const tagged = typeTaggedBy(comment, typeOf(dataType));
  if (tagged !== undefined) return { name, type: tagged };
  const [, kind, length] = /^(char|varchar)\((\d+)\)$/.exec(written) ?? [];
  if (kind !== 'char' && kind !== 'varchar') return { name, type: typeOf(dataType), comment };
  const postgres = kind === 'char' ? 'bpchar' : undefined;
  return { name, type: { kind: 'string', bound: { kind, length: Number(length) }, postgres }, comment };
}

function typeOf(message: TypeMessage): types.DataType {
  const { decimal, string, time, yearMonthInterval, dayTimeInterval, array, map, struct, udt } = message;
  if (decimal) return types.decimalType(decimal.precision ?? 10, decimal.scale ?? 0);
  if (string) return stringType(string.collation);
  if (time) return { kind: 'time', precision: time.precision ?? types.TIME.precision };
  if (yearMonthInterval) return { kind: 'yearMonthInterval', ...span(yearMonthInterval, YEAR_MONTH_FIELDS) };
  if (dayTimeInterval) return { kind: 'dayTimeInterval', ...span(dayTimeInterval, DAY_TIME_FIELDS) };
  if (array) return types.arrayType(typeOf(array.elementType));
  if (map) return types.mapType(typeOf(map.keyType), typeOf(map.valueType));
  if (struct) return types.structType(fieldsOfSchema(message));
  if (udt) return typeOf(udt.sqlType);
  const plain = PLAIN_TYPES[Object.keys(message)[0]];
  if (plain === undefined) throw notImplemented("a type in the cluster's answer, such as GEOMETRY or GEOGRAPHY");
  return plain;
}

function stringType(collation: string | undefined): types.DataType {
  return !collation || collation === 'UTF8_BINARY' ? types.STRING : { kind: 'string', collation };
}

function span<Unit>({ startField, endField }: IntervalFields, units: readonly Unit[]): { start: Unit; end: Unit } {
  return { start: units[startField ?? 0], end: units[endField ?? units.length - 1] };
}
