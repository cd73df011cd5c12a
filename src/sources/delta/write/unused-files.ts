import { basename } from 'node:path';
import { isHidden } from '../../listing/list-files.ts';
import type { Storage } from '../../storage.ts';
import type { FileAction } from '../log/actions.ts';
import { CHANGES_FOLDER, resolveUri } from '../log/locations.ts';
import type { Snapshot } from '../log/snapshot.ts';
import { vectorPath } from '../read/deletion-vectors.ts';
import { filesOfFolder } from './folder-files.ts';

/** The files in a table's folder that were there at the time `horizon`, and that no version since then has used. */
export async function unusedFiles(
  { root, files, tombstones }: Snapshot,
  horizon: number,
  storage: Storage,
): Promise<string[]> {
  const recent = [...tombstones.values()].filter(({ deletionTimestamp }) => (deletionTimestamp ?? 0) > horizon);
  const used = new Set([...files.values(), ...recent].flatMap((file) => namesOf(root, file)));
  const listed = await filesOfFolder(root, storage, (name) => name === CHANGES_FOLDER || !isHidden(name));
  const old = listed.filter(({ modified }) => Math.floor(modified) <= horizon).map(({ path }) => path);
  return old.filter((path) => !used.has(basename(path)));
}

/** A log may spell a folder in several ways, so a file stays while any with its name is in use. */
function namesOf(root: string, { path, deletionVector }: FileAction): string[] {
  const vector = deletionVector && vectorPath(root, deletionVector);
  return [resolveUri(root, path), ...(vector ? [vector] : [])].map((each) => basename(each));
}
