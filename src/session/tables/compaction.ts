import type { Partition, PartitionFile, TableEntry } from '../../catalog/entries.ts';
import { dataColumns, partitionFolder, partitionKey } from '../../catalog/partitions.ts';
import { formatOf } from '../../catalog/providers.ts';
import { SqlError } from '../../errors/sql-error.ts';
import type { ReadRequest } from '../../sources/format.ts';
import { loadFormat } from '../../sources/formats.ts';
import { join } from '../../sources/locations.ts';
import { currentEntry, type ResolvedTable } from '../commands/targets.ts';
import type { StatementContext } from '../statement/statement-context.ts';
import { bucketOfFile } from './file-names.ts';
import { fileCreator, fileSchema, type OpenFile, type StagedFile } from './staged-file.ts';
import { withStaging } from './staging.ts';
import { TableEdit } from './table-edit.ts';

const FEWEST_MERGED_FILES = 16;
/** Rewriting a file below this size costs about as much as opening it. */
const TINY_FILE_BYTES = 32 * 2 ** 10;
const SMALL_FILE_BYTES = 2 ** 20;

/** Consecutive files of one partition and bucket. */
interface Run {
  readonly partition: Partition;
  readonly files: readonly PartitionFile[];
}

/**
 * Merges the small files that inserts have left in some partitions, in a commit of its own. The insert has been
 * committed, so where this fails or is cancelled the files just stay as they are.
 */
export async function compact(
  table: ResolvedTable,
  partitionKeys: ReadonlySet<string>,
  context: StatementContext,
): Promise<void> {
  try {
    const entry = currentEntry(table, context.host.catalog);
    if (!canMerge(entry)) return;
    const runs = entry.partitions.filter(({ values }) => partitionKeys.has(partitionKey(values))).flatMap(runsToMerge);
    if (runs.length > 0) await mergeRuns({ ...table, entry }, runs, context);
  } catch (thrown) {
    if (!(thrown instanceof SqlError)) process.emitWarning(`Could not merge small files: ${thrown}`);
  }
}

/** Text formats do not give back exactly what was written, and sorted files would not stay sorted. */
function canMerge({ provider, bucketing }: TableEntry): boolean {
  return formatOf(provider) === 'parquet' && (bucketing?.sortColumns.length ?? 0) === 0;
}

/** Files that the catalog does not list are another program's, and are left alone. */
function runsToMerge(partition: Partition): Run[] {
  const buckets = new Map<number | undefined, PartitionFile[]>();
  for (const file of partition.files ?? []) {
    const bucket = bucketOfFile(file.name);
    const files = buckets.get(bucket) ?? [];
    files.push(file);
    buckets.set(bucket, files);
  }
  const runs = [...buckets.values()].map((files) => ({ partition, files: smallTail(files) }));
  return runs.filter(({ files }) => files.length >= FEWEST_MERGED_FILES);
}

/** A file is rewritten only together with a fair amount of newer data, so each row is rewritten just a few times. */
function smallTail(files: readonly PartitionFile[]): PartitionFile[] {
  const tail: PartitionFile[] = [];
  let newerBytes = 0;
  for (const file of files.toReversed()) {
    const outweighsNewer = tail.length > 0 && file.size > Math.max(TINY_FILE_BYTES, 2 * newerBytes);
    if (outweighsNewer || file.size > SMALL_FILE_BYTES) break;
    tail.push(file);
    newerBytes += file.size;
  }
  return tail.reverse();
}

function mergeRuns(table: ResolvedTable, runs: readonly Run[], context: StatementContext): Promise<void> {
  const { entry } = table;
  return withStaging(entry.location, context, async (staging) => {
    const { provider, options } = entry;
    const createFile = await fileCreator({ columns: dataColumns(entry), provider, options, staging }, context);
    const merged: StagedFile[] = [];
    for (const run of runs) {
      const place = { values: run.partition.values, bucket: bucketOfFile(run.files[0].name) };
      merged.push(await copyRun(entry, run, await createFile(merged.length, place), context));
    }
    await context.execution.commit((catalog) => {
      const edit = new TableEdit(currentEntry(table, catalog), context.storage);
      const replaced = runs.filter(({ files }, index) => edit.replaceFiles(files, merged[index]));
      return replaced.length > 0 ? edit.toCommit(table.key) : undefined;
    });
  });
}

async function copyRun(table: TableEntry, run: Run, target: OpenFile, context: StatementContext): Promise<StagedFile> {
  const format = await loadFormat(formatOf(table.provider));
  const request = exactRead(table, context);
  const reader = format.createReader(request);
  try {
    for (const { name, size, modified } of run.files) {
      context.execution.checkCancelled();
      const file = { path: join(partitionFolder(table, run.partition), name), size, modified, partitionValues: [] };
      for (const split of await format.split(file, request)) {
        for await (const batch of reader.read(split)) await target.write(batch);
      }
    }
  } catch (thrown) {
    await target.abandon();
    throw thrown;
  } finally {
    reader.close();
  }
  return target.finish();
}

/** No option or setting applies, since one such as `ignoreCorruptFiles` would lose rows. */
function exactRead(table: TableEntry, { storage, env }: StatementContext): ReadRequest {
  const schema = fileSchema(dataColumns(table));
  return {
    storage,
    options: {},
    env: { ...env, settings: {}, caseSensitive: true },
    schema,
    ordinals: [...schema.keys()],
    ranges: new Map(),
  };
}
