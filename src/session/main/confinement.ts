import { join } from 'node:path';
import type { Identity } from '../../access/identity.ts';
import { CATALOG_FOLDER, type Folders } from '../../catalog/paths.ts';
import type { Confinement } from '../../plan/confinement.ts';

/** Linux shows each process's environment and memory as files in here. */
const PROCESS_FILES = '/proc';

export function confinementOf(
  { role, isConfined }: Identity,
  { folders, warehouse, writableFolders }: Folders,
  privateFiles: Iterable<string>,
): Confinement | undefined {
  if (!isConfined) return undefined;
  const writable = [warehouse, ...writableFolders];
  return {
    readable: [...folders, ...writable],
    writable: role === 'reader' ? [] : writable,
    hidden: [join(warehouse, CATALOG_FOLDER), PROCESS_FILES, ...privateFiles],
  };
}
