import { basename } from 'node:path';
import { isHidden } from '../../listing/list-files.ts';
import type { Storage } from '../../storage.ts';
import type { FileAction } from '../log/actions.ts';
import { CHANGES_FOLDER, isAbsoluteUri, resolveUri } from '../log/locations.ts';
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
  return old.filter((path) => !used.has(path) && !used.has(basename(path)));
}

/** A path that is absolute, or that leaves the table, may spell its folder in another way. Only its name is sure. */
function namesOf(root: string, { path, deletionVector }: FileAction): string[] {
  const resolved = resolveUri(root, path);
  const vector = deletionVector && vectorPath(root, deletionVector);
  const isSure = !isAbsoluteUri(path) && !path.includes('..');
  return [isSure ? resolved : basename(resolved), ...(vector ? [basename(vector)] : [])];
}
