import type { StorageLevel } from '../../catalog/storage-levels.ts';
import { bytesOfCopy } from '../../plan/row-copy.ts';
import type { WorkerHost } from '../statement/worker-host.ts';

export interface CacheListing {
  /** What CACHE TABLE has named, in any session. */
  readonly tables: readonly CachedTableSize[];
  /** The files whose columns stay in spare memory, largest first. */
  readonly files: readonly { readonly path: string; readonly memoryBytes: number }[];
}

export interface CachedTableSize {
  readonly name: string;
  readonly level: StorageLevel;
  readonly memoryBytes: number;
  /** Of its temporary file, where it has one. */
  readonly diskBytes: number;
}

export function listCaches({ catalog, runtime }: WorkerHost): CacheListing {
  const kept = runtime.columnCache.keptFiles();
  const tables = [...catalog.caches.values()].map(({ id, name, level, rows }) => {
    const own = kept.filter(({ owner }) => owner === (rows?.copy.owner ?? id));
    const memoryBytes = own.reduce((sum, { bytes }) => sum + bytes, 0);
    return { name, level, memoryBytes, diskBytes: rows === undefined ? 0 : bytesOfCopy(rows.copy) };
  });
  const files = kept
    .filter(({ owner }) => owner === undefined)
    .map(({ path, bytes }) => ({ path, memoryBytes: bytes }));
  return { tables, files: files.sort((left, right) => right.memoryBytes - left.memoryBytes) };
}
