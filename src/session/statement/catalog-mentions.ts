import type { CatalogLookup } from '../../catalog/lookup.ts';
import { findFunction } from '../../functions/registry.ts';

const CATALOG_WORD = /pg_|information_schema|current_setting|current_schemas|set_config/i;
/** After `::` a name is a type's, which belongs to the value before it. */
const QUALIFIED_NAME = /(?<![\w.]|::\s*"?)(?:pg_catalog|information_schema)"?\s*\./i;
const TABLE_NAME = /\b(?:from|join|table)[\s(]+"?(pg_\w+)(?![\w.])/gi;
const FUNCTION_NAME = /(?<![\w.])(pg_\w+|current_setting|current_schemas|set_config)\s*\(/gi;

/** A quick test that spares most texts a closer look. */
export function mayMentionCatalog(sql: string): boolean {
  return CATALOG_WORD.test(sql);
}

/** Whether a statement, given without its strings and comments, uses a table or function of Postgres's catalogs. */
export function mentionsCatalog(outline: string, lookup: CatalogLookup): boolean {
  // Only Spark quotes names with backticks.
  if (outline.includes('`')) return false;
  const named = (pattern: RegExp): string[] => [...outline.matchAll(pattern)].map(([, name]) => name.toLowerCase());
  return (
    QUALIFIED_NAME.test(outline) ||
    named(TABLE_NAME).some((name) => lookup.findRelation(['pg_catalog', name]) !== undefined) ||
    named(FUNCTION_NAME).some((name) => findFunction(`pg_catalog.${name}`) !== undefined)
  );
}
