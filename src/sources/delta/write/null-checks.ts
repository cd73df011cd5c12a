import type { Column } from '../../../columns/column.ts';
import { columnReader } from '../../../columns/column-reader.ts';
import { SqlError } from '../../../errors/sql-error.ts';
import type { MapEntry, Row, Value } from '../../../types/value.ts';
import type { DeltaColumn } from '../table/layout.ts';
import type { SchemaType } from '../table/schema.ts';

type ValueCheck = (value: Value) => void;
export type ColumnCheck = (column: Column, length: number) => void;

export function nullViolation(path: string): SqlError {
  return new SqlError('DELTA_NOT_NULL_CONSTRAINT_VIOLATED', `A row has NULL for ${path}, which is NOT NULL.`);
}

/** Enforces NOT NULL on a column, and on whatever is inside it. */
export function nullCheck({ name, type, definition }: DeltaColumn): ColumnCheck {
  const checkInside = insideCheck(definition.type, name);
  return (column, length) => {
    if (!definition.nullable && column.nulls?.subarray(0, length).includes(1)) throw nullViolation(name);
    if (checkInside === undefined) return;
    const read = columnReader(column, type);
    for (let row = 0; row < length; row++) checkInside(read(row));
  };
}

function valueCheck(type: SchemaType, nullable: boolean, path: string): ValueCheck | undefined {
  const checkInside = insideCheck(type, path);
  if (nullable) return checkInside;
  return (value) => {
    if (value === null) throw nullViolation(path);
    checkInside?.(value);
  };
}

/** As in Spark, the fields of a struct that is NULL count as NULL. */
function insideCheck(type: SchemaType, path: string): ValueCheck | undefined {
  if (typeof type === 'string') return undefined;
  if (type.type === 'struct') {
    const checks = type.fields.map((field) => valueCheck(field.type, field.nullable, `${path}.${field.name}`));
    if (checks.every((check) => check === undefined)) return undefined;
    return (value) => {
      for (const [index, check] of checks.entries()) check?.((value as Row | null)?.[index] ?? null);
    };
  }
  const check =
    type.type === 'array'
      ? valueCheck(type.elementType, type.containsNull, `${path}.element`)
      : valueCheck(type.valueType, type.valueContainsNull, `${path}.value`);
  if (check === undefined) return undefined;
  return (value) => {
    for (const element of (value ?? []) as Row) check(type.type === 'array' ? element : (element as MapEntry)[1]);
  };
}
