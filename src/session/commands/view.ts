import { randomUUID } from 'node:crypto';
import { keyOf, uncache } from '../../catalog/catalog.ts';
import type { SourceView, ViewEntry } from '../../catalog/entries.ts';
import { fullName, quoteName } from '../../catalog/names.ts';
import { dataFolder, resolvePath } from '../../catalog/paths.ts';
import { formatOf, takePathOption } from '../../catalog/providers.ts';
import { BINDING_MODES_SETTING, bindingModesEnabled, defaultBinding } from '../../catalog/schema-binding.ts';
import type { ResolvedRelation } from '../../catalog/usage.ts';
import { SqlError } from '../../errors/sql-error.ts';
import type * as ast from '../../parser/ast/index.ts';
import type { StatementContext } from '../statement/statement-context.ts';
import { dropRelation } from '../tables/drop-table.ts';
import {
  currentEntry,
  isNameTaken,
  isView,
  newRelationName,
  relationExists,
  requireDatabase,
  requireRelation,
  updateEntry,
  viewExpected,
} from './targets.ts';
import { storeTemporaryView, temporaryViewPlace } from './temporary-view.ts';
import { defineView } from './view-definition.ts';

export async function createView(statement: ast.CreateView, context: StatementContext): Promise<void> {
  if (statement.schemaBinding !== undefined) checkBindingModes(context);
  if (statement.scope === 'persistent') return createPersistentView(statement, context);
  const place = await temporaryViewPlace(statement.name, statement.scope, context);
  const view = await defineView({ ...statement, name: place.name, isPersistent: false }, context);
  await storeTemporaryView(place, view, statement.replace, context);
}

async function createPersistentView(statement: ast.CreateView, context: StatementContext): Promise<void> {
  const name = await newRelationName(statement.name, context);
  const key = keyOf(name);
  const schemaBinding = statement.schemaBinding ?? defaultBinding(context.env);
  const collation = statement.collation ?? context.catalog.databases.get(name.database)?.collation;
  const entry = await defineView(
    { ...statement, name: fullName(name), isPersistent: true, schemaBinding, collation },
    context,
  );
  await context.execution.commit(async (catalog) => {
    requireDatabase(name.database, catalog);
    const existing = catalog.relations.get(key);
    if (await isNameTaken(name, catalog, context)) {
      if (statement.ifNotExists) return undefined;
      if (!statement.replace) throw relationExists(name);
      if (existing?.kind !== 'view') throw viewExpected(fullName(name), 'CREATE OR REPLACE VIEW');
    }
    return { changes: [{ collection: 'relations', key, entry }, ...uncache(catalog, existing?.id)] };
  });
}

export async function createSourceView(statement: ast.CreateSourceView, context: StatementContext): Promise<void> {
  const place = await temporaryViewPlace(statement.name, statement.scope, context);
  const { path, others: options } = takePathOption(statement.options);
  const paths = path === undefined ? [] : [resolvePath(path, dataFolder(context.host.options))];
  const format = formatOf(statement.provider);
  const entry: SourceView = { kind: 'source', id: randomUUID(), format, paths, options, schema: statement.schema };
  // A wrong path or option fails here, and not at the first query.
  await context.openFiles(entry);
  await storeTemporaryView(place, entry, statement.replace, context);
}

export async function alterViewQuery({ name, query }: ast.AlterViewQuery, context: StatementContext): Promise<void> {
  const relation = await requireView(name, context);
  const { comment, collation, properties = {}, schemaBinding } = relation.entry as Partial<ViewEntry>;
  const isPersistent = relation.scope === 'persistent';
  const kept = { comment, collation, properties, schemaBinding };
  const entry = await defineView({ ...kept, query, name: relation.name, isPersistent }, context);
  if (!isPersistent) return storeTemporaryView(relation, entry, true, context);
  await context.execution.commit((catalog) => {
    const replaced = currentEntry(relation as ResolvedRelation<ViewEntry>, catalog);
    return { changes: [{ collection: 'relations', key: relation.key, entry }, ...uncache(catalog, replaced.id)] };
  });
}

export async function alterViewSchema(
  { name, schemaBinding }: ast.AlterViewSchema,
  context: StatementContext,
): Promise<void> {
  checkBindingModes(context);
  const relation = await requireView(name, context);
  if (relation.scope !== 'persistent') {
    throw new SqlError(
      'UNSUPPORTED_FEATURE.TEMPORARY_VIEW_WITH_SCHEMA_BINDING_MODE',
      'A temporary view has no schema binding mode.',
    );
  }
  await updateEntry(asPersistentView(relation, 'ALTER VIEW'), context, (view) => ({ ...view, schemaBinding }));
}

export function dropView(statement: ast.DropView, context: StatementContext): Promise<void> {
  return dropRelation(statement, 'view', context);
}

export function asPersistentView(relation: ResolvedRelation, command: string): ResolvedRelation<ViewEntry> {
  const { scope, entry, name } = relation;
  if (scope === 'persistent' && entry.kind === 'view') return { ...relation, entry };
  throw new SqlError(
    'EXPECT_PERMANENT_VIEW_NOT_TEMP',
    `${command} cannot work on the temporary view ${quoteName(name)}.`,
  );
}

async function requireView(name: ast.ObjectName, context: StatementContext): Promise<ResolvedRelation> {
  const relation = await requireRelation(name, context);
  if (!isView(relation)) throw viewExpected(relation.name, 'ALTER VIEW');
  return relation;
}

function checkBindingModes({ env }: StatementContext): void {
  if (bindingModesEnabled(env)) return;
  throw new SqlError('FEATURE_NOT_ENABLED', `WITH SCHEMA needs ${BINDING_MODES_SETTING} to be true.`);
}
