import { basename } from 'node:path';
import { isMissingFile } from '../../sources/file-access.ts';
import { dirname, isObjectUrl, join } from '../../sources/locations.ts';
import { type FileVersion, type ReadableFile, type Storage, stoppable } from '../../sources/storage.ts';

// A commit does not delete the files that it retires. It gives them hidden names, so that other programs pass over
// them at once, while a statement that has already listed them can still find them, and the commit can be undone.

const SUFFIX = '.retired';

export function setAsidePath(path: string): string {
  return join(dirname(path), `.${basename(path)}${SUFFIX}`);
}

export function isSetAside(path: string): boolean {
  return basename(path).startsWith('.') && path.endsWith(SUFFIX);
}

/** A storage that opens retired files by their old names. */
export function findingRetiredFiles(storage: Storage): Storage {
  // Whoever asks has had the old name checked, and not where a link under the new one leads.
  const openSetAside = async (path: string): Promise<ReadableFile | undefined> => {
    const real = setAsidePath(join(await storage.realPath(dirname(path)), basename(path)));
    return (await storage.realPath(real)) === real ? storage.open(real).catch(unlessMissing) : undefined;
  };
  const openOnDisk = async (path: string): Promise<ReadableFile> =>
    (await storage.open(path).catch(unlessMissing)) ??
    (await openSetAside(path)) ??
    // The commit may just have been undone. If not, this words the error.
    storage.open(path);
  return {
    ...storage,
    stoppedBy: (isStopped) => findingRetiredFiles(stoppable(storage, isStopped)),
    open: (path, version) => (isObjectUrl(path) ? openObject(path, version, storage) : openOnDisk(path)),
  };
}

/** Nothing holds an object open, so it may be retired between any two reads. */
async function openObject(path: string, version: FileVersion | undefined, storage: Storage): Promise<ReadableFile> {
  const original = await storage.open(path, version);
  if (version === undefined) return original;
  const retired = await storage.open(setAsidePath(path), version);
  let current = original;
  return {
    expect: (ranges) => current.expect?.(ranges),
    read: (target, position) =>
      current.read(target, position).catch(async (thrown: unknown) => {
        unlessMissing(thrown);
        current = current === original ? retired : original;
        return (await current.read(target, position).catch(unlessMissing)) ?? Promise.reject(thrown);
      }),
    close: async () => void (await Promise.all([original.close(), retired.close()])),
  };
}

function unlessMissing(thrown: unknown): undefined {
  if (!isMissingFile(thrown)) throw thrown;
}
