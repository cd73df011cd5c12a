import { basename, dirname, join } from 'node:path';
import { isMissingFile } from '../../sources/file-access.ts';
import type { ReadableFile, Storage } from '../../sources/storage.ts';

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
  const unlessMissing = (thrown: unknown): undefined => {
    if (!isMissingFile(thrown)) throw thrown;
  };
  // Whoever asks has had the old name checked, and not where a link under the new one leads.
  const openSetAside = async (path: string): Promise<ReadableFile | undefined> => {
    const real = setAsidePath(join(await storage.realPath(dirname(path)), basename(path)));
    return (await storage.realPath(real)) === real ? storage.open(real).catch(unlessMissing) : undefined;
  };
  return {
    ...storage,
    open: async (path) =>
      (await storage.open(path).catch(unlessMissing)) ??
      (await openSetAside(path)) ??
      // The commit may just have been undone. If not, this words the error.
      storage.open(path),
  };
}
