import { statSync } from 'node:fs';
import { availableParallelism, tmpdir, totalmem } from 'node:os';
import { parseConnectionString } from '../remote/connection-string.ts';
import type { EngineOptions } from '../session/session-api.ts';
import { isObjectUrl, resolve } from '../sources/locations.ts';
import type { FiresteelOptions } from './public-types.ts';

export const DEFAULT_WAREHOUSE = 'spark-warehouse';
const SIZE_UNITS = 'bkmgt';
const DEFAULT_MEMORY_SHARE = 0.7;

/** Fills in the defaults, and says what to do about an option that cannot work. */
export function engineOptions(options: FiresteelOptions): EngineOptions {
  const { folders = [], warehouse = DEFAULT_WAREHOUSE, allowWrite = [], threads = availableParallelism() } = options;
  if (!Number.isInteger(threads) || threads < 1) throw new Error('The number of threads must be 1 or more.');
  if (isObjectUrl(warehouse)) {
    throw new Error('The warehouse must be on a disk. Keep tables in S3 with --allow-write and a LOCATION.');
  }
  if (options.remote !== undefined && folders.length > 0) {
    throw new Error('A server has either folders or a cluster. Make tables of the files on the cluster instead.');
  }
  return {
    folders: folders.map(existingFolder),
    warehouse: resolve(warehouse),
    writableFolders: allowWrite.map((folder) => resolve(folder)),
    threads,
    memoryBytes: options.memory === undefined ? defaultMemory() : parseSize(String(options.memory)),
    spillFolders: spillFolders(options.conf?.['spark.local.dir']),
    settings: options.conf ?? {},
    cluster:
      options.remote === undefined
        ? undefined
        : parseConnectionString(options.remote, process.env.SPARK_CONNECT_AUTHENTICATE_TOKEN),
  };
}

/** Taken from the operator's settings only, so that SQL cannot choose where the server writes. */
function spillFolders(list = ''): string[] {
  const folders = list.split(',').filter((folder) => folder.trim() !== '');
  return folders.length === 0 ? [tmpdir()] : folders.map((folder) => resolve(folder.trim()));
}

function existingFolder(folder: string): string {
  const path = resolve(folder);
  if (isObjectUrl(path)) return path;
  const status = statSync(path, { throwIfNoEntry: false });
  if (status === undefined) throw new Error(`The folder ${path} does not exist. Check the path, or create it.`);
  if (!status.isDirectory()) throw new Error(`${path} is a file. Give the folder that holds it.`);
  return path;
}

/** In a container, the machine's memory is what the container may use. */
function defaultMemory(): number {
  return Math.floor(
    Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY) * DEFAULT_MEMORY_SHARE,
  );
}

function parseSize(text: string): number {
  const [, amount, unit = 'b'] = /^(\d+(?:\.\d+)?)\s*(?:([kmgt])i?)?b?$/.exec(text.trim().toLowerCase()) ?? [];
  const bytes = Math.floor(Number(amount) * 1024 ** SIZE_UNITS.indexOf(unit));
  if (!(bytes >= 1 << 20)) throw new Error(`"${text}" is not a usable amount of memory. Write it like 512m or 4g.`);
  return bytes;
}
