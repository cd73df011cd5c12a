import { CATALOG_NAME, type Catalog, DEFAULT_DATABASE, keyOf } from '../../catalog/catalog.ts';
import { deltaRootOf } from '../../catalog/delta-tables.ts';
import type { DatabaseEntry, QualifiedName, TableEntry, ViewEntry } from '../../catalog/entries.ts';
import { checkStorableName, databaseName, fullName, qualifyName, quoteName, sameName } from '../../catalog/names.ts';
import type { ResolvedRelation } from '../../catalog/usage.ts';
import { SqlError } from '../../errors/sql-error.ts';
import type * as ast from '../../parser/ast/index.ts';
import type { StatementContext } from '../statement/statement-context.ts';

// Finds the objects that commands name, and words what is wrong when they are missing or of another kind.

export type ResolvedTable = ResolvedRelation<TableEntry>;

export function isView({ entry }: ResolvedRelation): boolean {
  return entry.kind !== 'table' && entry.kind !== 'served';
}

export function relationNotFound(parts: readonly string[], position?: number): SqlError {
  return new SqlError('TABLE_OR_VIEW_NOT_FOUND', `There is no table or view named ${quoteName(parts)}.`, { position });
}

export function relationExists(name: QualifiedName): SqlError {
  return new SqlError('TABLE_OR_VIEW_ALREADY_EXISTS', `A table or view named ${quoteName(fullName(name))} exists.`);
}

/** `undefined` only where the relation is missing and `mayBeMissing` is set. */
export async function findRelation(
  name: ast.ObjectName,
  mayBeMissing: boolean,
  context: StatementContext,
): Promise<ResolvedRelation | undefined> {
  return mayBeMissing ? context.resolve(await context.partsOf(name)) : requireRelation(name, context);
}

export async function requireRelation(name: ast.ObjectName, context: StatementContext): Promise<ResolvedRelation> {
  const parts = await context.partsOf(name);
  const relation = await context.resolve(parts);
  if (relation === undefined) throw relationNotFound(parts, name.position);
  return relation;
}

export async function requireTable(
  name: ast.ObjectName,
  command: string,
  context: StatementContext,
): Promise<ResolvedTable> {
  return asTable(await requireRelation(name, context), command);
}

/** A table whose files and partitions the catalog keeps track of. */
export function asTable(relation: ResolvedRelation, command: string): ResolvedTable {
  const { entry, name } = relation;
  if (entry.kind === 'table' && deltaRootOf(entry) !== undefined) {
    throw new SqlError(
      'DELTA_OPERATION_NOT_ALLOWED',
      `${command} does not work on the Delta table ${quoteName(name)}.`,
    );
  }
  if (entry.kind === 'table') return { ...relation, entry };
  if (entry.kind === 'served') {
    throw new SqlError(
      'PERMISSION_DENIED',
      `${command} cannot work on ${quoteName(name)}, which is served from ${entry.path}.`,
      {
        hint: 'Copy it into the warehouse with CREATE TABLE … AS SELECT.',
      },
    );
  }
  throw new SqlError(
    'EXPECT_TABLE_NOT_VIEW.NO_ALTERNATIVE',
    `${command} needs a table, and ${quoteName(name)} is a view.`,
  );
}

export function viewExpected(name: readonly string[], command: string, subclass = 'NO_ALTERNATIVE'): SqlError {
  return new SqlError(
    `EXPECT_VIEW_NOT_TABLE.${subclass}`,
    `${command} needs a view, and ${quoteName(name)} is a table.`,
  );
}

/** The newest state of a relation that the statement found earlier. */
export function currentEntry<Entry extends TableEntry | ViewEntry>(
  { key, name, entry }: ResolvedRelation<Entry>,
  catalog: Catalog,
): Entry {
  const current = catalog.relations.get(key);
  if (current?.id !== entry.id) throw relationNotFound(name);
  return current as Entry;
}

export function updateEntry<Entry extends TableEntry | ViewEntry>(
  relation: ResolvedRelation<Entry>,
  context: StatementContext,
  update: (entry: Entry) => Entry | Promise<Entry>,
): Promise<void> {
  return context.execution.commit(async (catalog) => {
    const entry = await update(currentEntry(relation, catalog));
    return { changes: [{ collection: 'relations', key: relation.key, entry }] };
  });
}

/** The name for a table or view that is about to be stored. */
export async function newRelationName(name: ast.ObjectName, context: StatementContext): Promise<QualifiedName> {
  const qualified = qualifyName(await context.partsOf(name), context.session.database, context.env);
  checkStorableName(qualified.name);
  return qualified;
}

/** Whether a table, a view or a served file has the name. */
export async function isNameTaken(name: QualifiedName, catalog: Catalog, context: StatementContext): Promise<boolean> {
  if (catalog.relations.has(keyOf(name))) return true;
  return (
    name.database === DEFAULT_DATABASE &&
    (await context.host.servedTables.find(name.name, context.storage)) !== undefined
  );
}

export function requireDatabase(name: string, catalog: Catalog): DatabaseEntry {
  const database = catalog.databases.get(name);
  if (database === undefined)
    throw new SqlError('SCHEMA_NOT_FOUND', `There is no database named ${quoteName([name])}.`);
  return database;
}

/** With no name, or only the catalog's, the current database. */
export async function databaseNamed(name: ast.ObjectName | undefined, context: StatementContext): Promise<string> {
  const parts = name === undefined ? [CATALOG_NAME] : await context.partsOf(name);
  const isCatalog = parts.length === 1 && sameName(parts[0], CATALOG_NAME, context.env);
  return isCatalog ? context.session.database : databaseName(parts, context.env);
}
