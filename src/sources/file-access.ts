import { SqlError } from '../errors/sql-error.ts';
import { dirname, isObjectUrl } from './locations.ts';
import { expectData } from './read-errors.ts';
import type { ReadableFile, Storage } from './storage.ts';

export async function withFile<T>(storage: Storage, path: string, use: (file: ReadableFile) => Promise<T>): Promise<T> {
  const file = await storage.open(path);
  try {
    return await use(file);
  } finally {
    await file.close();
  }
}

export async function readRange(file: ReadableFile, start: number, end: number): Promise<Uint8Array> {
  const bytes = new Uint8Array(end - start);
  await readExactly(file, bytes, start);
  return bytes;
}

export async function readExactly(file: ReadableFile, target: Uint8Array, position: number): Promise<void> {
  expectData((await file.read(target, position)) === target.length, 'the file has become shorter');
}

export function isMissingFile(thrown: unknown): boolean {
  return thrown instanceof SqlError && thrown.errorClass === 'FAILED_READ_FILE.FILE_NOT_EXIST';
}

/** All of one version of a file, even where another is renamed over it meanwhile. */
export async function readTextIfPresent(storage: Storage, path: string): Promise<string | undefined> {
  const status = await storage.status(path);
  if (status === undefined) return undefined;
  try {
    return await withFile(storage, path, async (file) => {
      for (let capacity = status.size + 1; ; capacity *= 2) {
        const bytes = Buffer.alloc(capacity);
        const length = await file.read(bytes, 0);
        if (length < capacity) return bytes.toString('utf8', 0, length);
      }
    });
  } catch (thrown) {
    if (isMissingFile(thrown)) return undefined;
    throw thrown;
  }
}

export async function writeText(storage: Storage, path: string, text: string): Promise<void> {
  const file = await storage.create(path);
  try {
    await file.append(Buffer.from(text));
  } finally {
    await file.close();
  }
}

/** Makes a folder, and gives the folders that have gained an entry by that, which are the ones to sync. */
export async function makeFolderTracked(storage: Storage, folder: string): Promise<string[]> {
  if (isObjectUrl(folder)) return [];
  const parents: string[] = [];
  for (let path = folder; dirname(path) !== path && !(await storage.status(path)); path = dirname(path)) {
    parents.push(dirname(path));
  }
  if (parents.length > 0) await storage.makeFolder(folder);
  return parents;
}
