import { SqlError } from '../../errors/sql-error.ts';
import type { DataType, Field } from '../../types/data-type.ts';
import { NAMED_TYPES, tagged } from '../../types/postgres/named-types.ts';
import { quoteIdentifier, typeSql } from '../../types/type-names.ts';
import type { TableColumn } from '../entries.ts';
import type { StoredObject } from './stored-object.ts';

/** All that it takes to turn stored JSON into entries. */
export interface LoadContext {
  readonly warehouse: string;
  /** Reads SQL under Spark's default settings, without substituting variables. */
  readonly parseType: (text: string) => DataType;
}

export function storeColumn({ name, type, notNull, comment, defaultText }: TableColumn): object {
  const postgresType = (type.kind === 'array' ? type.element : type).postgres;
  return { name, type: storeType(type), postgresType, notNull: notNull || undefined, comment, default: defaultText };
}

export function loadColumn(stored: StoredObject, context: LoadContext): TableColumn {
  return {
    name: stored.text('name'),
    type: withPostgresType(loadType(stored, 'type', context), stored),
    notNull: stored.has('notNull') ? stored.flag('notNull') : undefined,
    comment: stored.optionalText('comment'),
    defaultText: stored.optionalText('default'),
  };
}

function withPostgresType(type: DataType, stored: StoredObject): DataType {
  const name = stored.optionalText('postgresType');
  if (name === undefined) return type;
  const tag = NAMED_TYPES.get(name)?.postgres;
  if (tag === undefined) throw stored.fault('postgresType', `a type of Postgres, and is ${name}`);
  return type.kind === 'array' ? { ...type, element: tagged(type.element, tag) } : tagged(type, tag);
}

/** Unlike `typeSql`, this keeps all that was declared, and quotes each name in case it becomes a keyword. */
export function storeType(type: DataType): string {
  if (type.kind === 'array') return `ARRAY<${storeType(type.element)}>`;
  if (type.kind === 'map') return `MAP<${storeType(type.key)}, ${storeType(type.value)}>`;
  if (type.kind === 'struct') return `STRUCT<${type.fields.map(fieldSql).join(', ')}>`;
  const namesBinary = type.kind === 'string' && type.staysBinary && !type.collation && !type.bound;
  return namesBinary ? 'STRING COLLATE UTF8_BINARY' : typeSql(type);
}

export function loadType(stored: StoredObject, name: string, { parseType }: LoadContext): DataType {
  const text = stored.text(name);
  try {
    return parseType(text);
  } catch (thrown) {
    throw thrown instanceof SqlError ? stored.fault(name, `a type, and is ${text}`) : thrown;
  }
}

function fieldSql({ name, type, notNull, comment }: Field): string {
  const note = comment === undefined ? '' : ` COMMENT '${comment.replace(/['\\]/g, '\\$&')}'`;
  return `${quoteIdentifier(name)}: ${storeType(type)}${notNull ? ' NOT NULL' : ''}${note}`;
}
