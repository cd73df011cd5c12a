import { SqlError } from '../../../errors/sql-error.ts';
import type { DataType, DecimalType } from '../../../types/data-type.ts';
import { typeName, typeSql } from '../../../types/type-names.ts';

/** Which parts of a value can be NULL. A part that is not listed can be, unless it is a field declared NOT NULL. */
export interface Nullability {
  readonly isNullable: boolean;
  /** For each field of a struct; or one, for the items of an array or the values of a map. */
  readonly parts?: readonly Nullability[];
}

interface Place {
  readonly name: string;
  readonly namespace: string;
}

const SIMPLE_SCHEMAS: Partial<Record<DataType['kind'], unknown>> = {
  void: 'null',
  boolean: 'boolean',
  tinyint: 'int',
  smallint: 'int',
  int: 'int',
  bigint: 'long',
  float: 'float',
  double: 'double',
  string: 'string',
  binary: 'bytes',
  date: { type: 'int', logicalType: 'date' },
  timestamp: { type: 'long', logicalType: 'timestamp-micros' },
  timestamp_ntz: { type: 'long', logicalType: 'local-timestamp-micros' },
};

const NULLABLE: Nullability = { isNullable: true };

/** The JSON of the schema that Spark writes values of a type with, when it is given none. */
export function defaultAvroSchema(type: DataType, nullability: Nullability): string {
  return JSON.stringify(schemaOf(type, nullability, { name: 'topLevelRecord', namespace: '' }));
}

function schemaOf(type: DataType, { isNullable, parts = [] }: Nullability, place: Place): unknown {
  const schema = SIMPLE_SCHEMAS[type.kind] ?? compoundSchemaOf(type, parts, place);
  return isNullable && type.kind !== 'void' ? [schema, 'null'] : schema;
}

function compoundSchemaOf(type: DataType, parts: readonly Nullability[], place: Place): unknown {
  const namespace = [place.namespace, place.name].filter(Boolean).join('.');
  switch (type.kind) {
    case 'decimal': {
      const { precision, scale } = type;
      return { type: 'fixed', name: 'fixed', namespace, size: sizeOf(type), logicalType: 'decimal', precision, scale };
    }
    case 'yearMonthInterval':
    case 'dayTimeInterval':
      return { type: type.kind === 'dayTimeInterval' ? 'long' : 'int', 'spark.sql.catalyst.type': typeName(type) };
    case 'array':
      return { type: 'array', items: schemaOf(type.element, parts[0] ?? NULLABLE, place) };
    case 'map':
      return { type: 'map', values: schemaOf(type.value, parts[0] ?? NULLABLE, place) };
    case 'struct': {
      const fields = type.fields.map(({ name, type: fieldType, notNull }, index) => ({
        name,
        type: schemaOf(fieldType, parts[index] ?? { isNullable: !notNull }, { name, namespace }),
      }));
      return { type: 'record', name: place.name, namespace: place.namespace || undefined, fields };
    }
    default:
      throw new SqlError('UNSUPPORTED_DATATYPE', `Avro has no type for ${typeSql(type)}.`);
  }
}

/** The fewest bytes that hold every value of the type, with its sign. */
function sizeOf({ precision }: DecimalType): number {
  return Math.ceil((precision * Math.log2(10) + 1) / 8);
}
