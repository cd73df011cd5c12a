import { locationUri } from '../../../catalog/paths.ts';
import { SqlError } from '../../../errors/sql-error.ts';
import type * as ast from '../../../parser/ast/index.ts';
import { deletedFileRetention } from '../../../sources/delta/table/properties.ts';
import { unusedFiles } from '../../../sources/delta/write/unused-files.ts';
import { booleanSetting } from '../../../types/environment.ts';
import { type Listing, listing } from '../../statement/action.ts';
import type { StatementContext } from '../../statement/statement-context.ts';
import { overlapped } from '../../warehouse/overlapped.ts';
import { openForWriting } from '../target.ts';

const GUARD_SETTING = 'spark.databricks.delta.retentionDurationCheck.enabled';
const MILLIS_PER_HOUR = 3_600_000;

/** Removes the files that no version of the retention period uses. A dry run lists them. */
export async function vacuum({ name, retainedHours, dryRun }: ast.Vacuum, context: StatementContext): Promise<Listing> {
  const { storage, env } = context;
  const now = Date.now();
  const { snapshot } = await openForWriting(name, 'VACUUM', context);
  const promised = deletedFileRetention(snapshot.metadata);
  const retention = retainedHours === undefined ? promised : retainedHours * MILLIS_PER_HOUR;
  if (retention < promised && booleanSetting(env, GUARD_SETTING, true)) {
    const sentence = `The table keeps its files for ${promised / MILLIS_PER_HOUR} hours. With less, a running query or write could lose its files.`;
    throw new SqlError('DELTA_VACUUM_RETENTION_PERIOD_TOO_SHORT', sentence, {
      hint: `If none is running, set ${GUARD_SETTING} to false.`,
    });
  }
  return listing(['path'], async () => {
    const unused = await unusedFiles(snapshot, now - retention, storage);
    if (dryRun) return unused.map((path) => [locationUri(path)]);
    await overlapped(unused, (path) => {
      context.execution.checkCancelled();
      return storage.remove(path);
    });
    return [[locationUri(snapshot.root)]];
  });
}
