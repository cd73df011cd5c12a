import { castImplementation } from '../functions/cast/index.ts';
import { lowerCaseKeys } from '../functions/options/format-options.ts';
import type { Properties } from '../parser/ast/index.ts';
import type { DataFile, FileSet, TableStatistics, UnlistedFiles } from '../plan/file-set.ts';
import { loadFormat } from '../sources/formats.ts';
import { mapInParallel, parallelismAt } from '../sources/in-parallel.ts';
import { asListed, versionFinder } from '../sources/listed-versions.ts';
import { listFiles } from '../sources/listing/list-files.ts';
import { join, relative } from '../sources/locations.ts';
import type { Storage } from '../sources/storage.ts';
import { STRING } from '../types/data-type.ts';
import type { Environment } from '../types/environment.ts';
import type { Row } from '../types/value.ts';
import type { Partition, PartitionFile, TableEntry } from './entries.ts';
import {
  dataColumns,
  type PartitionValues,
  partitionColumns,
  partitionFolder,
  readPartitionStep,
} from './partitions.ts';
import { PendingResults } from './pending-results.ts';
import { formatOf } from './providers.ts';

/** Of a table with more files, at most this many are opened for statistics. */
const SAMPLED_FILES = 32;
/** Of a table with more, none is listed or opened until a query turns out to want it. */
const LISTED_PARTITIONS = 32;
const GUESSED_ROWS_PER_PARTITION = 10_000;

interface TypedPartition {
  readonly partition: Partition;
  readonly partitionValues: Row;
}

const knownStatistics = new WeakMap<TableEntry, TableStatistics>();

export async function openTable(
  table: TableEntry,
  extraOptions: Properties,
  storage: Storage,
  env: Environment,
): Promise<FileSet> {
  await storage.checkReadable(table.location);
  const described = {
    format: formatOf(table.provider),
    options: lowerCaseKeys({ ...table.options, ...extraOptions }),
    schema: table.columns.map(({ name, type, comment }) => ({ name, type, comment })),
    partitionColumnCount: table.partitionColumnCount,
    env,
  };
  const partitions = typedPartitions(table, env);
  if (partitions.length > LISTED_PARTITIONS) {
    const rowCount = recordedRows(table) ?? table.summary?.rowCount ?? partitions.length * GUESSED_ROWS_PER_PARTITION;
    const unlisted = unlistedFiles(table, partitions, storage);
    return { ...described, files: [], unlisted, statistics: { rowCount, columns: [] } };
  }
  const opened = { ...described, files: await dataFiles(table, partitions, storage) };
  const statistics = knownStatistics.get(table) ?? (await estimate(table, opened, storage));
  if (table.managed) knownStatistics.set(table, statistics);
  return { ...opened, statistics };
}

export async function filesOf(
  table: TableEntry,
  partition: Partition,
  storage: Storage,
): Promise<readonly PartitionFile[]> {
  if (partition.files !== undefined) return partition.files;
  const folder = partitionFolder(table, partition);
  const listed = await listFiles([folder], lowerCaseKeys(table.options), storage, 'ignore');
  return listed.map(({ path, size, modified, changed, tag }) => ({
    name: relative(folder, path),
    size,
    modified,
    changed,
    tag,
  }));
}

/** The partitions for which the table's folder has `key=value` folders. */
export async function discoverPartitions(table: TableEntry, storage: Storage): Promise<Partition[]> {
  if ((await storage.status(table.location))?.isDirectory !== true) return [];
  let found: { folder: string; values: PartitionValues }[] = [{ folder: table.location, values: [] }];
  for (const column of partitionColumns(table)) {
    const deeper: typeof found = [];
    for (const { folder, values } of found) {
      for (const { path, isDirectory } of await storage.list(folder)) {
        const step = isDirectory ? readPartitionStep(relative(folder, path)) : undefined;
        if (step?.[0].toLowerCase() !== column.name.toLowerCase()) continue;
        deeper.push({ folder: path, values: [...values, step[1]] });
      }
    }
    found = deeper;
  }
  return found.map(({ folder, values }) =>
    folder === partitionFolder(table, { values }) ? { values } : { values, location: folder },
  );
}

function typedPartitions(table: TableEntry, env: Environment): TypedPartition[] {
  const casts = partitionColumns(table).map(({ type }) => castImplementation(STRING, type, 'legacy', env));
  return table.partitions.map((partition) => ({
    partition,
    partitionValues: partition.values.map((text, index) => (text === null ? null : casts[index](text as never))),
  }));
}

function unlistedFiles(table: TableEntry, partitions: readonly TypedPartition[], storage: Storage): UnlistedFiles {
  const listings = new PendingResults<DataFile[]>();
  return {
    id: table.id,
    list: (isWanted) => {
      const wanted = partitions.filter(({ partitionValues }) => isWanted(partitionValues));
      const key = JSON.stringify(wanted.map(({ partition }) => partition.values));
      return listings.get(key, () => dataFiles(table, wanted, storage));
    },
  };
}

async function dataFiles(
  table: TableEntry,
  partitions: readonly TypedPartition[],
  storage: Storage,
): Promise<DataFile[]> {
  const listPartition = async ({ partition, partitionValues }: TypedPartition): Promise<DataFile[]> => {
    const folder = partitionFolder(table, partition);
    const files = (await filesOf(table, partition, storage)).filter(({ size }) => size > 0);
    return files.map(({ name, size, modified, changed, tag }) => ({
      path: join(folder, name),
      size,
      modified,
      changed,
      tag,
      partitionValues,
    }));
  };
  return (await mapInParallel(partitions, listPartition, parallelismAt(table.location))).flat();
}

async function estimate(
  table: TableEntry,
  { format, files, options, env }: Omit<FileSet, 'statistics'>,
  storage: Storage,
): Promise<TableStatistics> {
  if (files.length === 0) return { rowCount: 0, columns: [] };
  const recorded = files.length > SAMPLED_FILES ? recordedRows(table) : undefined;
  if (recorded !== undefined) return { rowCount: recorded, columns: [] };
  const sample = files.slice(0, SAMPLED_FILES);
  const context = { storage: asListed(storage, versionFinder(sample)), options, env };
  const statistics = await (await loadFormat(format)).statistics(sample, dataColumns(table), context);
  if (sample.length === files.length) return statistics;
  return { rowCount: Math.ceil((statistics.rowCount * files.length) / sample.length), columns: [] };
}

function recordedRows({ partitions }: TableEntry): number | undefined {
  const counts = partitions.flatMap(({ files }) => files?.map(({ rowCount }) => rowCount) ?? [undefined]);
  return counts.every((count) => count !== undefined) ? counts.reduce((total, count) => total + count, 0) : undefined;
}
