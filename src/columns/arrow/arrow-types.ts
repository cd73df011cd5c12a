import * as arrow from 'apache-arrow';
import { notImplemented } from '../../errors/sql-error.ts';
import * as sql from '../../types/data-type.ts';

const { DataType: Arrow, TimeUnit, IntervalUnit } = arrow;

export function arrowField({ name, type }: sql.Field): arrow.Field {
  return new arrow.Field(name, arrowTypeOf(type), true);
}

export function arrowTypeOf(type: sql.DataType): arrow.DataType {
  switch (type.kind) {
    case 'void':
      return new arrow.Null();
    case 'boolean':
      return new arrow.Bool();
    case 'tinyint':
      return new arrow.Int8();
    case 'smallint':
      return new arrow.Int16();
    case 'int':
      return new arrow.Int32();
    case 'bigint':
      return new arrow.Int64();
    case 'float':
      return new arrow.Float32();
    case 'double':
      return new arrow.Float64();
    case 'decimal':
      return new arrow.Decimal(type.scale, type.precision);
    case 'string':
      return new arrow.Utf8();
    case 'binary':
      return new arrow.Binary();
    case 'date':
      return new arrow.DateDay();
    case 'time':
      return new arrow.TimeMicrosecond();
    case 'timestamp':
      return new arrow.TimestampMicrosecond('UTC');
    case 'timestamp_ntz':
      return new arrow.TimestampMicrosecond();
    case 'yearMonthInterval':
      return new arrow.IntervalYearMonth();
    case 'dayTimeInterval':
      return new arrow.DurationMicrosecond();
    case 'calendarInterval':
      return new arrow.IntervalMonthDayNano();
    case 'variant':
      return new arrow.Struct(['value', 'metadata'].map((name) => arrowField({ name, type: sql.BINARY })));
    case 'array':
      return new arrow.List(arrowField({ name: 'element', type: type.element }));
    case 'map': {
      const key = new arrow.Field('key', arrowTypeOf(type.key), false);
      const entry = new arrow.Struct([key, arrowField({ name: 'value', type: type.value })]);
      return new arrow.Map_(new arrow.Field('entries', entry, false));
    }
    case 'struct':
      return new arrow.Struct(type.fields.map(arrowField));
  }
}

export function sqlField({ name, type }: arrow.Field): sql.Field {
  return { name, type: sqlTypeOf(type) };
}

export function sqlTypeOf(type: arrow.DataType): sql.DataType {
  if (Arrow.isDictionary(type)) return sqlTypeOf(type.dictionary);
  if (Arrow.isNull(type)) return sql.VOID;
  if (Arrow.isBool(type)) return sql.BOOLEAN;
  if (Arrow.isInt(type)) return integerType(type.isSigned ? type.bitWidth : type.bitWidth * 2);
  if (Arrow.isFloat(type)) return type.precision === arrow.Precision.DOUBLE ? sql.DOUBLE : sql.FLOAT;
  if (Arrow.isDecimal(type) && isSqlDecimal(type)) return sql.decimalType(type.precision, type.scale);
  if (Arrow.isUtf8(type) || Arrow.isLargeUtf8(type) || Arrow.isUtf8View(type)) return sql.STRING;
  if (Arrow.isBinaryView(type)) return sql.BINARY;
  if (Arrow.isBinary(type) || Arrow.isLargeBinary(type) || Arrow.isFixedSizeBinary(type)) return sql.BINARY;
  if (Arrow.isDate(type)) return sql.DATE;
  if (Arrow.isTime(type)) return sql.TIME;
  if (Arrow.isTimestamp(type)) return type.timezone ? sql.TIMESTAMP : sql.TIMESTAMP_NTZ;
  if (Arrow.isDuration(type)) return sql.DAY_TIME_INTERVAL;
  if (Arrow.isInterval(type) && type.unit === IntervalUnit.YEAR_MONTH) return sql.YEAR_MONTH_INTERVAL;
  if (Arrow.isInterval(type) && type.unit === IntervalUnit.MONTH_DAY_NANO) return sql.CALENDAR_INTERVAL;
  if (Arrow.isList(type) || Arrow.isLargeList(type) || Arrow.isFixedSizeList(type))
    return sql.arrayType(sqlTypeOf(type.valueType));
  if (Arrow.isMap(type)) return sql.mapType(sqlTypeOf(type.keyType), sqlTypeOf(type.valueType));
  if (Arrow.isStruct(type)) return sql.structType(type.children.map(sqlField));
  throw notImplemented(`the Arrow type ${type}`);
}

/** The power of ten that turns a count of each unit into microseconds. */
export const MICROS_EXPONENTS: Record<arrow.TimeUnit, number> = {
  [TimeUnit.SECOND]: 6,
  [TimeUnit.MILLISECOND]: 3,
  [TimeUnit.MICROSECOND]: 0,
  [TimeUnit.NANOSECOND]: -3,
};

function integerType(signedBits: number): sql.DataType {
  const types: Record<number, sql.DataType> = { 8: sql.TINYINT, 16: sql.SMALLINT, 32: sql.INT, 64: sql.BIGINT };
  return types[signedBits] ?? sql.decimalType(20, 0);
}

function isSqlDecimal({ bitWidth, precision, scale }: arrow.Decimal): boolean {
  return bitWidth === 128 && precision <= sql.MAX_DECIMAL_PRECISION && scale >= 0 && scale <= precision;
}
