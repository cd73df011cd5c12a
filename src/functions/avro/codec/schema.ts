import { SqlError } from '../../../errors/sql-error.ts';

export type AvroSchema = AvroScalar | AvroRecord | AvroEnum | AvroCollection | AvroUnion;

const PRIMITIVES = ['null', 'boolean', 'int', 'long', 'float', 'double', 'bytes', 'string'] as const;

export interface AvroScalar {
  readonly type: (typeof PRIMITIVES)[number] | 'fixed';
  /** Only a `fixed` has a name and a size. */
  readonly name?: string;
  readonly size?: number;
  readonly logicalType?: string;
  readonly precision?: number;
  readonly scale?: number;
  /** Where Spark notes that a number is an interval. */
  readonly 'spark.sql.catalyst.type'?: string;
}

export interface AvroRecord {
  readonly type: 'record';
  readonly name: string;
  /** May lead back to the record itself. */
  readonly fields: { readonly name: string; readonly schema: AvroSchema }[];
}

export interface AvroEnum {
  readonly type: 'enum';
  readonly name: string;
  readonly symbols: readonly string[];
}

export interface AvroCollection {
  readonly type: 'array' | 'map';
  readonly element: AvroSchema;
}

export interface AvroUnion {
  readonly type: 'union';
  readonly branches: readonly AvroSchema[];
}

type JsonObject = Readonly<Record<string, unknown>>;

export function parseAvroSchema(json: string): AvroSchema {
  try {
    return new SchemaReader().read(JSON.parse(json), '');
  } catch (thrown) {
    throw thrown instanceof SyntaxError ? invalidSchema('it is not JSON') : thrown;
  }
}

export function invalidSchema(reason: string): SqlError {
  return new SqlError('INVALID_ARGUMENT', `The Avro schema cannot be used: ${reason}.`);
}

export function allowsNull(schema: AvroSchema): boolean {
  return schema.type === 'null' || (schema.type === 'union' && schema.branches.some(allowsNull));
}

class SchemaReader {
  private readonly named = new Map<string, AvroSchema>();

  read(json: unknown, namespace: string): AvroSchema {
    if (Array.isArray(json)) return this.union(json, namespace);
    if (typeof json === 'string') return this.reference(json, namespace);
    const definition = asObject(json);
    const type = textAt(definition, 'type');
    switch (type) {
      case 'record':
      case 'error':
        return this.record(definition, namespace);
      case 'enum': {
        const symbols = listAt(definition, 'symbols').map(String);
        return this.define({ type, name: fullName(definition, namespace), symbols });
      }
      case 'fixed': {
        const size = countAt(definition, 'size');
        if (size === undefined) throw invalidSchema('a fixed has no size');
        return this.define({ type, name: fullName(definition, namespace), size, ...annotationsOf(definition) });
      }
      case 'array':
      case 'map':
        return { type, element: this.read(definition[type === 'array' ? 'items' : 'values'], namespace) };
      default:
        return isPrimitive(type) ? { type, ...annotationsOf(definition) } : this.reference(type, namespace);
    }
  }

  private reference(name: string, namespace: string): AvroSchema {
    if (isPrimitive(name)) return { type: name };
    const schema = this.named.get(`${namespace}.${name}`) ?? this.named.get(name);
    if (schema === undefined) throw invalidSchema(`the type "${name}" is not defined`);
    return schema;
  }

  private union(json: readonly unknown[], namespace: string): AvroUnion {
    const branches = json.map((branch) => this.read(branch, namespace));
    const names = new Set(branches.map((branch) => ('name' in branch ? branch.name : branch.type)));
    if (names.has('union') || names.size < branches.length)
      throw invalidSchema('a union holds a union, or a type twice');
    return { type: 'union', branches };
  }

  private record(definition: JsonObject, outerNamespace: string): AvroRecord {
    const record = this.define<AvroRecord>({ type: 'record', name: fullName(definition, outerNamespace), fields: [] });
    const namespace = record.name.split('.').slice(0, -1).join('.');
    for (const field of listAt(definition, 'fields').map(asObject)) {
      record.fields.push({ name: textAt(field, 'name'), schema: this.read(field.type, namespace) });
    }
    const names = new Set(record.fields.map(({ name }) => name));
    if (names.size < record.fields.length) throw invalidSchema(`"${record.name}" has a field twice`);
    return record;
  }

  private define<Schema extends AvroSchema>(schema: Schema & { name: string }): Schema {
    if (this.named.has(schema.name)) throw invalidSchema(`"${schema.name}" is defined twice`);
    this.named.set(schema.name, schema);
    return schema;
  }
}

function isPrimitive(name: string): name is (typeof PRIMITIVES)[number] {
  return (PRIMITIVES as readonly string[]).includes(name);
}

function fullName(definition: JsonObject, outerNamespace: string): string {
  const name = textAt(definition, 'name');
  const namespace = optionalTextAt(definition, 'namespace') ?? outerNamespace;
  return name.includes('.') || namespace === '' ? name : `${namespace}.${name}`;
}

function annotationsOf(definition: JsonObject): Omit<AvroScalar, 'type' | 'name' | 'size'> {
  return {
    logicalType: optionalTextAt(definition, 'logicalType'),
    precision: countAt(definition, 'precision'),
    scale: countAt(definition, 'scale'),
    'spark.sql.catalyst.type': optionalTextAt(definition, 'spark.sql.catalyst.type'),
  };
}

function asObject(json: unknown): JsonObject {
  if (typeof json !== 'object' || json === null) throw invalidSchema('a type or field is missing');
  return json as JsonObject;
}

function optionalTextAt(definition: JsonObject, key: string): string | undefined {
  const value = definition[key];
  return typeof value === 'string' ? value : undefined;
}

function textAt(definition: JsonObject, key: string): string {
  const text = optionalTextAt(definition, key);
  if (text === undefined) throw invalidSchema(`"${key}" must be a string`);
  return text;
}

function countAt(definition: JsonObject, key: string): number | undefined {
  const value = definition[key];
  return typeof value === 'number' && Number.isInteger(value) && value >= 0 ? value : undefined;
}

function listAt(definition: JsonObject, key: string): readonly unknown[] {
  const value = definition[key];
  if (!Array.isArray(value)) throw invalidSchema(`"${key}" must be a list`);
  return value;
}
