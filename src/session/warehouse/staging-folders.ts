import { randomUUID } from 'node:crypto';
import { basename } from 'node:path';
import { STAGING_FOLDER } from '../../catalog/paths.ts';
import { makeFolderTracked, readTextIfPresent, writeText } from '../../sources/file-access.ts';
import { dirname, isInside, isObjectUrl, join } from '../../sources/locations.ts';
import type { Storage } from '../../sources/storage.ts';

// A write is staged on the file system of its target, so that a rename can commit it. For a target outside the
// warehouse, a note in the warehouse's staging folder says where, so that it can be found after a crash.

const NOTE_SUFFIX = '.elsewhere';

export async function openStaging(location: string, warehouse: string, storage: Storage): Promise<string> {
  const name = randomUUID();
  if (isInside(await storage.realPath(location), await storage.realPath(warehouse))) {
    return join(warehouse, STAGING_FOLDER, name);
  }
  const staging = join(location, STAGING_FOLDER, name);
  // Where the store refuses to delete, a commit could be neither finished nor undone. This finds that out first.
  if (isObjectUrl(location)) await storage.remove(staging);
  await writeText(storage, notePath(staging, warehouse), location);
  for (const parent of await makeFolderTracked(storage, location)) await storage.syncFolder(parent);
  return staging;
}

export async function removeStaging(staging: string, warehouse: string, storage: Storage): Promise<void> {
  await storage.remove(staging);
  if (dirname(staging) !== join(warehouse, STAGING_FOLDER)) await storage.remove(notePath(staging, warehouse));
}

/** Only for a process that has just taken the lock, when no write can be under way. */
export async function removeAllStaging(warehouse: string, storage: Storage): Promise<void> {
  const folder = join(warehouse, STAGING_FOLDER);
  if ((await storage.status(folder)) === undefined) return;
  for (const { path } of await storage.list(folder)) {
    const location = path.endsWith(NOTE_SUFFIX) && (await readTextIfPresent(storage, path));
    if (location) await storage.remove(join(location, STAGING_FOLDER, basename(path, NOTE_SUFFIX)));
  }
  await storage.remove(folder);
}

function notePath(staging: string, warehouse: string): string {
  return join(warehouse, STAGING_FOLDER, `${basename(staging)}${NOTE_SUFFIX}`);
}
