import type { PostgresTag } from './postgres/tags.ts';

/** Spark's SQL types, as plain data. `value.ts` gives the JavaScript form of each. */
export type DataType =
  | SimpleType
  | DecimalType
  | StringType
  | TimeType
  | YearMonthIntervalType
  | DayTimeIntervalType
  | ArrayType
  | MapType
  | StructType;

export type IntegralKind = 'tinyint' | 'smallint' | 'int' | 'bigint';

interface Tagged {
  /** The Postgres type that values of this type stand for, where it is not the usual one. */
  readonly postgres?: PostgresTag;
}

export interface SimpleType extends Tagged {
  readonly kind:
    | 'void'
    | 'boolean'
    | IntegralKind
    | 'float'
    | 'double'
    | 'binary'
    | 'date'
    | 'timestamp'
    | 'timestamp_ntz'
    | 'calendarInterval'
    | 'variant';
}

export interface DecimalType extends Tagged {
  readonly kind: 'decimal';
  readonly precision: number;
  readonly scale: number;
}

export interface StringType extends Tagged {
  readonly kind: 'string';
  /** A normalized name such as `UTF8_LCASE`. Absent means the default, UTF8_BINARY. */
  readonly collation?: string;
  /** Written with COLLATE UTF8_BINARY, so the default collation of a table or view does not apply. */
  readonly staysBinary?: boolean;
  /** CHAR(n) and VARCHAR(n). Only declared schemas carry this; expressions see plain strings. */
  readonly bound?: { readonly kind: 'char' | 'varchar'; readonly length: number };
}

export interface TimeType extends Tagged {
  readonly kind: 'time';
  readonly precision: number;
}

export type YearMonthField = 'year' | 'month';
export type DayTimeField = 'day' | 'hour' | 'minute' | 'second';

export interface YearMonthIntervalType extends Tagged {
  readonly kind: 'yearMonthInterval';
  readonly start: YearMonthField;
  readonly end: YearMonthField;
}

export interface DayTimeIntervalType extends Tagged {
  readonly kind: 'dayTimeInterval';
  readonly start: DayTimeField;
  readonly end: DayTimeField;
}

export interface ArrayType extends Tagged {
  readonly kind: 'array';
  readonly element: DataType;
}

export interface MapType extends Tagged {
  readonly kind: 'map';
  readonly key: DataType;
  readonly value: DataType;
}

export interface StructType extends Tagged {
  readonly kind: 'struct';
  readonly fields: readonly Field[];
}

export interface Field {
  readonly name: string;
  readonly type: DataType;
  readonly notNull?: boolean;
  readonly comment?: string;
  /** The number by which a Parquet file knows it, where a table maps its columns. */
  readonly fieldId?: number;
}

export const MAX_DECIMAL_PRECISION = 38;

export const VOID: DataType = { kind: 'void' };
export const BOOLEAN: DataType = { kind: 'boolean' };
export const TINYINT: DataType = { kind: 'tinyint' };
export const SMALLINT: DataType = { kind: 'smallint' };
export const INT: DataType = { kind: 'int' };
export const BIGINT: DataType = { kind: 'bigint' };
export const FLOAT: DataType = { kind: 'float' };
export const DOUBLE: DataType = { kind: 'double' };
export const STRING: StringType = { kind: 'string' };
export const BINARY: DataType = { kind: 'binary' };
export const DATE: DataType = { kind: 'date' };
export const TIMESTAMP: DataType = { kind: 'timestamp' };
export const TIMESTAMP_NTZ: DataType = { kind: 'timestamp_ntz' };
export const TIME: TimeType = { kind: 'time', precision: 6 };
export const YEAR_MONTH_INTERVAL: YearMonthIntervalType = { kind: 'yearMonthInterval', start: 'year', end: 'month' };
export const DAY_TIME_INTERVAL: DayTimeIntervalType = { kind: 'dayTimeInterval', start: 'day', end: 'second' };
export const CALENDAR_INTERVAL: DataType = { kind: 'calendarInterval' };
export const VARIANT: DataType = { kind: 'variant' };

export function decimalType(precision: number, scale: number): DecimalType {
  return { kind: 'decimal', precision, scale };
}

export function arrayType(element: DataType): ArrayType {
  return { kind: 'array', element };
}

export function mapType(key: DataType, value: DataType): MapType {
  return { kind: 'map', key, value };
}

export function structType(fields: readonly Field[]): StructType {
  return { kind: 'struct', fields };
}

export function fieldsOfTypes(types: Readonly<Record<string, DataType>>): Field[] {
  return Object.entries(types).map(([name, type]) => ({ name, type }));
}

export function isIntegral(type: DataType): boolean {
  return type.kind === 'int' || type.kind === 'bigint' || type.kind === 'smallint' || type.kind === 'tinyint';
}

export function isFloating(type: DataType): boolean {
  return type.kind === 'double' || type.kind === 'float';
}

export function isNumeric(type: DataType): boolean {
  return isIntegral(type) || isFloating(type) || type.kind === 'decimal';
}

export function isTimestamp(type: DataType): boolean {
  return type.kind === 'timestamp' || type.kind === 'timestamp_ntz';
}

export function isAnsiInterval(type: DataType): type is YearMonthIntervalType | DayTimeIntervalType {
  return type.kind === 'yearMonthInterval' || type.kind === 'dayTimeInterval';
}

export function childTypes(type: DataType): readonly DataType[] {
  if (type.kind === 'array') return [type.element];
  if (type.kind === 'map') return [type.key, type.value];
  if (type.kind === 'struct') return type.fields.map((field) => field.type);
  return [];
}

/** Whether `type`, or any type nested in it, passes `test`. */
export function containsType(type: DataType, test: (type: DataType) => boolean): boolean {
  return test(type) || childTypes(type).some((child) => containsType(child, test));
}

/** Replaces every type that has no children. */
export function mapLeafTypes(type: DataType, replace: (leaf: DataType) => DataType): DataType {
  if (type.kind === 'array') return { ...type, element: mapLeafTypes(type.element, replace) };
  if (type.kind === 'map') return mapType(mapLeafTypes(type.key, replace), mapLeafTypes(type.value, replace));
  if (type.kind !== 'struct') return replace(type);
  return structType(type.fields.map((field) => ({ ...field, type: mapLeafTypes(field.type, replace) })));
}

export function isOrderable(type: DataType): boolean {
  return !containsType(
    type,
    ({ kind, postgres }) => kind === 'map' || kind === 'variant' || (kind === 'calendarInterval' && !postgres),
  );
}
