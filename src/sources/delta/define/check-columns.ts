import { SqlError } from '../../../errors/sql-error.ts';
import { typeSql } from '../../../types/type-names.ts';
import type { TableLayout } from '../table/layout.ts';
import { Property } from '../table/properties.ts';
import { allFields, type SchemaField, type SchemaType } from '../table/schema.ts';

/** Spark's Parquet files cannot have these in a name. */
const UNSTORABLE_CHARACTER = /[ ,;{}()\n\t=]/;
const UNPARTITIONABLE = ['array', 'map', 'struct', 'variant'];

export function checkColumnNames(fields: readonly SchemaField[], isMapped: boolean): void {
  const schema: SchemaType = { type: 'struct', fields };
  for (const siblings of structsIn(schema)) {
    if (siblings.length === 0)
      throw new SqlError('DELTA_EMPTY_DATA', 'A Delta table, and each struct in it, needs a column.');
    const names = siblings.map(({ name }) => name.toLowerCase());
    const twice = names.find((name, index) => names.indexOf(name) !== index);
    if (twice !== undefined)
      throw new SqlError('DELTA_DUPLICATE_COLUMNS_FOUND', `Two columns would be named \`${twice}\`.`);
  }
  const odd = isMapped ? undefined : allFields(schema).find(({ name }) => UNSTORABLE_CHARACTER.test(name));
  if (odd === undefined) return;
  throw new SqlError(
    'DELTA_INVALID_CHARACTERS_IN_COLUMN_NAMES',
    `The name \`${odd.name}\` has a blank or one of ,;{}()=.`,
    {
      hint: `Name the column otherwise, or set the table's property ${Property.columnMapping} to name.`,
    },
  );
}

export function checkPartitioning({ dataColumns, partitionColumns }: TableLayout): void {
  if (dataColumns.length === 0) {
    throw new SqlError('ALL_PARTITION_COLUMNS_NOT_ALLOWED', 'A table needs a column that is not a partition column.');
  }
  const refused = partitionColumns.find(({ type }) => UNPARTITIONABLE.includes(type.kind));
  if (refused === undefined) return;
  const sentence = `The partition column ${refused.name} cannot have the type ${typeSql(refused.type)}.`;
  throw new SqlError('DELTA_INVALID_PARTITION_COLUMN_TYPE', sentence);
}

function structsIn(type: SchemaType): (readonly SchemaField[])[] {
  if (typeof type === 'string') return [];
  if (type.type === 'struct') return [type.fields, ...type.fields.flatMap((field) => structsIn(field.type))];
  return type.type === 'array' ? structsIn(type.elementType) : [type.keyType, type.valueType].flatMap(structsIn);
}
