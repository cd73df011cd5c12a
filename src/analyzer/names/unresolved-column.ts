import { quoteName } from '../../catalog/names.ts';
import { SqlError } from '../../errors/sql-error.ts';
import { didYouMean } from '../../errors/suggestions.ts';
import type { NamedColumn } from './bound-relation.ts';

const COLUMNS_LISTED = 8;

export function unresolvedColumn(parts: readonly string[], columns: readonly NamedColumn[]): SqlError {
  const sentence = `There is no column, variable or parameter named ${quoteName(parts)}.`;
  if (columns.length === 0) return new SqlError('UNRESOLVED_COLUMN.WITHOUT_SUGGESTION', sentence);
  const names = columns.map(({ qualifier, attribute }) =>
    [...qualifier, attribute.name].slice(-parts.length).join('.'),
  );
  const hint = didYouMean(parts.join('.'), names) ?? listColumns(names);
  return new SqlError('UNRESOLVED_COLUMN.WITH_SUGGESTION', sentence, { hint });
}

function listColumns(names: readonly string[]): string {
  const more = names.length > COLUMNS_LISTED ? ` and ${names.length - COLUMNS_LISTED} more` : '';
  return `The columns here are ${names.slice(0, COLUMNS_LISTED).join(', ')}${more}.`;
}
