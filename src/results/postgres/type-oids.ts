import {
  type BuiltinTypeName,
  baseTypeOf,
  builtinType,
  MODIFIER_OFFSET,
} from '../../functions/postgres/catalog/builtin-types.ts';
import * as types from '../../types/data-type.ts';
import type { Settings } from '../../types/environment.ts';

/** The types that travel on the wire, each with the SQL type that a parameter declared so has. */
export const SQL_TYPES = {
  bool: types.BOOLEAN,
  bytea: types.BINARY,
  char: types.STRING,
  name: types.STRING,
  int8: types.BIGINT,
  int2: types.SMALLINT,
  int2vector: types.arrayType(types.SMALLINT),
  int4: types.INT,
  text: types.STRING,
  oid: types.BIGINT,
  xid: types.BIGINT,
  oidvector: types.arrayType(types.BIGINT),
  json: types.STRING,
  float4: types.FLOAT,
  float8: types.DOUBLE,
  bpchar: types.STRING,
  varchar: types.STRING,
  date: types.DATE,
  time: types.TIME,
  timestamp: types.TIMESTAMP_NTZ,
  timestamptz: types.TIMESTAMP,
  interval: { ...types.CALENDAR_INTERVAL, postgres: 'interval' },
  numeric: types.decimalType(38, 18),
  uuid: types.STRING,
  jsonb: types.STRING,
} as const satisfies Partial<Record<BuiltinTypeName, types.DataType>>;

export type PostgresTypeName = keyof typeof SQL_TYPES;

/** A Postgres type, or a one-dimensional array of it. */
export interface WireType {
  readonly name: PostgresTypeName;
  readonly isArray: boolean;
}

const NAMES: Record<types.DataType['kind'], PostgresTypeName> = {
  void: 'text',
  boolean: 'bool',
  tinyint: 'int2',
  smallint: 'int2',
  int: 'int4',
  bigint: 'int8',
  float: 'float4',
  double: 'float8',
  decimal: 'numeric',
  string: 'text',
  binary: 'bytea',
  date: 'date',
  time: 'time',
  timestamp: 'timestamptz',
  timestamp_ntz: 'timestamp',
  yearMonthInterval: 'interval',
  dayTimeInterval: 'interval',
  calendarInterval: 'interval',
  array: 'json',
  map: 'json',
  struct: 'json',
  variant: 'json',
};

/** Arrays of arrays travel as JSON, because Postgres's must be rectangular. */
export function wireTypeOf(type: types.DataType): WireType {
  if (isWireName(type.postgres)) return { name: type.postgres, isArray: false };
  if (type.kind === 'array' && NAMES[type.element.kind] !== 'json') {
    return { name: wireTypeOf(type.element).name, isArray: true };
  }
  if (type.kind === 'string' && type.bound) {
    return { name: type.bound.kind === 'char' ? 'bpchar' : 'varchar', isArray: false };
  }
  return { name: NAMES[type.kind], isArray: false };
}

export function wireTypeByOid(oid: number): WireType | undefined {
  const base = baseTypeOf(oid);
  return isWireName(base?.name) ? { name: base.name, isArray: base.arrayOid === oid } : undefined;
}

function isWireName(name: string | undefined): name is PostgresTypeName {
  return name !== undefined && Object.hasOwn(SQL_TYPES, name);
}

export function oidOf({ name, isArray }: WireType): number {
  return builtinType(name)[isArray ? 'arrayOid' : 'oid'];
}

/** Bytes in the binary form, or -1 where that varies. */
export function sizeOf({ name, isArray }: WireType): number {
  return isArray ? -1 : builtinType(name).size;
}

export function typeModifierOf(type: types.DataType): number {
  if (type.postgres === 'numeric') return -1;
  if (type.kind === 'decimal') return (type.precision << 16) + type.scale + MODIFIER_OFFSET;
  if (type.kind === 'string' && type.bound) return type.bound.length + MODIFIER_OFFSET;
  if (type.kind === 'time') return type.precision;
  return type.kind === 'array' && wireTypeOf(type).isArray ? typeModifierOf(type.element) : -1;
}

/** Whether every column is sent as text, written as spark-sql prints it. */
export function isSparkOutput(settings: Settings): boolean {
  return settings['firesteel.output']?.trim().toLowerCase() === 'spark';
}
