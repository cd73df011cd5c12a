import {
  CATALOG_NAME,
  type CatalogChange,
  DEFAULT_DATABASE,
  entriesIn,
  GLOBAL_DATABASE,
  keyOf,
} from '../../catalog/catalog.ts';
import type { DatabaseEntry } from '../../catalog/entries.ts';
import { checkStorableName, quoteName, sameName } from '../../catalog/names.ts';
import { resolvePath } from '../../catalog/paths.ts';
import { SqlError } from '../../errors/sql-error.ts';
import type * as ast from '../../parser/ast/index.ts';
import { join } from '../../sources/locations.ts';
import type { StatementContext } from '../statement/statement-context.ts';
import { relationRemoval } from '../tables/drop-table.ts';
import { withoutKeys } from './properties.ts';
import { databaseNamed, requireDatabase } from './targets.ts';

export async function createDatabase(statement: ast.CreateDatabase, context: StatementContext): Promise<void> {
  const name = await databaseNamed(statement.name, context);
  checkStorableName(name);
  if (name === GLOBAL_DATABASE) {
    throw new SqlError('INVALID_STATEMENT', `The name ${GLOBAL_DATABASE} is reserved for global temporary views.`);
  }
  const { warehouse } = context.host.options;
  const { comment, collation, properties } = statement;
  const location =
    statement.location === undefined ? join(warehouse, `${name}.db`) : resolvePath(statement.location, warehouse);
  const entry = { name, location, owner: context.session.user, comment, collation, properties };
  await context.execution.commit((catalog) => {
    if (!catalog.databases.has(name)) return { changes: [{ collection: 'databases', key: name, entry }] };
    if (statement.ifNotExists) return undefined;
    throw new SqlError('SCHEMA_ALREADY_EXISTS', `A database named ${quoteName([name])} exists.`);
  });
}

export async function alterDatabase({ name, action }: ast.AlterDatabase, context: StatementContext): Promise<void> {
  const key = await databaseNamed(name, context);
  await context.execution.commit((catalog) => {
    const entry = altered(requireDatabase(key, catalog), action, context.host.options.warehouse);
    return { changes: [{ collection: 'databases', key, entry }] };
  });
}

export async function dropDatabase(statement: ast.DropDatabase, context: StatementContext): Promise<void> {
  const database = await databaseNamed(statement.name, context);
  if (database === DEFAULT_DATABASE) {
    throw new SqlError('UNSUPPORTED_FEATURE.DROP_DATABASE', 'The default database cannot be dropped.');
  }
  await context.execution.commit(async (catalog) => {
    if (statement.ifExists && !catalog.databases.has(database)) return undefined;
    requireDatabase(database, catalog);
    const relations = [...entriesIn(catalog.relations, database)];
    const functions = [...entriesIn(catalog.functions, database).keys()];
    if (!statement.cascade && relations.length + functions.length > 0) {
      throw new SqlError('SCHEMA_NOT_EMPTY', `The database ${quoteName([database])} is not empty.`, {
        hint: 'Add CASCADE to drop all that it holds.',
      });
    }
    const removals = await Promise.all(
      relations.map(([name, entry]) => relationRemoval(keyOf({ database, name }), entry, catalog, context.storage)),
    );
    const changes: CatalogChange[] = [
      ...removals.flatMap((removal) => removal.changes),
      ...functions.map((name): CatalogChange => ({ collection: 'functions', key: keyOf({ database, name }) })),
      { collection: 'databases', key: database },
    ];
    return { changes, retired: removals.flatMap((removal) => removal.retired ?? []) };
  });
}

export async function use({ target, name }: ast.Use, context: StatementContext): Promise<void> {
  if (target !== 'catalog') {
    const database = requireDatabase(await databaseNamed(name, context), context.catalog);
    context.execution.updateSession({ database: database.name });
    return;
  }
  const parts = await context.partsOf(name);
  if (!sameName(parts.join('.'), CATALOG_NAME, context.env)) {
    throw new SqlError('CATALOG_NOT_FOUND', `There is no catalog named ${quoteName(parts)}, only ${CATALOG_NAME}.`);
  }
}

function altered(database: DatabaseEntry, action: ast.AlterDatabase['action'], warehouse: string): DatabaseEntry {
  switch (action.kind) {
    case 'setProperties':
      return { ...database, properties: { ...database.properties, ...action.properties } };
    case 'unsetProperties':
      return { ...database, properties: withoutKeys(database.properties, action.keys) };
    case 'setLocation':
      return { ...database, location: resolvePath(action.location, warehouse) };
    case 'setCollation':
      return { ...database, collation: action.collation };
    case 'setComment':
      return { ...database, comment: action.comment ?? undefined };
  }
}
