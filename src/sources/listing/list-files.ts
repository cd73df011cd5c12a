import { basename, sep } from 'node:path';
import { SqlError } from '../../errors/sql-error.ts';
import { booleanOption, type FormatOptions, textOption } from '../../functions/options/format-options.ts';
import { mapInParallel, parallelismAt } from '../in-parallel.ts';
import { dirname, relative } from '../locations.ts';
import type { FileStatus, Storage } from '../storage.ts';
import { expandGlob, globPattern } from './glob.ts';

/** Symbolic links can make a folder its own descendant. */
const MAX_DEPTH = 32;

export interface ListedFile extends FileStatus {
  /** The names of the `key=value` folders above the file, outermost first. */
  readonly partitionFolders: readonly string[];
}

export function isPartitionFolder(name: string): boolean {
  return name.indexOf('=') > 0;
}

/** Markers, checksums and unfinished writes, which Spark passes over too. */
export function isHidden(name: string): boolean {
  return name.startsWith('.') || (name.startsWith('_') && !isPartitionFolder(name)) || name.endsWith('._COPYING_');
}

/** The data files under some paths, in a fixed order. */
export async function listFiles(
  paths: readonly string[],
  options: FormatOptions,
  storage: Storage,
  whenMissing: 'fail' | 'ignore',
): Promise<ListedFile[]> {
  const recursive = booleanOption(options, 'recursiveFileLookup', false);
  const nameFilter = globPattern(textOption(options, 'pathGlobFilter') ?? '*');
  const listed: ListedFile[] = [];
  for (const path of paths) {
    if (whenMissing === 'fail') await checkVisible(path, storage);
    const roots = await expandGlob(path, storage);
    if (roots.length === 0 && whenMissing === 'fail') {
      throw new SqlError('PATH_NOT_FOUND', `There is no file or folder at ${path}.`);
    }
    for (const root of roots) {
      if (!root.isDirectory && isHidden(basename(root.path))) continue;
      const base = textOption(options, 'basePath') ?? (root.isDirectory ? root.path : dirname(root.path));
      for (const file of await filesUnder(root, recursive, storage, 0)) {
        const folders = recursive ? [] : relative(base, dirname(file.path)).split(sep).filter(isPartitionFolder);
        if (!nameFilter.test(basename(file.path))) continue;
        await storage.checkReadable(file.path);
        listed.push({ ...file, partitionFolders: folders });
      }
    }
  }
  return listed;
}

/** To a confined session, whatever lies outside is not there, whether or not it exists. */
function checkVisible(path: string, storage: Storage): Promise<void> {
  return storage.checkReadable(path).catch(({ hint }: SqlError) => {
    throw new SqlError('PATH_NOT_FOUND', `There is nothing at ${path} that SQL may use.`, { hint });
  });
}

async function filesUnder(
  root: FileStatus,
  recursive: boolean,
  storage: Storage,
  depth: number,
): Promise<FileStatus[]> {
  if (!root.isDirectory) return [root];
  if (depth > MAX_DEPTH) throw new SqlError('INVALID_ARGUMENT', `The folders at ${root.path} are nested too deeply.`);
  const entries = (await storage.list(root.path)).filter(({ path, isDirectory }) => {
    const name = basename(path);
    return !isHidden(name) && (!isDirectory || recursive || isPartitionFolder(name));
  });
  const descend = (entry: FileStatus): Promise<FileStatus[]> => filesUnder(entry, recursive, storage, depth + 1);
  return (await mapInParallel(entries, descend, parallelismAt(root.path))).flat();
}
