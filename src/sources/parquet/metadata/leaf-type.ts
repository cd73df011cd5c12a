import {
  BIGINT,
  BINARY,
  BOOLEAN,
  DATE,
  type DataType,
  DOUBLE,
  decimalType,
  FLOAT,
  INT,
  MAX_DECIMAL_PRECISION,
  SMALLINT,
  STRING,
  TIME,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  TINYINT,
} from '../../../types/data-type.ts';
import { expectData } from '../../read-errors.ts';
import { Converted, Logical, Physical, TimeUnit } from './constants.ts';
import type { ThriftStruct } from './thrift-reader.ts';

/** What the values of a primitive column mean. */
export interface LeafType {
  /** The type that Spark gives the column. A decimal's precision may be more than a table can have. */
  readonly type: DataType;
  readonly unsigned?: boolean;
  /** A `TimeUnit`. */
  readonly unit?: number;
}

/** By physical type. */
const UNANNOTATED_TYPES = [BOOLEAN, INT, BIGINT, TIMESTAMP, FLOAT, DOUBLE, BINARY, BINARY];

/** For 8, 16, 32 and 64 bits. An unsigned integer takes the next wider type. */
const INTEGER_TYPES = [TINYINT, SMALLINT, INT, BIGINT, decimalType(20, 0)];

const PHYSICAL_TYPES: Partial<Record<DataType['kind'], readonly number[]>> = {
  string: [Physical.bytes, Physical.fixedBytes],
  date: [Physical.int32],
  time: [Physical.int32, Physical.int64],
  timestamp: [Physical.int64],
  timestamp_ntz: [Physical.int64],
  float: [Physical.fixedBytes],
  decimal: [Physical.int32, Physical.int64, Physical.bytes, Physical.fixedBytes],
  tinyint: [Physical.int32],
  smallint: [Physical.int32],
  int: [Physical.int32],
  bigint: [Physical.int32, Physical.int64],
};

/** From a SchemaElement. An annotation that we do not know leaves the physical type. */
export function leafTypeOf(element: ThriftStruct): LeafType {
  const physical = element.natural(1);
  expectData(physical < UNANNOTATED_TYPES.length, `the column ${element.text(4)} has an unknown type`);
  const annotated = logicalType(element.struct(10)) ?? convertedType(element);
  if (annotated === undefined) return { type: UNANNOTATED_TYPES[physical] };
  const fits = PHYSICAL_TYPES[annotated.type.kind]?.includes(physical) ?? false;
  expectData(fits, `the annotation of the column ${element.text(4)} does not suit its type`);
  return annotated;
}

export function isSupportedLeaf(type: DataType): boolean {
  return type.kind !== 'decimal' || type.precision <= MAX_DECIMAL_PRECISION;
}

function logicalType(union: ThriftStruct | undefined): LeafType | undefined {
  const details = union?.struct(union.member());
  if (union === undefined || details === undefined) return undefined;
  switch (union.member()) {
    case Logical.string:
    case Logical.enum:
    case Logical.json:
      return { type: STRING };
    case Logical.decimal:
      return decimalLeaf(details.natural(2), details.natural(1));
    case Logical.date:
      return { type: DATE };
    case Logical.time:
      return { type: TIME, unit: details.struct(2)?.member() };
    case Logical.timestamp:
      return { type: details.boolean(1) ? TIMESTAMP : TIMESTAMP_NTZ, unit: details.struct(2)?.member() };
    case Logical.integer:
      return integerLeaf(Math.log2(details.natural(1) / 8), !details.boolean(2));
    case Logical.float16:
      return { type: FLOAT };
    default:
      return undefined;
  }
}

function convertedType(element: ThriftStruct): LeafType | undefined {
  const converted = element.number(6) ?? -1;
  if (converted >= Converted.uint8 && converted <= Converted.int64) {
    return integerLeaf((converted - Converted.uint8) % 4, converted < Converted.int8);
  }
  switch (converted) {
    case Converted.utf8:
    case Converted.enum:
    case Converted.json:
      return { type: STRING };
    case Converted.decimal:
      return decimalLeaf(element.natural(8), element.number(7) ?? 0);
    case Converted.date:
      return { type: DATE };
    case Converted.timeMillis:
      return { type: TIME, unit: TimeUnit.millis };
    case Converted.timeMicros:
      return { type: TIME, unit: TimeUnit.micros };
    case Converted.timestampMillis:
      return { type: TIMESTAMP, unit: TimeUnit.millis };
    case Converted.timestampMicros:
      return { type: TIMESTAMP, unit: TimeUnit.micros };
    default:
      return undefined;
  }
}

function integerLeaf(widthIndex: number, unsigned: boolean): LeafType {
  expectData([0, 1, 2, 3].includes(widthIndex), 'an integer column has an impossible width');
  return { type: INTEGER_TYPES[unsigned ? widthIndex + 1 : widthIndex], unsigned };
}

function decimalLeaf(precision: number, scale: number): LeafType {
  expectData(precision > 0 && scale >= 0 && scale <= precision, 'a decimal column has an impossible scale');
  return { type: decimalType(precision, scale) };
}
