import { basename } from 'node:path';
import type { Catalog } from '../../catalog/catalog.ts';
import { checkDistinctColumns } from '../../catalog/names.ts';
import { dataFolder, resolvePath, STAGING_FOLDER } from '../../catalog/paths.ts';
import { takePathOption } from '../../catalog/providers.ts';
import { SqlError } from '../../errors/sql-error.ts';
import type * as ast from '../../parser/ast/index.ts';
import { isInside, join } from '../../sources/locations.ts';
import type { Storage } from '../../sources/storage.ts';
import { type Effect, effect, fieldsOf } from '../statement/action.ts';
import type { StatementContext } from '../statement/statement-context.ts';
import { isSetAside } from '../warehouse/set-aside.ts';
import { withStaging } from './staging.ts';
import { defaultProvider } from './table-definition.ts';
import { rowCountOf, stageFiles } from './write-files.ts';

export async function insertDirectory(statement: ast.InsertDirectory, context: StatementContext): Promise<Effect> {
  const { host, env, storage } = context;
  const { path, others: options } = takePathOption(statement.options);
  const folder = resolvePath(statement.path ?? path ?? '', dataFolder(host.options));
  const plan = await context.analyzeQuery(statement.query);
  const columns = fieldsOf(plan);
  checkDistinctColumns(
    columns.map(({ name }) => name),
    env,
  );
  const provider = statement.provider ?? defaultProvider(env);
  const write = async (staging: string): Promise<number> => {
    const staged = await stageFiles({ plan, columns, provider, options, staging }, context);
    const added = staged.map(({ path: from, file }) => ({ from, to: join(folder, file.name) }));
    await context.execution.commit(async (catalog) => {
      const [real, warehouse] = [await storage.realPath(folder), await storage.realPath(host.options.warehouse)];
      checkOutsideTables(real, await managedFolders(catalog, host.unconfinedStorage), warehouse);
      // A folder in the warehouse may hold a table that this catalog does not know, so none is replaced there.
      if (isInside(real, warehouse)) return { changes: [], vacant: [folder], moves: added };
      return { changes: [], moves: added, retired: await filesIn(folder, context) };
    });
    return rowCountOf(staged);
  };
  return { ...effect('INSERT', () => withStaging(folder, context, write)), plan };
}

function managedFolders({ relations }: Catalog, storage: Storage): Promise<string[]> {
  const tables = [...relations.values()].filter((entry) => entry.kind === 'table');
  return Promise.all(tables.filter(({ managed }) => managed).map(({ location }) => storage.realPath(location)));
}

function checkOutsideTables(folder: string, managed: readonly string[], warehouse: string): void {
  if (
    !isInside(warehouse, folder) &&
    !managed.some((location) => isInside(location, folder) || isInside(folder, location))
  )
    return;
  throw new SqlError(
    'PERMISSION_DENIED',
    `The folder ${folder} cannot be overwritten, since managed tables live there.`,
  );
}

/** A link to a folder counts as a file, so that the link goes and what it leads to stays. */
async function filesIn(folder: string, context: StatementContext): Promise<string[]> {
  const { realPath } = context.host.unconfinedStorage;
  const realFolder = await realPath(folder);
  const found: string[][] = [];
  for (const { path, isDirectory } of await context.storage.list(folder)) {
    if (basename(path) === STAGING_FOLDER || isSetAside(path)) continue;
    const isSubfolder = isDirectory && (await realPath(path)) === join(realFolder, basename(path));
    found.push(isSubfolder ? await filesIn(path, context) : [path]);
  }
  return found.flat();
}
