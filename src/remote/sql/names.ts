import { notImplemented, type SqlError } from '../../errors/sql-error.ts';
import type { ColumnId } from '../../plan/expression.ts';
import { containsType, type DataType, type Field, mapLeafTypes, STRING } from '../../types/data-type.ts';
import { quoteIdentifier, typeSql } from '../../types/type-names.ts';
import { tagCommentSql } from '../type-tags.ts';

export function nameSql(parts: readonly string[]): string {
  return parts.map(quoteIdentifier).join('.');
}

/** Ids are unique within a query, so no column needs a qualifier. */
export function columnSql({ id }: { readonly id: ColumnId }): string {
  return `c${id}`;
}

export function isCalendarInterval({ kind }: DataType): boolean {
  return kind === 'calendarInterval';
}

/** The declarations of a new table. */
export function columnsSql(columns: readonly Field[]): string {
  const declarations = columns.map(
    ({ name, type }) => `${quoteIdentifier(name)} ${typeSql(storable(type))}${tagCommentSql(type)}`,
  );
  return `(${declarations.join(', ')})`;
}

export function storable(type: DataType): DataType {
  if (containsType(type, isCalendarInterval)) throw untranslatable('storing an interval');
  return mapLeafTypes(type, (leaf) => (leaf.kind === 'void' ? STRING : leaf));
}

export function untranslatable(feature: string): SqlError {
  return notImplemented(`${feature} in Postgres's dialect on a cluster`, {
    hint: 'Write the statement in Spark SQL, which the cluster gets as it is.',
  });
}
