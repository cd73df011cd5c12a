import { SqlError } from '../../../errors/sql-error.ts';
import type { DataType, StructType } from '../../../types/data-type.ts';
import { type Exact, floorDivideExact } from '../../../types/exact.ts';
import { toSignedBytes } from '../../../types/signed-bytes.ts';
import { sameType, typeSql } from '../../../types/type-names.ts';
import { encodeUtf8 } from '../../../types/utf8.ts';
import type { MapValue, Row, Value } from '../../../types/value.ts';
import type { AvroOutput } from './binary.ts';
import {
  type AvroRecord,
  type AvroScalar,
  type AvroSchema,
  type AvroUnion,
  allowsNull,
  invalidSchema,
} from './schema.ts';
import { isStructUnion, membersOf, microsPerUnit, scalarTypeOf } from './sql-types.ts';

export type AvroEncoder = (output: AvroOutput, value: Value) => void;

/** The kinds of SQL type that can be written as each Avro type that has no logical type. */
const PLAIN_KINDS: Partial<Record<AvroScalar['type'], readonly DataType['kind'][]>> = {
  int: ['tinyint', 'smallint', 'date', 'yearMonthInterval'],
  long: ['timestamp', 'timestamp_ntz', 'dayTimeInterval'],
  string: ['string'],
};

/** Writes values of a type, NULL included, by a schema. Refuses a schema that does not suit the type. */
export function avroEncoder(type: DataType, schema: AvroSchema): AvroEncoder {
  if (schema.type === 'union') return unionEncoder(type, schema);
  if (schema.type === 'null' && type.kind === 'void') return () => undefined;
  const encode = presentEncoder(type, schema);
  return (output, value) => {
    if (value === null) throw unexpectedNull();
    encode(output, value);
  };
}

function presentEncoder(type: DataType, schema: Exclude<AvroSchema, AvroUnion>): AvroEncoder {
  switch (schema.type) {
    case 'record':
      if (type.kind !== 'struct') throw mismatch(type, schema);
      return recordEncoder(type, schema);
    case 'enum':
      if (type.kind !== 'string') throw mismatch(type, schema);
      return (output, value) => output.long(symbolIndex(schema.symbols, value as string));
    case 'array': {
      if (type.kind !== 'array') throw mismatch(type, schema);
      const encode = avroEncoder(type.element, schema.element);
      return (output, value) => output.items(value as readonly Value[], encode);
    }
    case 'map': {
      if (type.kind !== 'map' || type.key.kind !== 'string') throw mismatch(type, schema);
      const encode = avroEncoder(type.value, schema.element);
      return (output, value) =>
        output.items(value as MapValue, (_, [key, entry]) => encode(output.sized(encodeUtf8(key as string)), entry));
    }
    default:
      return scalarEncoder(type, schema);
  }
}

/** Fields are matched by name. One that the struct lacks is NULL. */
function recordEncoder({ fields }: StructType, record: AvroRecord): AvroEncoder {
  const indexes = record.fields.map(({ name }) => {
    const exact = fields.findIndex((field) => field.name === name);
    return exact >= 0 ? exact : fields.findIndex((field) => field.name.toLowerCase() === name.toLowerCase());
  });
  const unmatched = fields.find((_, index) => !indexes.includes(index));
  if (unmatched) throw invalidSchema(`it has no field "${unmatched.name}"`);
  const encoders = record.fields.map(({ name, schema }, position) => {
    const field = fields[indexes[position]];
    if (field === undefined && !allowsNull(schema)) throw invalidSchema(`there is no value for its field "${name}"`);
    return avroEncoder(field?.type ?? { kind: 'void' }, schema);
  });
  return (output, row) => {
    for (const [position, encode] of encoders.entries()) encode(output, (row as Row)[indexes[position]] ?? null);
  };
}

function unionEncoder(type: DataType, union: AvroUnion): AvroEncoder {
  const nullIndex = union.branches.findIndex((branch) => branch.type === 'null');
  const encodeNull = (output: AvroOutput): void => {
    if (nullIndex < 0) throw unexpectedNull();
    output.long(nullIndex);
  };
  if (type.kind === 'void') return encodeNull;
  const members = membersOf(union);
  const branchEncoder = (memberType: DataType, member: AvroSchema): AvroEncoder => {
    const encode = avroEncoder(memberType, member);
    return (output, value) => encode(output.long(union.branches.indexOf(member)), value);
  };
  if (!isStructUnion(union)) {
    const typeName = type.kind === 'bigint' ? 'long' : type.kind;
    const encode = branchEncoder(
      type,
      members.find((member) => member.type === typeName) ?? members[0] ?? { type: 'null' },
    );
    return (output, value) => (value === null ? encodeNull(output) : encode(output, value));
  }
  if (type.kind !== 'struct' || type.fields.length !== members.length) throw mismatch(type, union);
  const encoders = type.fields.map(({ type: memberType }, index) =>
    memberType.kind === 'void' ? encodeNull : branchEncoder(memberType, members[index]),
  );
  return (output, value) => {
    const row = (value ?? []) as Row;
    const chosen = row.findIndex((member) => member !== null);
    if (chosen < 0) encodeNull(output);
    else encoders[chosen](output, row[chosen]);
  };
}

function scalarEncoder(type: DataType, schema: AvroScalar): AvroEncoder {
  const isPlain = schema.logicalType === undefined && PLAIN_KINDS[schema.type]?.includes(type.kind);
  if (!isPlain && !sameType(type, scalarTypeOf(schema))) throw mismatch(type, schema);
  switch (schema.type) {
    case 'boolean':
      return (output, value) => output.byte(Number(value));
    case 'int':
    case 'long': {
      // Spark takes a timestamp in a long with no logical type as milliseconds.
      const factor = isPlain && type.kind.startsWith('timestamp') ? 1000 : microsPerUnit(schema);
      return (output, value) => output.long(floorDivideExact(value as Exact, factor));
    }
    case 'float':
      return (output, value) => output.float(value as number);
    case 'double':
      return (output, value) => output.double(value as number);
    case 'string':
      return (output, value) => output.sized(encodeUtf8(value as string));
    default:
      return bytesEncoder(type, schema.size);
  }
}

function bytesEncoder(type: DataType, size: number | undefined): AvroEncoder {
  return (output, value) => {
    const bytes = type.kind === 'decimal' ? toSignedBytes(value as Exact, size) : (value as Uint8Array);
    if (size === undefined) output.sized(bytes);
    else if (bytes.length === size) output.bytes(bytes);
    else throw invalidSchema(`it has room for ${size} bytes, not ${bytes.length}`);
  };
}

function symbolIndex(symbols: readonly string[], symbol: string): number {
  if (!symbols.includes(symbol)) throw invalidSchema(`its enum has no symbol "${symbol}"`);
  return symbols.indexOf(symbol);
}

function mismatch(type: DataType, schema: AvroSchema): SqlError {
  return invalidSchema(`${typeSql(type)} cannot be written as its ${schema.type}`);
}

function unexpectedNull(): SqlError {
  return new SqlError('AVRO_CANNOT_WRITE_NULL_FIELD', 'A value is NULL where the Avro schema does not allow it.');
}
