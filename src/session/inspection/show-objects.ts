import { CATALOG_NAME, entriesIn } from '../../catalog/catalog.ts';
import { fullName } from '../../catalog/names.ts';
import { publicFunctionNames } from '../../functions/registry.ts';
import type * as ast from '../../parser/ast/index.ts';
import { databaseNamed, requireDatabase } from '../commands/targets.ts';
import { type Action, listing } from '../statement/action.ts';
import type { StatementContext } from '../statement/statement-context.ts';
import { matchingNames } from './name-pattern.ts';

export function showCatalogs({ pattern }: ast.ShowObjects): Action {
  return nameListing('catalog', matchingNames([CATALOG_NAME], pattern));
}

export async function showDatabases({ parent, pattern }: ast.ShowObjects, context: StatementContext): Promise<Action> {
  const parts = parent === undefined ? [CATALOG_NAME] : await context.partsOf(parent);
  if (parts.join('.').toLowerCase() === CATALOG_NAME)
    return nameListing('namespace', matchingNames(context.catalog.databases.keys(), pattern));
  // Databases do not nest.
  requireDatabase(await databaseNamed(parent, context), context.catalog);
  return nameListing('namespace', []);
}

export function showCurrentDatabase(_statement: ast.ShowCurrentDatabase, { session }: StatementContext): Action {
  return listing(['catalog', 'namespace'], () => [[CATALOG_NAME, session.database]]);
}

export async function showFunctions(
  { scope, parent, pattern }: ast.ShowFunctions,
  context: StatementContext,
): Promise<Action> {
  const { catalog, session } = context;
  const database = requireDatabase(await databaseNamed(parent, context), catalog).name;
  const stored = matchingNames(entriesIn(catalog.functions, database).keys(), pattern);
  const user = [
    ...matchingNames([...session.functions.keys(), ...catalog.udfs.keys()], pattern),
    ...stored.map((name) => fullName({ database, name }).join('.')),
  ];
  const system = scope === 'user' ? [] : matchingNames(publicFunctionNames(), pattern);
  return nameListing('function', [...(scope === 'system' ? [] : user), ...system].sort());
}

function nameListing(column: string, names: readonly string[]): Action {
  return listing([column], () => names.map((name) => [name]));
}
