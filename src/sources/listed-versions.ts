import type { FileVersion, Storage } from './storage.ts';

/** A storage that opens each file as the version which was listed, however many readers open it, and when. */
export function asListed(storage: Storage, find: (path: string) => FileVersion | undefined): Storage {
  return { ...storage, open: (path, version) => storage.open(path, version ?? find(path)) };
}

export function versionFinder(
  files: readonly (FileVersion & { path: string })[],
): (path: string) => FileVersion | undefined {
  let byPath: Map<string, FileVersion> | undefined;
  return (path) => {
    byPath ??= new Map(files.map((file) => [file.path, file]));
    return byPath.get(path);
  };
}
