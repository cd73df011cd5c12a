import { SqlError } from '../../../errors/sql-error.ts';
import type { DataFile } from '../../../plan/file-set.ts';
import {
  arrayType,
  type DataType,
  type Field,
  mapType,
  STRING,
  structType,
  VARIANT,
} from '../../../types/data-type.ts';
import { booleanSetting, type Environment } from '../../../types/environment.ts';
import { typeSql } from '../../../types/type-names.ts';
import type { FormatContext } from '../../format.ts';
import { SparkKey } from '../../spark-files/keys.ts';
import { schemaOfFiles } from '../../spark-files/merge-schemas.ts';
import { loadFooter } from './footer.ts';
import { isSupportedLeaf } from './leaf-type.ts';
import type { SchemaNode } from './schema-tree.ts';
import { refineBySparkSchema } from './spark-schema.ts';

export function inferSchema(files: readonly DataFile[], context: FormatContext): Promise<Field[]> {
  return schemaOfFiles('parquet', files, context, async (file) => {
    const footer = await loadFooter(file, context.storage);
    return refineBySparkSchema(fieldsOf(footer.columns, context.env), footer.properties.get(SparkKey.schema));
  });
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
