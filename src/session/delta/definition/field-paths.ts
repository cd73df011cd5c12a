import { findByName, quoteName } from '../../../catalog/names.ts';
import { SqlError } from '../../../errors/sql-error.ts';
import type * as ast from '../../../parser/ast/index.ts';
import type { SchemaField, SchemaType } from '../../../sources/delta/table/schema.ts';

export type Fields = readonly SchemaField[];

/** No two fields of a Delta table's struct differ only in case. */
export const ANY_CASE = { caseSensitive: false };

export function requireField(fields: Fields, name: string): SchemaField {
  const field = findByName(fields, name, ANY_CASE);
  if (field === undefined)
    throw new SqlError(
      'UNRESOLVED_COLUMN.WITHOUT_SUGGESTION',
      `There is no column or field named ${quoteName([name])}.`,
    );
  return field;
}

/** Edits the fields of the struct at `path`, in which `element`, `key` and `value` lead into arrays and maps. */
export function editStruct(fields: Fields, path: readonly string[], edit: (fields: Fields) => Fields): Fields {
  if (path.length === 0) return edit(fields);
  const field = requireField(fields, path[0]);
  return fields.with(fields.indexOf(field), { ...field, type: editInside(field.type, path, edit) });
}

export function placed(fields: Fields, field: SchemaField, placement: ast.ColumnPlacement | undefined): Fields {
  if (placement === undefined) return [...fields, field];
  return fields.toSpliced(
    placement.kind === 'first' ? 0 : fields.indexOf(requireField(fields, placement.column)) + 1,
    0,
    field,
  );
}

function editInside(
  type: SchemaType,
  [name, ...rest]: readonly string[],
  edit: (fields: Fields) => Fields,
): SchemaType {
  const step = rest.at(0)?.toLowerCase();
  if (typeof type !== 'string') {
    if (type.type === 'struct') return { ...type, fields: editStruct(type.fields, rest, edit) };
    if (type.type === 'array' && step === 'element')
      return { ...type, elementType: editInside(type.elementType, rest, edit) };
    if (type.type === 'map' && step === 'key') return { ...type, keyType: editInside(type.keyType, rest, edit) };
    if (type.type === 'map' && step === 'value') return { ...type, valueType: editInside(type.valueType, rest, edit) };
  }
  throw new SqlError('DELTA_COLUMN_PATH_NOT_NESTED', `${quoteName([name])} is not a struct.`);
}
