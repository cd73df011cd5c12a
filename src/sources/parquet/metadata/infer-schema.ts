import { SqlError } from '../../../errors/sql-error.ts';
import { booleanOption } from '../../../functions/options/format-options.ts';
import type { DataFile } from '../../../plan/file-set.ts';
import {
  arrayType,
  type DataType,
  decimalType,
  type Field,
  mapType,
  STRING,
  structType,
  VARIANT,
} from '../../../types/data-type.ts';
import { booleanSetting, type Environment } from '../../../types/environment.ts';
import { sameType, typeSql } from '../../../types/type-names.ts';
import type { FormatContext } from '../../format.ts';
import { SparkKey } from './constants.ts';
import { loadFooter } from './footer.ts';
import { isSupportedLeaf } from './leaf-type.ts';
import type { SchemaNode } from './schema-tree.ts';
import { refineBySparkSchema } from './spark-schema.ts';

/** The columns of the first file or, with `mergeSchema`, of them all. */
export async function inferSchema(files: readonly DataFile[], context: FormatContext): Promise<Field[]> {
  const { env, options, storage } = context;
  if (files.length === 0) throw new SqlError('UNABLE_TO_INFER_SCHEMA', 'Every Parquet file there is empty.');
  const merges = booleanOption(options, 'mergeSchema', booleanSetting(env, 'spark.sql.parquet.mergeSchema', false));
  let merged: Field[] | undefined;
  for (const file of merges ? files : files.slice(0, 1)) {
    const footer = await loadFooter(file, storage);
    const fields = refineBySparkSchema(fieldsOf(footer.columns, env), footer.properties.get(SparkKey.schema));
    merged = merged ? mergeFields(merged, fields, file.path) : [...fields];
  }
  return merged ?? [];
}

function fieldsOf(nodes: readonly SchemaNode[], env: Environment): Field[] {
  return nodes.map((node) => ({ name: node.name, type: typeOf(node, env) }));
}

function typeOf(node: SchemaNode, env: Environment): DataType {
  switch (node.kind) {
    case 'variant':
      return VARIANT;
    case 'group':
      return structType(fieldsOf(node.fields, env));
    case 'list':
    case 'map': {
      const element = typeOf(node.element, env);
      if (node.kind === 'list' || element.kind !== 'struct') return arrayType(element);
      return mapType(element.fields[0].type, element.fields[1].type);
    }
    case 'leaf':
      if (!isSupportedLeaf(node.type)) {
        throw new SqlError('PARQUET_TYPE_NOT_SUPPORTED', `The column ${node.name} is a ${typeSql(node.type)}.`);
      }
      if (node.type.kind !== 'binary') return node.type;
      return booleanSetting(env, 'spark.sql.parquet.binaryAsString', false) ? STRING : node.type;
  }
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
