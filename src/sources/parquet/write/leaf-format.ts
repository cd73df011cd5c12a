import { SqlError } from '../../../errors/sql-error.ts';
import type { ByteWriter } from '../../../types/byte-writer.ts';
import type { DataType, DecimalType } from '../../../types/data-type.ts';
import { typeSql } from '../../../types/type-names.ts';
import type { Value } from '../../../types/value.ts';
import { Converted, Logical, Physical, TimeUnit } from '../metadata/constants.ts';
import { bool, i8, i32, type ThriftFields, union } from './thrift-writer.ts';

/** How the values of one type are stored: as Spark does, with timestamps as 64-bit microseconds. */
export interface LeafFormat {
  readonly physical: number;
  /** Further fields of its SchemaElement. */
  readonly annotations?: ThriftFields;
  /** Writes a value as it is in statistics: PLAIN, but with no length before a byte array, and a byte for a boolean. */
  write(output: ByteWriter, value: Value): void;
}

const BOOLEAN: LeafFormat = { physical: Physical.boolean, write: (output, value) => output.byte(Number(value)) };
const INT32: LeafFormat = { physical: Physical.int32, write: (output, value) => output.int32(value as number) };
const INT64: LeafFormat = {
  physical: Physical.int64,
  write: (output, value) => output.int64(value as number | bigint),
};

export function leafFormatOf(type: DataType, columnName: string): LeafFormat {
  const micros = union(TimeUnit.micros);
  switch (type.kind) {
    case 'void':
      return { ...BOOLEAN, annotations: { 10: union(Logical.unknown) } };
    case 'boolean':
      return BOOLEAN;
    case 'tinyint':
      return annotated(INT32, Converted.int8, Logical.integer, { 1: i8(8), 2: bool(true) });
    case 'smallint':
      return annotated(INT32, Converted.int16, Logical.integer, { 1: i8(16), 2: bool(true) });
    case 'int':
    case 'yearMonthInterval':
      return INT32;
    case 'bigint':
    case 'dayTimeInterval':
      return INT64;
    case 'float':
      return { physical: Physical.float, write: (output, value) => output.float(value as number) };
    case 'double':
      return { physical: Physical.double, write: (output, value) => output.double(value as number) };
    case 'decimal':
      return decimalFormat(type);
    case 'string': {
      const text: LeafFormat = { physical: Physical.bytes, write: (output, value) => output.text(value as string) };
      return annotated(text, Converted.utf8, Logical.string);
    }
    case 'binary':
      return { physical: Physical.bytes, write: (output, value) => output.bytes(value as Uint8Array) };
    case 'date':
      return annotated(INT32, Converted.date, Logical.date);
    case 'timestamp':
      return annotated(INT64, Converted.timestampMicros, Logical.timestamp, { 1: bool(true), 2: micros });
    case 'timestamp_ntz':
      return { ...INT64, annotations: { 10: union(Logical.timestamp, { 1: bool(false), 2: micros }) } };
    case 'time':
      return { ...INT64, annotations: { 10: union(Logical.time, { 1: bool(false), 2: micros }) } };
    default:
      throw new SqlError(
        'UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE',
        `Parquet cannot hold ${columnName}, of type ${typeSql(type)}.`,
      );
  }
}

function annotated(format: LeafFormat, converted: number, logical: number, details?: ThriftFields): LeafFormat {
  return { ...format, annotations: { ...format.annotations, 6: i32(converted), 10: union(logical, details) } };
}

function decimalFormat({ precision, scale }: DecimalType): LeafFormat {
  const size = Math.ceil((precision * Math.log2(10) + 1) / 8);
  const wide: LeafFormat = {
    physical: Physical.fixedBytes,
    annotations: { 2: i32(size) },
    write: (output, value) => output.bigEndian(value as number | bigint, size),
  };
  const storage = precision <= 9 ? INT32 : precision <= 18 ? INT64 : wide;
  const annotations = { ...storage.annotations, 7: i32(scale), 8: i32(precision) };
  return annotated({ ...storage, annotations }, Converted.decimal, Logical.decimal, {
    1: i32(scale),
    2: i32(precision),
  });
}
