import { notImplemented, SqlError } from '../../../errors/sql-error.ts';
import { containsType, type DataType, type Field } from '../../../types/data-type.ts';
import { typeName, typeSql } from '../../../types/type-names.ts';
import { FieldKey, PRIMITIVE_KINDS, type SchemaField, type SchemaType } from '../table/schema.ts';

const NAMES_BY_KIND = new Map([...PRIMITIVE_KINDS].map(([name, kind]) => [kind, name]));

export function newField({ name, type, notNull, comment }: Field, defaultText?: string): SchemaField {
  const metadata = {
    [FieldKey.comment]: comment,
    [FieldKey.declaredType]: declaredTypeText(type),
    [FieldKey.default]: defaultText,
  };
  return { name, type: schemaType(type, name), nullable: !notNull, metadata };
}

/** For a column that a query gives, whose later values may well be NULL. */
export function nullableField(field: Field): SchemaField {
  return newField(nullable(field));
}

/** Present for a type with CHAR or VARCHAR in it. */
function declaredTypeText(type: DataType): string | undefined {
  return containsType(type, (part) => part.kind === 'string' && part.bound !== undefined) ? typeName(type) : undefined;
}

export function schemaType(type: DataType, column: string): SchemaType {
  switch (type.kind) {
    case 'struct':
      return { type: 'struct', fields: type.fields.map((field) => newField(field)) };
    case 'array':
      return { type: 'array', elementType: schemaType(type.element, column), containsNull: true };
    case 'map':
      return {
        type: 'map',
        keyType: schemaType(type.key, column),
        valueType: schemaType(type.value, column),
        valueContainsNull: true,
      };
    case 'decimal':
      return typeName(type);
    default:
      return primitiveName(type, column);
  }
}

function primitiveName(type: DataType, column: string): string {
  if (type.kind === 'string' && type.collation !== undefined) throw notImplemented('collations in Delta tables');
  const name = NAMES_BY_KIND.get(type.kind);
  if (name !== undefined) return name;
  throw new SqlError('DELTA_UNSUPPORTED_DATA_TYPES', `A Delta table cannot hold ${column}, of type ${typeSql(type)}.`);
}

function nullable(field: Field): Field {
  const inside = (type: DataType): DataType => {
    if (type.kind === 'struct') return { ...type, fields: type.fields.map(nullable) };
    if (type.kind === 'array') return { ...type, element: inside(type.element) };
    return type.kind === 'map' ? { ...type, key: inside(type.key), value: inside(type.value) } : type;
  };
  return { ...field, type: inside(field.type), notNull: false };
}
