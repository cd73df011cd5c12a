import { basename, join } from 'node:path';
import type { Catalog } from '../../catalog/catalog.ts';
import { checkDistinctColumns } from '../../catalog/names.ts';
import { dataFolder, isInside, resolvePath, STAGING_FOLDER } from '../../catalog/paths.ts';
import { takePathOption } from '../../catalog/providers.ts';
import { SqlError } from '../../errors/sql-error.ts';
import type * as ast from '../../parser/ast/index.ts';
import type { Storage } from '../../sources/storage.ts';
import type { FileMove } from '../messages.ts';
import { type Effect, effect, fieldsOf } from '../statement/action.ts';
import type { StatementContext } from '../statement/statement-context.ts';
import { withStaging } from './staging.ts';
import { defaultProvider } from './table-definition.ts';
import { rowCountOf, stageFiles } from './write-files.ts';

export async function insertDirectory(statement: ast.InsertDirectory, context: StatementContext): Promise<Effect> {
  const { host, env } = context;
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
      checkOutsideTables(folder, catalog, host.options.warehouse);
      // A folder in the warehouse may hold a table that this catalog does not know, so none is replaced there.
      if (isInside(folder, host.options.warehouse)) return { changes: [], vacant: [folder], moves: added };
      return { changes: [], moves: [...(await movesToClear(folder, staging, host.storage)), ...added] };
    });
    return rowCountOf(staged);
  };
  return { ...effect('INSERT', () => withStaging(folder, context, write)), plan };
}

function checkOutsideTables(folder: string, catalog: Catalog, warehouse: string): void {
  const managed = [...catalog.relations.values()].flatMap((entry) =>
    entry.kind === 'table' && entry.managed ? entry.location : [],
  );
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

async function movesToClear(folder: string, staging: string, storage: Storage): Promise<FileMove[]> {
  const entries = (await storage.status(folder)) === undefined ? [] : await storage.list(folder);
  return entries
    .filter(({ path }) => basename(path) !== STAGING_FOLDER)
    .map(({ path }, index) => ({ from: path, to: join(staging, `replaced-${index}`) }));
}
