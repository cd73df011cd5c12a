import { isInside, isObjectUrl } from '../../sources/locations.ts';
import { checkS3Settings } from '../../sources/s3/settings.ts';
import type { Storage } from '../../sources/storage.ts';
import type { EngineOptions } from '../session-api.ts';

/** Makes a wrong setting, key or prefix fail the start of the server, and not its first query. */
export async function checkS3Access(
  { settings, folders, writableFolders }: EngineOptions,
  storage: Storage,
): Promise<void> {
  checkS3Settings(settings);
  for (const folder of folders.filter(isObjectUrl)) {
    const status = await storage.status(folder);
    if (status?.isDirectory === false) throw new Error(`${folder} is an object. Give the prefix that holds it.`);
    // S3 has no empty folders, so one that SQL may fill need not be there yet.
    if (status === undefined && !writableFolders.some((writable) => isInside(folder, writable))) {
      throw new Error(`There is nothing under ${folder}. Check the bucket and the prefix.`);
    }
  }
}
