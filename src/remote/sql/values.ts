import { jsonWriter } from '../../functions/postgres/json/to-json.ts';
import { BIGINT, type DataType, INT, mapLeafTypes, STRING, structType } from '../../types/data-type.ts';
import { formatTime, formatTimestampNtz } from '../../types/datetime/format.ts';
import type { Environment } from '../../types/environment.ts';
import type { Exact } from '../../types/exact.ts';
import { formatDecimal, formatDouble, formatFloat } from '../../types/number-text.ts';
import { typeSql } from '../../types/type-names.ts';
import type { MapValue, Row, Value } from '../../types/value.ts';
import type { Argument } from '../messages.ts';
import { isCalendarInterval } from './names.ts';

/**
 * Spark cannot compare or scale its own interval of months, days and time, so a translated query holds one as this
 * struct. Its value has the same form as an interval's.
 */
export const INTERVAL_PARTS = structType([
  { name: 'm', type: INT },
  { name: 'd', type: INT },
  { name: 'u', type: BIGINT },
]);

export const MICROSECOND = "INTERVAL '0.000001' SECOND";

/** An escaped `$` cannot start a variable. */
export function stringSql(text: string): string {
  return `'${text.replace(/['\\]/g, '\\$&').replaceAll('${', '\\u0024{')}'`;
}

export function castSql(sql: string, type: DataType): string {
  const plain = (leaf: DataType): DataType => (leaf.kind === 'string' ? { ...leaf, bound: undefined } : leaf);
  return `CAST(${sql} AS ${typeSql(mapLeafTypes(type, plain))})`;
}

/** The type that stands for this one in a translated query. */
export function carriedType(type: DataType): DataType {
  return mapLeafTypes(type, (leaf) => (isCalendarInterval(leaf) ? INTERVAL_PARTS : leaf));
}

/** Writes constants of any type as Spark SQL. Where it binds, the SQL holds only markers, and `args` the data. */
export class ValueWriter {
  readonly args: Record<string, Argument> = {};
  private readonly env: Environment;
  private readonly binds: boolean;
  private count = 0;

  constructor(env: Environment, binds: boolean) {
    this.env = env;
    this.binds = binds;
  }

  write(value: Value, type: DataType): string {
    if (value === null) return type.kind === 'void' ? 'NULL' : this.nullOf(type);
    switch (type.kind) {
      case 'boolean':
      case 'int':
        return this.atom(value as boolean | number);
      case 'string':
        return type.collation ? castSql(this.atom(String(value)), type) : this.atom(String(value));
      case 'binary':
        return `unhex(${this.atom(Buffer.from(value as Uint8Array).toString('hex'))})`;
      case 'date':
        return `date_from_unix_date(${this.atom(value as number)})`;
      case 'timestamp':
        return `timestamp_micros(${this.write(value, BIGINT)})`;
      case 'yearMonthInterval':
        return castSql(`make_ym_interval(0, ${this.atom(value as number)})`, type);
      case 'dayTimeInterval':
        return castSql(`${MICROSECOND} * ${this.write(value, BIGINT)}`, type);
      case 'calendarInterval':
        return this.calendarInterval(value as readonly Exact[]);
      case 'variant':
        return `parse_json(${this.atom(jsonWriter(type, this.env)(value))})`;
      case 'array':
      case 'map':
      case 'struct':
        return castSql(this.collection(value as Row, type), type);
      default:
        return castSql(this.atom(textOf(value as Exact, type)), type);
    }
  }

  private nullOf(type: DataType): string {
    return isCalendarInterval(type) ? 'make_interval(NULL)' : castSql('NULL', type);
  }

  private collection(items: Row, type: DataType): string {
    if (type.kind === 'array') return `array(${items.map((item) => this.write(item, type.element)).join(', ')})`;
    if (type.kind === 'struct') {
      return `struct(${type.fields.map((field, at) => this.write(items[at], field.type)).join(', ')})`;
    }
    const [keyType, valueType] = type.kind === 'map' ? [type.key, type.value] : [STRING, STRING];
    const entries = (items as MapValue).flatMap(([key, value]) => [
      this.write(key, keyType),
      this.write(value, valueType),
    ]);
    return `map(${entries.join(', ')})`;
  }

  private calendarInterval([months, days, micros]: readonly Exact[]): string {
    const seconds = `CAST(${this.atom(formatDecimal(micros, 6))} AS DECIMAL(18, 6))`;
    return `make_interval(0, ${this.atom(Number(months))}, 0, ${this.atom(Number(days))}, 0, 0, ${seconds})`;
  }

  private atom(value: Argument): string {
    if (!this.binds) {
      if (typeof value === 'string') return stringSql(value);
      return typeof value === 'number' && value < 0 ? `(${value})` : String(value);
    }
    const name = `p${++this.count}`;
    this.args[name] = value;
    return `:${name}`;
  }
}

function textOf(value: Exact, type: DataType): string {
  if (type.kind === 'decimal') return formatDecimal(value, type.scale);
  if (type.kind === 'double') return formatDouble(Number(value));
  if (type.kind === 'float') return formatFloat(Number(value));
  if (type.kind === 'time') return formatTime(Number(value));
  return type.kind === 'timestamp_ntz' ? formatTimestampNtz(value) : String(value);
}
