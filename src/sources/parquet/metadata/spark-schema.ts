import { arrayType, type DataType, type Field, mapType, structType } from '../../../types/data-type.ts';
import { intervalTypeNamed, typeName } from '../../../types/type-names.ts';

// Spark keeps its own schema in the footer, as JSON. It says what Parquet's types cannot: intervals, collations and
// the precision of a time.

type JsonType = string | JsonContainer;

interface JsonContainer {
  type: 'array' | 'map' | 'struct';
  elementType?: JsonType;
  keyType?: JsonType;
  valueType?: JsonType;
  containsNull?: boolean;
  valueContainsNull?: boolean;
  fields?: JsonField[];
}

interface JsonField {
  name: string;
  type: JsonType;
  nullable: boolean;
  metadata?: { comment?: string; __COLLATIONS?: Collations };
}

/** By the path from the nearest struct field, such as `tags.element`. Each is a provider and a name: `icu.UNICODE`. */
type Collations = Record<string, string>;

const SPARK_NAMES: Partial<Record<DataType['kind'], string>> = {
  tinyint: 'byte',
  smallint: 'short',
  int: 'integer',
  bigint: 'long',
  string: 'string',
};

export function sparkSchemaJson(fields: readonly Field[]): string {
  return JSON.stringify(typeToJson(structType(fields), '', {}));
}

/** The columns as Parquet describes them, made more exact wherever Spark's schema agrees with them. */
export function refineBySparkSchema(fields: readonly Field[], json: string | undefined): readonly Field[] {
  if (json === undefined) return fields;
  try {
    return refineFields(fields, JSON.parse(json) as JsonContainer);
  } catch {
    // Like Spark, do without a schema that cannot be understood.
    return fields;
  }
}

function typeToJson(type: DataType, path: string, collations: Collations): JsonType {
  if (type.kind === 'struct') return { type: 'struct', fields: type.fields.map(fieldToJson) };
  if (type.kind === 'array') {
    return { type: 'array', elementType: typeToJson(type.element, `${path}.element`, collations), containsNull: true };
  }
  if (type.kind === 'map') {
    const keyType = typeToJson(type.key, `${path}.key`, collations);
    const valueType = typeToJson(type.value, `${path}.value`, collations);
    return { type: 'map', keyType, valueType, valueContainsNull: true };
  }
  if (type.kind === 'string' && type.collation) {
    collations[path] = `${type.collation.startsWith('UTF8_') ? 'spark' : 'icu'}.${type.collation}`;
  }
  return SPARK_NAMES[type.kind] ?? typeName(type);
}

function fieldToJson({ name, type, comment }: Field): JsonField {
  const collations: Collations = {};
  const jsonType = typeToJson(type, name, collations);
  const __COLLATIONS = Object.keys(collations).length > 0 ? collations : undefined;
  return { name, type: jsonType, nullable: true, metadata: { comment, __COLLATIONS } };
}

function refineFields(fields: readonly Field[], json: JsonContainer): Field[] {
  const declaredFields = new Map(json.fields?.map((field) => [field.name, field]));
  return fields.map(({ name, type }) => {
    const declared = declaredFields.get(name);
    const { comment, __COLLATIONS = {} } = declared?.metadata ?? {};
    const refined = { name, type: refineType(type, declared?.type, name, __COLLATIONS) };
    return typeof comment === 'string' ? { ...refined, comment } : refined;
  });
}

function refineType(type: DataType, json: JsonType | undefined, path: string, collations: Collations): DataType {
  if (json === undefined) return type;
  if (typeof json === 'string') return refineLeaf(type, json, Object.hasOwn(collations, path) ? collations[path] : '');
  switch (type.kind) {
    case 'array':
      return arrayType(refineType(type.element, json.elementType, `${path}.element`, collations));
    case 'map':
      return mapType(
        refineType(type.key, json.keyType, `${path}.key`, collations),
        refineType(type.value, json.valueType, `${path}.value`, collations),
      );
    case 'struct':
      return structType(refineFields(type.fields, json));
    default:
      return type;
  }
}

function refineLeaf(type: DataType, name: string, qualifiedCollation: string): DataType {
  if (name === 'void' || (name === 'variant' && type.kind === 'struct')) return { kind: name };
  if (name === 'string' && (type.kind === 'string' || type.kind === 'binary')) {
    const [, collation = 'UTF8_BINARY'] = qualifiedCollation.split('.');
    return collation === 'UTF8_BINARY' ? { kind: 'string' } : { kind: 'string', collation };
  }
  const precision = /^time\(([0-6])\)$/.exec(name)?.[1];
  if (precision && type.kind === 'time') return { kind: 'time', precision: Number(precision) };
  const interval = intervalTypeNamed(name);
  return interval && type.kind === (interval.kind === 'yearMonthInterval' ? 'int' : 'bigint') ? interval : type;
}
