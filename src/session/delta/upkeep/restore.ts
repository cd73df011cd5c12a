import { NO_INPUT, scopeOver } from '../../../analyzer/names/scope.ts';
import { topLevelQuery } from '../../../analyzer/query-context.ts';
import { timeTravelOptions } from '../../../analyzer/relations/table-versions.ts';
import { SqlError } from '../../../errors/sql-error.ts';
import { lowerCaseKeys } from '../../../functions/options/format-options.ts';
import type * as ast from '../../../parser/ast/index.ts';
import { redefine } from '../../../sources/delta/define/define-table.ts';
import { type AddFile, totalSize } from '../../../sources/delta/log/actions.ts';
import { resolveUri } from '../../../sources/delta/log/locations.ts';
import type { Snapshot } from '../../../sources/delta/log/snapshot.ts';
import { vectorPath } from '../../../sources/delta/read/deletion-vectors.ts';
import { travel } from '../../../sources/delta/read/open-table.ts';
import { schemaFields } from '../../../sources/delta/table/layout.ts';
import { readingAll } from '../../../sources/delta/write/transaction.ts';
import { BIGINT } from '../../../types/data-type.ts';
import { type Listing, listing } from '../../statement/action.ts';
import type { StatementContext } from '../../statement/statement-context.ts';
import { openForWriting } from '../target.ts';
import { commitTransaction } from '../writing.ts';

const COLUMNS = [
  'table_size_after_restore',
  'num_of_files_after_restore',
  'num_removed_files',
  'num_restored_files',
  'removed_files_size',
  'restored_files_size',
].map((name) => ({ name, type: BIGINT }));

/** Makes a new version with the files and the definition of an earlier one. The protocol never goes back. */
export async function restore({ name, asOf }: ast.Restore, context: StatementContext): Promise<Listing> {
  const { storage, env } = context;
  const { snapshot: base } = await openForWriting(name, 'RESTORE', context);
  const options = await context.analyze((analysis) =>
    timeTravelOptions(asOf, scopeOver(NO_INPUT, 'FROM', topLevelQuery(analysis))),
  );
  return listing(COLUMNS, async () => {
    const past = await travel(base, { storage, env, options: lowerCaseKeys(options) });
    const [added, removed] = [filesOnlyIn(past, base), filesOnlyIn(base, past)];
    await checkPresent(past, added, context);
    const { partitionColumns, configuration, description } = past.metadata;
    const table = redefine(base, { fields: schemaFields(past), partitionColumns, configuration, description });
    const metrics = {
      tableSizeAfterRestore: totalSize(past.files.values()),
      numOfFilesAfterRestore: past.files.size,
      numRemovedFiles: removed.length,
      numRestoredFiles: added.length,
      removedFilesSize: totalSize(removed),
      restoredFilesSize: totalSize(added),
    };
    const parameters = { version: String(past.version) };
    await commitTransaction(
      { base, table, operation: 'RESTORE', parameters, metrics, added, removed, reading: readingAll(base) },
      context,
    );
    return [Object.values(metrics)];
  });
}

function filesOnlyIn({ files }: Snapshot, other: Snapshot): AddFile[] {
  return [...files].flatMap(([key, file]) => (other.files.has(key) ? [] : file));
}

async function checkPresent(
  { root, version }: Snapshot,
  files: readonly AddFile[],
  { storage }: StatementContext,
): Promise<void> {
  const paths = files.flatMap(({ path, deletionVector }) =>
    [resolveUri(root, path), (deletionVector && vectorPath(root, deletionVector)) ?? []].flat(),
  );
  for (const path of paths) {
    if (await storage.status(path)) continue;
    throw new SqlError(
      'DELTA_CANNOT_RESTORE_TABLE_VERSION',
      `Version ${version} needs ${path}, which has been removed.`,
    );
  }
}
