import { SqlError } from '../../errors/sql-error.ts';
import type { Field } from '../../types/data-type.ts';
import { type FormatOptions, textOption } from './format-options.ts';

/** The VARIANT column that takes each JSON document whole, if the options name one. */
export function singleVariantColumn(options: FormatOptions): string | undefined {
  return textOption(options, 'singleVariantColumn');
}

/** The place of that column, beside which a schema may have only the column for corrupt records. */
export function singleVariantOrdinal(schema: readonly Field[], name: string, corruptOrdinal: number): number {
  const [column, ...others] = schema.filter((_, ordinal) => ordinal !== corruptOrdinal);
  if (column?.name === name && column.type.kind === 'variant' && others.length === 0) return schema.indexOf(column);
  const sentence = `With the option singleVariantColumn, the schema must be the one VARIANT column \`${name}\`.`;
  throw new SqlError('INVALID_SINGLE_VARIANT_COLUMN', sentence);
}
