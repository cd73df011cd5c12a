import { SqlError } from '../errors/sql-error.ts';
import { lowerCaseKeys } from '../functions/options/format-options.ts';
import type { Properties } from '../parser/ast/index.ts';
import { containsType, type DataType, type Field, isAnsiInterval } from '../types/data-type.ts';
import { quoteIdentifier, typeSql } from '../types/type-names.ts';

const FORMATS = new Set([
  'parquet',
  'delta',
  'csv',
  'json',
  'orc',
  'avro',
  'text',
  'xml',
  'binaryfile',
  'image',
  'arrow',
]);

/** The file format that a name after USING stands for. */
export function findFormat(provider: string): string | undefined {
  const name = provider.toLowerCase().replace(/^(org\.apache\.spark\.sql|com\.databricks\.spark)\./, '');
  return FORMATS.has(name) ? name : undefined;
}

export function formatOf(provider: string): string {
  const format = findFormat(provider);
  if (format !== undefined) return format;
  throw new SqlError('DATA_SOURCE_NOT_FOUND', `There is no data source named ${provider}.`, {
    hint: `The formats are ${[...FORMATS].join(', ')}.`,
  });
}

/** Separates the option `path`, in any case, from the others. */
export function takePathOption(options: Properties): { path: string | undefined; others: Properties } {
  const others = Object.entries(options).filter(([key]) => key.toLowerCase() !== 'path');
  return { path: lowerCaseKeys(options).path, others: Object.fromEntries(others) };
}

export function checkStorableColumns(format: string, columns: readonly Field[]): void {
  const refused = columns.find(({ type }) => containsType(type, (part) => !canStore(format, part)));
  if (refused === undefined) return;
  throw new SqlError(
    'UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE',
    `The ${format} format cannot hold the column ${quoteIdentifier(refused.name)}, of type ${typeSql(refused.type)}.`,
  );
}

function canStore(format: string, type: DataType): boolean {
  if (type.kind === 'calendarInterval') return false;
  if (format === 'text') return type.kind === 'string';
  if (format === 'csv') return !['array', 'map', 'struct', 'variant', 'void'].includes(type.kind);
  if (format === 'orc') return !['variant', 'void', 'time'].includes(type.kind);
  if (format === 'avro') return !['variant', 'time'].includes(type.kind);
  return format !== 'xml' || !isAnsiInterval(type);
}
