import { SqlError } from '../../../errors/sql-error.ts';
import {
  childTypes,
  type DataType,
  type Field,
  isAnsiInterval,
  isTimestamp,
  structType,
} from '../../../types/data-type.ts';
import { typeName, typeSql } from '../../../types/type-names.ts';
import { PairField, SPARK_TYPE_ATTRIBUTE, TYPE_KINDS, TypeField, type TypeKind } from '../metadata/constants.ts';
import { encodeMessage } from '../metadata/protobuf.ts';
import type { TypeNode } from '../metadata/type-tree.ts';

const STORED_KINDS: Partial<Record<DataType['kind'], TypeKind>> = {
  boolean: 'boolean',
  tinyint: 'byte',
  smallint: 'short',
  int: 'int',
  yearMonthInterval: 'int',
  bigint: 'long',
  dayTimeInterval: 'long',
  timestamp_ntz: 'long',
  float: 'float',
  double: 'double',
  decimal: 'decimal',
  string: 'string',
  binary: 'binary',
  date: 'date',
  // Spark writes a plain timestamp, whose meaning depends on the reading machine's time zone. It reads this too.
  timestamp: 'instant',
  array: 'list',
  map: 'map',
  struct: 'struct',
};

export function rootNodeOf(schema: readonly Field[]): TypeNode {
  let nextId = 0;
  const nodeOf = (name: string, type: DataType): TypeNode => {
    const kind = STORED_KINDS[type.kind];
    if (kind === undefined) {
      throw new SqlError('UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE', `ORC has no type for ${typeSql(type)}.`);
    }
    const id = nextId++;
    const names = type.kind === 'struct' ? type.fields.map((field) => field.name) : [];
    return {
      id,
      name,
      kind,
      type,
      children: childTypes(type).map((child, index) => nodeOf(names[index] ?? '', child)),
    };
  };
  return nodeOf('', structType(schema));
}

export function encodeType({ kind, type, children }: TypeNode): Uint8Array {
  const note = { [PairField.key]: SPARK_TYPE_ATTRIBUTE, [PairField.value]: typeName(type) };
  return encodeMessage({
    [TypeField.kind]: TYPE_KINDS.indexOf(kind),
    [TypeField.children]: children.map(({ id }) => id),
    [TypeField.names]: kind === 'struct' ? children.map(({ name }) => name) : undefined,
    [TypeField.precision]: type.kind === 'decimal' ? type.precision : undefined,
    [TypeField.scale]: type.kind === 'decimal' ? type.scale : undefined,
    [TypeField.attributes]: isAnsiInterval(type) || isTimestamp(type) ? encodeMessage(note) : undefined,
  });
}
