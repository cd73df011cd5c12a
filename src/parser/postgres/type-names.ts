import type { TypeName } from 'libpg-query';
import { notImplemented, SqlError } from '../../errors/sql-error.ts';
import { arrayType, type DataType, decimalType, MAX_DECIMAL_PRECISION } from '../../types/data-type.ts';
import { NAMED_TYPES } from '../../types/postgres/named-types.ts';
import { fieldsOf, lastName, positionOf } from './parse-tree.ts';

/** The types of information_schema, and Spark's names that mean nothing else in Postgres. */
const SYNONYMS: ReadonlyMap<string, string> = new Map([
  ['sql_identifier', 'name'],
  ['character_data', 'varchar'],
  ['yes_or_no', 'varchar'],
  ['cardinal_number', 'int4'],
  ['string', 'text'],
]);

export function translateType(node: TypeName): DataType {
  const name = lastName(node.names);
  const isArrayName = name.startsWith('_');
  const elementName = isArrayName ? name.slice(1) : name;
  const type = NAMED_TYPES.get(SYNONYMS.get(elementName) ?? elementName);
  if (type === undefined) throw notImplemented(`the type ${name}`, { position: positionOf(node) });
  const modified = withModifiers(type, modifiersOf(node));
  return isArrayName || node.arrayBounds ? arrayType(modified) : modified;
}

export function modifiersOf({ typmods = [] }: TypeName): number[] {
  return typmods.map((modifier) => fieldsOf(modifier, 'A_Const')?.ival?.ival ?? 0);
}

function withModifiers(type: DataType, [size, scale = 0]: readonly number[]): DataType {
  if (size === undefined) return type;
  if (type.kind === 'decimal') {
    if (size > MAX_DECIMAL_PRECISION || scale > size || scale < 0) throw notImplemented(`numeric(${size}, ${scale})`);
    return decimalType(positive(size), scale);
  }
  if (type.kind !== 'string' || (type.postgres !== 'varchar' && type.postgres !== 'bpchar')) return type;
  return { ...type, bound: { kind: type.postgres === 'varchar' ? 'varchar' : 'char', length: positive(size) } };
}

function positive(size: number): number {
  if (size < 1) throw new SqlError('INVALID_ARGUMENT', 'The size of a type must be at least 1.');
  return size;
}
