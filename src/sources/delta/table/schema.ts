import { notImplemented } from '../../../errors/sql-error.ts';
import {
  arrayType,
  type DataType,
  decimalType,
  type Field,
  mapLeafTypes,
  mapType,
  STRING,
  type StringType,
  structType,
} from '../../../types/data-type.ts';
import { intervalTypeNamed } from '../../../types/type-names.ts';

// A table's schema as its log holds it. It is kept in this form, so that a change loses nothing that we do not know.

export type SchemaType = string | ArraySchema | MapSchema | StructSchema;

interface ArraySchema {
  readonly type: 'array';
  readonly elementType: SchemaType;
  readonly containsNull: boolean;
}

interface MapSchema {
  readonly type: 'map';
  readonly keyType: SchemaType;
  readonly valueType: SchemaType;
  readonly valueContainsNull: boolean;
}

export interface StructSchema {
  readonly type: 'struct';
  readonly fields: readonly SchemaField[];
}

export interface SchemaField {
  readonly name: string;
  readonly type: SchemaType;
  readonly nullable: boolean;
  readonly metadata: Readonly<Record<string, unknown>>;
}

/** Keys of a field's metadata. */
export const FieldKey = {
  collations: '__COLLATIONS',
  comment: 'comment',
  declaredType: '__CHAR_VARCHAR_TYPE_STRING',
  default: 'CURRENT_DEFAULT',
  generation: 'delta.generationExpression',
  id: 'delta.columnMapping.id',
  identityStart: 'delta.identity.start',
  invariant: 'delta.invariants',
  physicalName: 'delta.columnMapping.physicalName',
  typeChanges: 'delta.typeChanges',
} as const;

export const PRIMITIVE_KINDS = new Map<string, DataType['kind']>([
  ['boolean', 'boolean'],
  ['byte', 'tinyint'],
  ['short', 'smallint'],
  ['integer', 'int'],
  ['long', 'bigint'],
  ['float', 'float'],
  ['double', 'double'],
  ['string', 'string'],
  ['binary', 'binary'],
  ['date', 'date'],
  ['timestamp', 'timestamp'],
  ['timestamp_ntz', 'timestamp_ntz'],
  ['variant', 'variant'],
]);

const STRING_TYPE_NAME = /\b(?:(char|varchar)\((\d+)\)|string)(?=[,>]|$)/g;

export function schemaString(fields: readonly SchemaField[]): string {
  return JSON.stringify({ type: 'struct', fields });
}

export function textOf({ metadata }: SchemaField, key: string): string | undefined {
  const value = metadata?.[key];
  return typeof value === 'string' ? value : undefined;
}

/** As SQL sees it. Spark stores CHAR and VARCHAR as strings, and notes the declared type beside them. */
export function logicalField(field: SchemaField): Field {
  if (field.metadata?.[FieldKey.collations] !== undefined) throw notImplemented('Delta tables with collations');
  const declared = [...(textOf(field, FieldKey.declaredType) ?? '').matchAll(STRING_TYPE_NAME)];
  const bounded = declared.map(([, kind, length]): StringType => {
    return kind === 'char' || kind === 'varchar' ? { ...STRING, bound: { kind, length: Number(length) } } : STRING;
  });
  const type = withStrings(dataTypeOf(field.type, logicalField), bounded);
  return { name: field.name, type, comment: textOf(field, FieldKey.comment) };
}

/** As the data files of a table with column mapping have it. */
export function mappedField(field: SchemaField, withId: boolean): Field {
  const name = textOf(field, FieldKey.physicalName) ?? field.name;
  const type = dataTypeOf(field.type, (inner) => mappedField(inner, withId));
  return { name, type, fieldId: withId ? (field.metadata[FieldKey.id] as number | undefined) : undefined };
}

/** Every field, with those of structs inside it, each after its parent. */
export function allFields(type: SchemaType): SchemaField[] {
  if (typeof type === 'string') return [];
  if (type.type === 'struct') return type.fields.flatMap((field) => [field, ...allFields(field.type)]);
  return type.type === 'array' ? allFields(type.elementType) : [type.keyType, type.valueType].flatMap(allFields);
}

/** Replaces every field, each before those inside it. */
export function mapFields(fields: readonly SchemaField[], map: (field: SchemaField) => SchemaField): SchemaField[] {
  const inside = (type: SchemaType): SchemaType => {
    if (typeof type === 'string') return type;
    if (type.type === 'struct') return { ...type, fields: mapFields(type.fields, map) };
    if (type.type === 'array') return { ...type, elementType: inside(type.elementType) };
    return { ...type, keyType: inside(type.keyType), valueType: inside(type.valueType) };
  };
  return fields.map((field) => {
    const mapped = map(field);
    return { ...mapped, type: inside(mapped.type) };
  });
}

function dataTypeOf(type: SchemaType, fieldOf: (field: SchemaField) => Field): DataType {
  if (typeof type === 'string') return primitiveType(type);
  if (type.type === 'struct') return structType(type.fields.map(fieldOf));
  if (type.type === 'array') return arrayType(dataTypeOf(type.elementType, fieldOf));
  if (type.type === 'map') return mapType(dataTypeOf(type.keyType, fieldOf), dataTypeOf(type.valueType, fieldOf));
  throw notImplemented('Delta tables with user-defined types');
}

function primitiveType(name: string): DataType {
  const kind = name === 'void' ? name : PRIMITIVE_KINDS.get(name);
  if (kind !== undefined) return { kind } as DataType;
  const decimal = /^decimal(?:\(\s*(\d+)\s*,\s*(\d+)\s*\))?$/.exec(name);
  const type = decimal ? decimalType(Number(decimal[1] ?? 10), Number(decimal[2] ?? 0)) : intervalTypeNamed(name);
  if (type === undefined) throw notImplemented(`Delta tables with the type ${name}`);
  return type;
}

/** Takes the replacements for the strings in a type, in order, from the front of `strings`. */
function withStrings(type: DataType, strings: StringType[]): DataType {
  if (strings.length === 0) return type;
  return mapLeafTypes(type, (leaf) => (leaf.kind === 'string' ? (strings.shift() ?? leaf) : leaf));
}
