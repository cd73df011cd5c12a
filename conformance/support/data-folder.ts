import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';

/** A folder under FIRESTEEL_DATA, filled on first use. It gets its name only once it is complete. */
export function dataFolder(root: string, name: string, fill: (folder: string) => void): string {
  const folder = resolve(root, process.env.FIRESTEEL_DATA ?? '.cache/data', name);
  if (existsSync(folder)) return folder;
  const unfinished = `${folder}.partial`;
  rmSync(unfinished, { recursive: true, force: true });
  mkdirSync(unfinished, { recursive: true });
  fill(unfinished);
  renameSync(unfinished, folder);
  return folder;
}
