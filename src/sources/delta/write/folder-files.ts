import { basename } from 'node:path';
import type { FileStatus, Storage } from '../../storage.ts';
import { LOG_FOLDER } from '../log/locations.ts';

/**
 * The files under a table's folder, without the entries that `isWanted` refuses by name. Since they may be about to be
 * removed, it follows no link, and leaves any table inside this one alone.
 */
export async function filesOfFolder(
  root: string,
  storage: Storage,
  isWanted: (name: string) => boolean,
): Promise<FileStatus[]> {
  if ((await storage.status(root))?.isDirectory !== true) return [];
  const files: FileStatus[] = [];
  const folders = [{ path: root, realPath: await storage.realPath(root) }];
  for (const folder of folders) {
    const entries = await storage.list(folder.path);
    if (folder.path !== root && entries.some(({ path }) => basename(path) === LOG_FOLDER)) continue;
    for (const entry of entries.filter(({ path }) => isWanted(basename(path)))) {
      const realPath = `${folder.realPath}/${basename(entry.path)}`;
      if (!entry.isDirectory) files.push(entry);
      else if ((await storage.realPath(entry.path)) === realPath) folders.push({ path: entry.path, realPath });
    }
  }
  return files;
}
