import { CATALOG_FOLDER, type Folders, STAGING_FOLDER } from '../../catalog/paths.ts';
import { SqlError } from '../../errors/sql-error.ts';
import { isInside, join } from '../../sources/locations.ts';
import type { Storage } from '../../sources/storage.ts';

/** Judges each folder by where it really is, so that a symbolic link leads nowhere else. */
export async function checkWritable(folders: Iterable<string>, given: Folders, storage: Storage): Promise<void> {
  const warehouse = await storage.realPath(given.warehouse);
  const allowed = [warehouse, ...(await Promise.all(given.writableFolders.map((path) => storage.realPath(path))))];
  const reserved = [CATALOG_FOLDER, STAGING_FOLDER].map((name) => join(warehouse, name));
  for (const folder of folders) {
    const real = await storage.realPath(folder);
    if (reserved.some((each) => isInside(real, each))) {
      throw new SqlError('PERMISSION_DENIED', `SQL may not write to ${folder}, which the warehouse itself uses.`);
    }
    if (allowed.some((each) => isInside(real, each))) continue;
    throw new SqlError('PERMISSION_DENIED', `SQL may not write to ${folder}.`, {
      hint: 'Only the warehouse, and folders given with --allow-write, are writable, wherever a link leads.',
    });
  }
}
