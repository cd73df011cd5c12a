import { booleanOption } from '../../../functions/options/format-options.ts';
import type { FileSet, TableStatistics } from '../../../plan/file-set.ts';
import type { FormatContext } from '../../format.ts';
import { parquetFormat } from '../../parquet/index.ts';
import { CommitTimes } from '../log/commit-times.ts';
import { newestSnapshot, snapshotAt } from '../log/load-snapshot.ts';
import type { Snapshot } from '../log/snapshot.ts';
import { openChangeFeed } from './change-feed.ts';
import { fileSetOf } from './data-files.ts';
import { momentOption } from './time-options.ts';

/** Of a table with more files, none is opened for estimates. */
const SAMPLED_FILES = 32;

const opened = new WeakMap<Snapshot, FileSet>();

/** The files of the newest version, or of what Spark's options for time travel and for the change feed ask for. */
export async function openDeltaTable(root: string, context: FormatContext): Promise<FileSet> {
  const { storage, options, env } = context;
  const newest = await newestSnapshot(root, storage);
  if (booleanOption(options, 'readChangeFeed', false)) return openChangeFeed(newest, context);
  const snapshot = await travel(newest, context);
  const known = opened.get(snapshot);
  if (known?.env.timeZone === env.timeZone) return { ...known, env };
  const files = fileSetOf(snapshot, [...snapshot.files.values()], env);
  // Two versions may differ in nothing but their deletion vectors, and plans tell scans apart by their options.
  const described = {
    ...files,
    options: { version: String(snapshot.version) },
    statistics: await estimate(files, context),
  };
  opened.set(snapshot, described);
  return described;
}

export async function travel(newest: Snapshot, context: FormatContext): Promise<Snapshot> {
  const moment = momentOption(context, 'versionAsOf', 'timestampAsOf');
  if (moment === undefined) return newest;
  const { storage } = context;
  const version =
    'version' in moment ? moment.version : await (await CommitTimes.of(newest, storage)).versionAt(moment.time);
  return snapshotAt(newest, version, storage);
}

/** A file that cannot be read fails only the queries that need it. */
async function estimate(
  { files, storedSchema = [], statistics }: FileSet,
  context: FormatContext,
): Promise<TableStatistics> {
  if (files.length === 0 || files.length > SAMPLED_FILES) return statistics;
  return parquetFormat.statistics(files, storedSchema, context).catch(() => statistics);
}
