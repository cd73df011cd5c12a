import type { PartitionSpec, PartitionValue, Properties } from '../ast/index.ts';
import { atString, parseString } from './constants.ts';
import type { Cursor } from './cursor.ts';
import { acceptConstant } from './expressions/literals.ts';
import { parseDottedName, parseIdentifier } from './names.ts';

/** `(key = 'value', other.key 5)`. The equals sign is optional. */
export function parseProperties(cursor: Cursor): Properties {
  const properties = new Map<string, string>();
  cursor.parenthesizedList(() => {
    const { position } = cursor;
    const key = parsePropertyKey(cursor);
    if (properties.has(key)) throw cursor.error('DUPLICATE_KEY', `The key ${key} is given twice.`, position);
    if (cursor.atAny(',', ')')) throw cursor.invalid(`The key ${key} needs a value.`, position);
    cursor.accept('=');
    properties.set(key, parsePropertyValue(cursor));
  });
  return Object.fromEntries(properties);
}

/** The properties after `keyword`, or none if that does not come next. */
export function parsePropertiesAfter(cursor: Cursor, keyword: string): Properties {
  return cursor.accept(keyword) ? parseProperties(cursor) : {};
}

export function parsePropertyKey(cursor: Cursor): string {
  return atString(cursor) ? cursor.next().text : parseDottedName(cursor).join('.');
}

export function acceptPartitionSpec(cursor: Cursor): PartitionSpec | undefined {
  return cursor.at('PARTITION', '(') ? parsePartitionSpec(cursor) : undefined;
}

function parsePartitionSpec(cursor: Cursor): PartitionSpec {
  cursor.expect('PARTITION');
  const spec = cursor.parenthesizedList(parsePartitionValue);
  const seen = new Set<string>();
  for (const { column, position } of spec) {
    if (seen.has(column.toLowerCase())) throw cursor.error('DUPLICATE_KEY', `${column} is given twice.`, position);
    seen.add(column.toLowerCase());
  }
  return spec;
}

/** For statements in which a partition column cannot be left open. */
export function acceptFullSpec(cursor: Cursor): PartitionSpec | undefined {
  return cursor.at('PARTITION', '(') ? parseFullSpec(cursor) : undefined;
}

export function parseFullSpec(cursor: Cursor): PartitionSpec {
  const spec = parsePartitionSpec(cursor);
  const open = spec.find(({ value }) => !value);
  if (!open) return spec;
  const sentence = `The partition column ${open.column} needs a value.`;
  throw cursor.error('INVALID_SQL_SYNTAX.EMPTY_PARTITION_VALUE', sentence, open.position);
}

function parsePropertyValue(cursor: Cursor): string {
  if (cursor.atAny('TRUE', 'FALSE')) return cursor.next().key.toLowerCase();
  if (cursor.accept('-')) return `-${parsePropertyValue(cursor)}`;
  if (cursor.peek().kind === 'number') return cursor.next().text;
  let text = parseString(cursor);
  while (cursor.accept('||')) text += parseString(cursor);
  return text;
}

function parsePartitionValue(cursor: Cursor): PartitionValue {
  const { position } = cursor;
  const column = parseIdentifier(cursor);
  if (!cursor.accept('=')) return { position, column };
  if (cursor.at('DEFAULT')) {
    throw cursor.error('REF_DEFAULT_VALUE_IS_NOT_ALLOWED_IN_PARTITION', 'A partition value cannot be DEFAULT.');
  }
  const value = acceptConstant(cursor);
  if (!value) throw cursor.unexpected('a literal');
  return { position, column, value };
}
