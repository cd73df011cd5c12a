import { notImplemented } from '../../../errors/sql-error.ts';
import {
  arrayType,
  type DataType,
  decimalType,
  type Field,
  MAX_DECIMAL_PRECISION,
  mapType,
  type SimpleType,
  structType,
  TIMESTAMP_NTZ,
} from '../../../types/data-type.ts';
import { intervalTypeNamed } from '../../../types/type-names.ts';
import { expectData } from '../../read-errors.ts';
import { PairField, SPARK_TYPE_ATTRIBUTE, TYPE_KINDS, TypeField, type TypeKind } from './constants.ts';
import type { Message } from './protobuf.ts';

const MAX_DEPTH = 200;
/** What Hive 0.11 meant by a decimal with no precision. */
const UNSIZED_DECIMAL = decimalType(38, 10);

/** A column, or a part of one. Plain data. */
export interface TypeNode {
  /** Streams and statistics go by this. */
  readonly id: number;
  readonly name: string;
  readonly kind: TypeKind;
  /** The type that Spark reads it as. */
  readonly type: DataType;
  readonly children: readonly TypeNode[];
}

const SCALAR_KINDS: Partial<Record<TypeKind, SimpleType['kind'] | 'string'>> = {
  boolean: 'boolean',
  byte: 'tinyint',
  short: 'smallint',
  int: 'int',
  long: 'bigint',
  float: 'float',
  double: 'double',
  string: 'string',
  varchar: 'string',
  char: 'string',
  binary: 'binary',
  date: 'date',
  timestamp: 'timestamp',
  instant: 'timestamp',
};

/** The file's columns. A file of bare values has one, named `value`. */
export function readColumns(types: readonly Message[]): readonly TypeNode[] {
  let nextId = 0;
  const readNode = (id: number, name: string, depth: number): TypeNode => {
    expectData(id === nextId++ && id < types.length && depth < MAX_DEPTH, 'its types do not form a tree');
    const message = types[id];
    const kind = TYPE_KINDS.at(message.natural(TypeField.kind));
    if (kind === undefined) throw notImplemented(`ORC's type number ${message.natural(TypeField.kind)}`);
    const names = message.texts(TypeField.names);
    const childIds = message.naturals(TypeField.children);
    expectData(childIds.length === childCount(kind, names, childIds), 'a type has the wrong number of parts');
    const children = childIds.map((child, index) => readNode(child, names[index] ?? `member${index}`, depth + 1));
    return { id, name, kind, type: notedType(kind, message) ?? sqlType(kind, message, children), children };
  };
  const root = readNode(0, 'value', 0);
  return root.kind === 'struct' ? root.children : [root];
}

export function fieldsOf(nodes: readonly TypeNode[]): Field[] {
  return nodes.map(({ name, type }) => ({ name, type }));
}

export function findColumn(nodes: readonly TypeNode[], name: string, caseSensitive: boolean): TypeNode | undefined {
  const exact = nodes.find((node) => node.name === name);
  return exact ?? (caseSensitive ? undefined : nodes.find((node) => node.name.toLowerCase() === name.toLowerCase()));
}

export function withDescendants(node: TypeNode): TypeNode[] {
  return [node, ...node.children.flatMap(withDescendants)];
}

function childCount(kind: TypeKind, names: readonly string[], childIds: readonly number[]): number {
  if (kind === 'struct') return names.length;
  if (kind === 'union') return childIds.length;
  return kind === 'map' ? 2 : Number(kind === 'list');
}

function notedType(kind: TypeKind, message: Message): DataType | undefined {
  const note = message.messages(TypeField.attributes).find((pair) => pair.text(PairField.key) === SPARK_TYPE_ATTRIBUTE);
  const name = note?.text(PairField.value) ?? '';
  if (kind === 'long' && name === 'timestamp_ntz') return TIMESTAMP_NTZ;
  const interval = intervalTypeNamed(name);
  return kind === (interval?.kind === 'yearMonthInterval' ? 'int' : 'long') ? interval : undefined;
}

function sqlType(kind: TypeKind, message: Message, children: readonly TypeNode[]): DataType {
  const scalarKind = SCALAR_KINDS[kind];
  if (scalarKind !== undefined) return { kind: scalarKind };
  if (kind === 'list') return arrayType(children[0].type);
  if (kind === 'map') return mapType(children[0].type, children[1].type);
  // Spark refuses a union. We read it as Spark reads Avro's: a struct in which one field is set.
  if (kind !== 'decimal') return structType(fieldsOf(children));
  const precision = message.natural(TypeField.precision);
  const scale = message.natural(TypeField.scale);
  if (precision === 0) return UNSIZED_DECIMAL;
  expectData(precision <= MAX_DECIMAL_PRECISION && scale <= precision, 'a decimal has an impossible size');
  return decimalType(precision, scale);
}
