import { basename } from 'node:path';
import { isMissingFile, readTextIfPresent } from '../../file-access.ts';
import type { FileStatus, Storage } from '../../storage.ts';
import type { CommitFile } from './commits.ts';
import { logPath, versionPrefix } from './locations.ts';

export const CHECKPOINT_POINTER = '_last_checkpoint';

const COMMIT_NAME = /^(\d{20})\.json$/;
/** In one file, in numbered parts, or in a file named by a UUID. */
const CHECKPOINT_NAME = /^(\d{20})\.checkpoint\.(?:parquet|\d{10}\.(\d{10})\.parquet|[\da-f-]{36}\.(?:json|parquet))$/i;

export interface Checkpoint {
  readonly version: number;
  readonly parts: readonly FileStatus[];
}

/** Both are in the order of their versions. */
export interface LogListing {
  readonly commits: readonly CommitFile[];
  /** Only those that have all their parts. */
  readonly checkpoints: readonly Checkpoint[];
}

/** It may also hold what is older than `firstVersion`. Empty where there is no log. */
export async function listLog(root: string, storage: Storage, firstVersion = 0): Promise<LogListing> {
  const entries = await storage.list(logPath(root), versionPrefix(firstVersion)).catch((thrown: unknown) => {
    if (isMissingFile(thrown)) return [];
    throw thrown;
  });
  const commits: CommitFile[] = [];
  const checkpoints: Checkpoint[] = [];
  const partsSoFar = new Map<string, FileStatus[]>();
  for (const entry of entries) {
    const name = basename(entry.path);
    const commit = COMMIT_NAME.exec(name);
    if (commit !== null) commits.push({ ...entry, version: Number(commit[1]) });
    const checkpoint = commit === null && entry.size > 0 ? CHECKPOINT_NAME.exec(name) : null;
    if (checkpoint === null) continue;
    const [, version, partCount] = checkpoint;
    const key = partCount === undefined ? name : `${version}.${partCount}`;
    const parts = [...(partsSoFar.get(key) ?? []), entry];
    partsSoFar.set(key, parts);
    if (parts.length === Number(partCount ?? 1)) checkpoints.push({ version: Number(version), parts });
  }
  return { commits, checkpoints };
}

export function newestVersion({ commits, checkpoints }: LogListing): number {
  return Math.max(commits.at(-1)?.version ?? -1, checkpoints.at(-1)?.version ?? -1);
}

/** Enough of the log for its newest version. The pointer to the last checkpoint is only a hint. */
export async function listRecentLog(root: string, storage: Storage): Promise<LogListing> {
  const pointer = await readTextIfPresent(storage, logPath(root, CHECKPOINT_POINTER));
  const version = Number(/"version"\s*:\s*(\d+)/.exec(pointer ?? '')?.[1] ?? 0);
  const recent = await listLog(root, storage, version);
  return version === 0 || recent.checkpoints.length > 0 ? recent : listLog(root, storage);
}
