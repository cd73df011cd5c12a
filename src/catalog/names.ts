import { SqlError } from '../errors/sql-error.ts';
import type { Environment } from '../types/environment.ts';
import { quoteIdentifier } from '../types/type-names.ts';
import { CATALOG_NAME } from './catalog.ts';
import type { QualifiedName } from './entries.ts';

export type Casing = Pick<Environment, 'caseSensitive'>;

/** The form in which a name is stored and compared. */
export function foldName(name: string, { caseSensitive }: Casing): string {
  return caseSensitive ? name : name.toLowerCase();
}

export function sameName(left: string, right: string, casing: Casing): boolean {
  return foldName(left, casing) === foldName(right, casing);
}

/** Whether `written` is the end of `qualifier`, as `t` and `db.t` are of `spark_catalog.db.t`. */
export function endsWithNames(qualifier: readonly string[], written: readonly string[], casing: Casing): boolean {
  const skipped = qualifier.length - written.length;
  return skipped >= 0 && written.every((part, index) => sameName(part, qualifier[skipped + index], casing));
}

export function findByName<T extends { readonly name: string }>(
  items: readonly T[],
  name: string,
  casing: Casing,
): T | undefined {
  return items.find((item) => sameName(item.name, name, casing));
}

export function firstDuplicate(names: readonly string[], casing: Casing): string | undefined {
  const seen = new Set<string>();
  return names.find((name) => seen.size === seen.add(foldName(name, casing)).size);
}

export function checkDistinctColumns(names: readonly string[], casing: Casing): void {
  const duplicate = firstDuplicate(names, casing);
  if (duplicate === undefined) return;
  throw new SqlError('COLUMN_ALREADY_EXISTS', `Two columns would be named ${quoteName([duplicate])}.`);
}

export function quoteName(parts: readonly string[]): string {
  return parts.map(quoteIdentifier).join('.');
}

export function fullName({ database, name }: QualifiedName): string[] {
  return [CATALOG_NAME, database, name];
}

/** Reads `name`, `database.name` or `spark_catalog.database.name`. */
export function qualifyName(parts: readonly string[], currentDatabase: string, casing: Casing): QualifiedName {
  const database = parts.length === 1 ? currentDatabase : databaseName(parts.slice(0, -1), casing);
  return { database, name: foldName(parts[parts.length - 1], casing) };
}

/** Reads `database` or `spark_catalog.database`. */
export function databaseName(parts: readonly string[], casing: Casing): string {
  const path = sameName(parts[0], CATALOG_NAME, casing) ? parts.slice(1) : parts;
  if (path.length !== 1) {
    throw new SqlError('REQUIRES_SINGLE_PART_NAMESPACE', `${quoteName(parts)} does not name exactly one database.`);
  }
  return foldName(path[0], casing);
}

/** The last part of `v`, `session.v` or `system.session.v`; `undefined` under any other qualifier. */
export function sessionVariableName(parts: readonly string[], casing: Casing): string | undefined {
  const qualifier = quoteName(parts.slice(0, -1)).toLowerCase();
  const isSession = ['', '`session`', '`system`.`session`'].includes(qualifier);
  return isSession ? foldName(parts[parts.length - 1], casing) : undefined;
}

/** These names become folders, so they hold nothing that a path gives a meaning to. */
export function checkStorableName(name: string): void {
  if (/^\w+$/.test(name)) return;
  throw new SqlError(
    'INVALID_SCHEMA_OR_RELATION_NAME',
    `The name ${quoteIdentifier(name)} may hold only letters, digits and underscores.`,
  );
}
