import { basename } from 'node:path';
import { SqlError } from '../errors/sql-error.ts';
import { GUESS_OPTION } from '../functions/options/format-options.ts';
import { logPath } from './delta/log/locations.ts';
import { mapInParallel, parallelismAt } from './in-parallel.ts';
import { isHidden, isPartitionFolder } from './listing/list-files.ts';
import { StoreFailure } from './read-errors.ts';
import { COMPRESSED_EXTENSIONS } from './records/decompression.ts';
import type { FileStatus, Storage } from './storage.ts';

export interface ServedTable {
  /** In lower case. */
  readonly name: string;
  readonly format: string;
  readonly path: string;
  readonly options: Readonly<Record<string, string>>;
}

const FORMATS_BY_EXTENSION = new Map([
  ['parquet', 'parquet'],
  ['parq', 'parquet'],
  ['pq', 'parquet'],
  ['csv', 'csv'],
  ['tsv', 'csv'],
  ['json', 'json'],
  ['jsonl', 'json'],
  ['ndjson', 'json'],
  ['orc', 'orc'],
  ['avro', 'avro'],
  ['arrow', 'arrow'],
  ['arrows', 'arrow'],
  ['feather', 'arrow'],
]);

const DATA_FILE_NAME = new RegExp(
  String.raw`^(.+?)(?:\.(?:snappy|zstd|gz|lz4))?\.(${[...FORMATS_BY_EXTENSION.keys()].join('|')})(?:\.(?:${COMPRESSED_EXTENSIONS.join('|')}))?$`,
);
const MAX_PARTITION_DEPTH = 16;

/** One table for each data file, and for each subfolder of data files. No file is opened, so none can hide the others. */
export async function listServedTables(folders: readonly string[], storage: Storage): Promise<ServedTable[]> {
  const tables = new Map<string, ServedTable>();
  for (const folder of folders) {
    // The files of a Delta table mean nothing without its log.
    const isDelta = await hasDeltaLog(folder, storage);
    const entries = isDelta ? [{ path: folder, isDirectory: true }] : await visibleEntries(folder, storage);
    const tableOf = async ({ path, isDirectory }: (typeof entries)[number]): Promise<ServedTable | undefined> =>
      isDirectory ? folderTable(path, storage).catch(unlessDenied) : fileTable(path);
    for (const table of await mapInParallel(entries, tableOf, parallelismAt(folder))) {
      if (table === undefined) continue;
      const name = freeName(table, tables);
      tables.set(name, { ...table, name });
    }
  }
  return [...tables.values()];
}

function fileTable(path: string): ServedTable | undefined {
  const [, stem, extension] = DATA_FILE_NAME.exec(basename(path).toLowerCase()) ?? [];
  const format = FORMATS_BY_EXTENSION.get(extension);
  if (format === undefined) return undefined;
  const options: ServedTable['options'] = format === 'csv' || format === 'json' ? { [GUESS_OPTION]: 'true' } : {};
  return { name: stem, format, path, options };
}

async function folderTable(path: string, storage: Storage): Promise<ServedTable | undefined> {
  const name = basename(path).toLowerCase();
  if (await hasDeltaLog(path, storage)) return { name, format: 'delta', path, options: {} };
  const entries = await visibleEntries(path, storage);
  const files = await firstDataFolder(entries, storage, 0);
  const members = files.flatMap((file) => fileTable(file.path) ?? []);
  if (members.length === 0) return undefined;
  const { format, options } = members.find((member) => member.format === 'parquet') ?? members[0];
  const isMixed = members.filter((member) => member.format === format).length < files.length;
  return { name, format, path, options: isMixed ? { ...options, pathglobfilter: extensionGlob(format) } : options };
}

async function hasDeltaLog(folder: string, storage: Storage): Promise<boolean> {
  return (await storage.status(logPath(folder)).catch(unlessStoreFailed)) !== undefined;
}

/** The files of the first folder that has data, looking down through partitions. */
async function firstDataFolder(entries: FileStatus[], storage: Storage, depth: number): Promise<FileStatus[]> {
  const files = entries.filter((entry) => !entry.isDirectory);
  if (depth === MAX_PARTITION_DEPTH || files.some((file) => fileTable(file.path))) return files;
  for (const entry of entries) {
    if (!entry.isDirectory || !isPartitionFolder(basename(entry.path))) continue;
    const inner = await firstDataFolder(await visibleEntries(entry.path, storage), storage, depth + 1);
    if (inner.length > 0) return [...files, ...inner];
  }
  return [];
}

function extensionGlob(format: string): string {
  const extensions = [...FORMATS_BY_EXTENSION].filter((pair) => pair[1] === format).map(([extension]) => extension);
  const glob = `*.{${extensions.join(',')}}{,.${COMPRESSED_EXTENSIONS.join(',.')}}`;
  return glob.replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`);
}

/** Where `sales.csv` has taken `sales`, `sales.json` becomes `sales_json`. */
function freeName({ name, format }: ServedTable, taken: ReadonlyMap<string, ServedTable>): string {
  if (!taken.has(name)) return name;
  let candidate = `${name}_${format}`;
  for (let number = 2; taken.has(candidate); number++) candidate = `${name}_${format}_${number}`;
  return candidate;
}

async function visibleEntries(folder: string, storage: Storage): Promise<FileStatus[]> {
  const entries = (await storage.list(folder).catch(unlessStoreFailed)) ?? [];
  return entries.filter((entry) => !isHidden(basename(entry.path)));
}

/** While a store cannot answer, a Delta table must not pass for a folder of plain files, nor for a missing one. */
function unlessStoreFailed(thrown: unknown): undefined {
  if (thrown instanceof StoreFailure || !(thrown instanceof SqlError)) throw thrown;
}

/** A prefix that the server may not read hides no other. */
function unlessDenied(thrown: unknown): undefined {
  if (!(thrown instanceof SqlError) || thrown.errorClass !== 'PERMISSION_DENIED') throw thrown;
}
