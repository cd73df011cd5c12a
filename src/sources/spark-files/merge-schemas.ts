import { SqlError } from '../../errors/sql-error.ts';
import { booleanOption } from '../../functions/options/format-options.ts';
import type { DataFile } from '../../plan/file-set.ts';
import { arrayType, type DataType, decimalType, type Field, mapType, structType } from '../../types/data-type.ts';
import { booleanSetting } from '../../types/environment.ts';
import { sameType, typeSql } from '../../types/type-names.ts';
import type { FormatContext } from '../format.ts';

/** For formats whose files describe themselves: the columns of the first file or, with `mergeSchema`, of them all. */
export async function schemaOfFiles(
  format: string,
  files: readonly DataFile[],
  { options, env }: FormatContext,
  fieldsOfFile: (file: DataFile) => Promise<readonly Field[]>,
): Promise<Field[]> {
  if (files.length === 0) throw new SqlError('UNABLE_TO_INFER_SCHEMA', `Every ${format} file there is empty.`);
  const merges = booleanOption(options, 'mergeSchema', booleanSetting(env, `spark.sql.${format}.mergeSchema`, false));
  let merged: Field[] = [];
  for (const file of files) {
    const fields = await fieldsOfFile(file);
    merged = merged.length > 0 ? mergeFields(merged, fields, file.path) : [...fields];
    // A file without rows may have no columns either.
    if (!merges && merged.length > 0) break;
  }
  return merged;
}

function mergeFields(left: readonly Field[], right: readonly Field[], path: string): Field[] {
  const merged = [...left];
  for (const field of right) {
    const index = merged.findIndex(({ name }) => name.toLowerCase() === field.name.toLowerCase());
    if (index < 0) merged.push(field);
    else merged[index] = { ...merged[index], type: mergeTypes(merged[index].type, field.type, path) };
  }
  return merged;
}

function mergeTypes(left: DataType, right: DataType, path: string): DataType {
  if (sameType(left, right) || right.kind === 'void') return left;
  if (left.kind === 'void') return right;
  if (left.kind === 'struct' && right.kind === 'struct')
    return structType(mergeFields(left.fields, right.fields, path));
  if (left.kind === 'array' && right.kind === 'array') return arrayType(mergeTypes(left.element, right.element, path));
  if (left.kind === 'map' && right.kind === 'map') {
    return mapType(mergeTypes(left.key, right.key, path), mergeTypes(left.value, right.value, path));
  }
  if (left.kind === 'decimal' && right.kind === 'decimal' && left.scale === right.scale) {
    return decimalType(Math.max(left.precision, right.precision), left.scale);
  }
  throw new SqlError(
    'CANNOT_MERGE_SCHEMAS',
    `${path} has ${typeSql(right)} where earlier files have ${typeSql(left)}.`,
  );
}
