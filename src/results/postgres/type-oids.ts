import * as types from '../../types/data-type.ts';
import type { Settings } from '../../types/environment.ts';

/** A row of Postgres's pg_type, with the SQL type that a parameter declared so has. */
export interface PostgresType {
  readonly oid: number;
  readonly arrayOid: number;
  /** Bytes in the binary form, or -1 where that varies. */
  readonly size: number;
  readonly sqlType: types.DataType;
}

export const POSTGRES_TYPES = {
  bool: { oid: 16, arrayOid: 1000, size: 1, sqlType: types.BOOLEAN },
  bytea: { oid: 17, arrayOid: 1001, size: -1, sqlType: types.BINARY },
  char: { oid: 18, arrayOid: 1002, size: 1, sqlType: types.STRING },
  name: { oid: 19, arrayOid: 1003, size: 64, sqlType: types.STRING },
  int8: { oid: 20, arrayOid: 1016, size: 8, sqlType: types.BIGINT },
  int2: { oid: 21, arrayOid: 1005, size: 2, sqlType: types.SMALLINT },
  int2vector: { oid: 22, arrayOid: 1006, size: -1, sqlType: types.arrayType(types.SMALLINT) },
  int4: { oid: 23, arrayOid: 1007, size: 4, sqlType: types.INT },
  text: { oid: 25, arrayOid: 1009, size: -1, sqlType: types.STRING },
  oid: { oid: 26, arrayOid: 1028, size: 4, sqlType: types.BIGINT },
  xid: { oid: 28, arrayOid: 1011, size: 4, sqlType: types.BIGINT },
  oidvector: { oid: 30, arrayOid: 1013, size: -1, sqlType: types.arrayType(types.BIGINT) },
  json: { oid: 114, arrayOid: 199, size: -1, sqlType: types.STRING },
  float4: { oid: 700, arrayOid: 1021, size: 4, sqlType: types.FLOAT },
  float8: { oid: 701, arrayOid: 1022, size: 8, sqlType: types.DOUBLE },
  bpchar: { oid: 1042, arrayOid: 1014, size: -1, sqlType: types.STRING },
  varchar: { oid: 1043, arrayOid: 1015, size: -1, sqlType: types.STRING },
  date: { oid: 1082, arrayOid: 1182, size: 4, sqlType: types.DATE },
  time: { oid: 1083, arrayOid: 1183, size: 8, sqlType: types.TIME },
  timestamp: { oid: 1114, arrayOid: 1115, size: 8, sqlType: types.TIMESTAMP_NTZ },
  timestamptz: { oid: 1184, arrayOid: 1185, size: 8, sqlType: types.TIMESTAMP },
  interval: { oid: 1186, arrayOid: 1187, size: 16, sqlType: { ...types.CALENDAR_INTERVAL, postgres: 'interval' } },
  numeric: { oid: 1700, arrayOid: 1231, size: -1, sqlType: types.decimalType(38, 18) },
  uuid: { oid: 2950, arrayOid: 2951, size: 16, sqlType: types.STRING },
  jsonb: { oid: 3802, arrayOid: 3807, size: -1, sqlType: types.STRING },
} as const satisfies Record<string, PostgresType>;

export type PostgresTypeName = keyof typeof POSTGRES_TYPES;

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

/** Postgres counts the length word of a value in its type modifiers. */
const MODIFIER_OFFSET = 4;

/** Arrays of arrays travel as JSON, because Postgres's must be rectangular. */
export function wireTypeOf(type: types.DataType): WireType {
  if (type.postgres !== undefined && Object.hasOwn(POSTGRES_TYPES, type.postgres)) {
    return { name: type.postgres as PostgresTypeName, isArray: false };
  }
  if (type.kind === 'array' && NAMES[type.element.kind] !== 'json') {
    return { name: wireTypeOf(type.element).name, isArray: true };
  }
  if (type.kind === 'string' && type.bound) {
    return { name: type.bound.kind === 'char' ? 'bpchar' : 'varchar', isArray: false };
  }
  return { name: NAMES[type.kind], isArray: false };
}

export function wireTypeByOid(oid: number): WireType | undefined {
  const found = Object.entries(POSTGRES_TYPES).find(([, type]) => type.oid === oid || type.arrayOid === oid);
  return found && { name: found[0] as PostgresTypeName, isArray: found[1].arrayOid === oid };
}

export function oidOf({ name, isArray }: WireType): number {
  return isArray ? POSTGRES_TYPES[name].arrayOid : POSTGRES_TYPES[name].oid;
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
