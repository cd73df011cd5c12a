import { SqlError } from '../../../errors/sql-error.ts';
import {
  arrayType,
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
  mapType,
  STRING,
  structType,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  VOID,
} from '../../../types/data-type.ts';
import { intervalTypeNamed } from '../../../types/type-names.ts';
import { booleanOption, type FormatOptions, refuseOption, textOption } from '../../options/format-options.ts';
import { type AvroScalar, type AvroSchema, type AvroUnion, allowsNull, invalidSchema } from './schema.ts';

const PLAIN_TYPES = {
  null: VOID,
  boolean: BOOLEAN,
  int: INT,
  long: BIGINT,
  float: FLOAT,
  double: DOUBLE,
  bytes: BINARY,
  fixed: BINARY,
  string: STRING,
};

const LOGICAL_TYPES = new Map([
  ['int date', DATE],
  ['long timestamp-millis', TIMESTAMP],
  ['long timestamp-micros', TIMESTAMP],
  ['long local-timestamp-millis', TIMESTAMP_NTZ],
  ['long local-timestamp-micros', TIMESTAMP_NTZ],
]);

/** Named types that each use another several times can spell an enormous type in a few lines. */
const MAX_TYPE_COUNT = 100_000;

/** The type that Spark reads values of the schema as. */
export function sqlTypeOf(root: AvroSchema, options: FormatOptions): DataType {
  refuseOption(options, 'recursiveFieldMaxDepth', '-1');
  let typeCount = 0;
  const convert = (schema: AvroSchema, enclosing: readonly AvroSchema[]): DataType => {
    if (enclosing.includes(schema)) throw invalidSchema('a record contains itself');
    if (++typeCount > MAX_TYPE_COUNT) throw new SqlError('VALUE_TOO_LARGE', 'The Avro schema is too large.');
    const inner = (part: AvroSchema): DataType => convert(part, [...enclosing, schema]);
    switch (schema.type) {
      case 'record':
        return structType(
          schema.fields.map((field) => ({
            name: field.name,
            type: inner(field.schema),
            notNull: !allowsNull(field.schema),
          })),
        );
      case 'enum':
        return STRING;
      case 'array':
        return arrayType(inner(schema.element));
      case 'map':
        return mapType(STRING, inner(schema.element));
      case 'union': {
        const members = membersOf(schema);
        if (!isStructUnion(schema)) return inner(members.find(isWide) ?? members[0] ?? { type: 'null' });
        return structType(
          members.map((member, index) => ({ name: memberName(member, index, options), type: inner(member) })),
        );
      }
      default:
        return scalarTypeOf(schema);
    }
  };
  return convert(root, []);
}

export function scalarTypeOf(schema: AvroScalar): DataType {
  const { type, logicalType, precision = 0, scale = 0 } = schema;
  const isDecimal = logicalType === 'decimal' && (type === 'bytes' || type === 'fixed');
  if (isDecimal && precision > MAX_DECIMAL_PRECISION) {
    throw new SqlError('DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION', `A decimal cannot have ${precision} digits.`);
  }
  if (isDecimal && precision > 0 && scale <= precision) return decimalType(precision, scale);
  return LOGICAL_TYPES.get(`${type} ${logicalType}`) ?? intervalTypeOf(schema) ?? PLAIN_TYPES[type];
}

/** The branches other than null. */
export function membersOf({ branches }: AvroUnion): AvroSchema[] {
  return branches.filter(({ type }) => type !== 'null');
}

/** Whether a union is a struct with a field for each member, rather than one type that holds them all. */
export function isStructUnion(union: AvroUnion): boolean {
  const types = membersOf(union).map(({ type }) => type);
  return types.length > 1 && !['int,long', 'double,float'].includes(types.sort().join());
}

/** The microseconds in one unit of a stored timestamp. */
export function microsPerUnit({ logicalType }: AvroScalar): number {
  return logicalType?.endsWith('timestamp-millis') ? 1000 : 1;
}

function isWide({ type }: AvroSchema): boolean {
  return type === 'long' || type === 'double';
}

function memberName(member: AvroSchema, index: number, options: FormatOptions): string {
  if (!booleanOption(options, 'enableStableIdentifiersForUnionType', false)) return `member${index}`;
  const name = ('name' in member && member.name?.split('.').at(-1)) || member.type;
  return (textOption(options, 'stableIdentifierPrefixForUnionType') ?? 'member_') + name.toLowerCase();
}

function intervalTypeOf(schema: AvroScalar): DataType | undefined {
  const interval = intervalTypeNamed(schema['spark.sql.catalyst.type'] ?? '');
  return schema.type === (interval?.kind === 'yearMonthInterval' ? 'int' : 'long') ? interval : undefined;
}
