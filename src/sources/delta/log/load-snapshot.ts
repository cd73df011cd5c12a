import { SqlError } from '../../../errors/sql-error.ts';
import type { Storage } from '../../storage.ts';
import { checkReadable } from '../table/features.ts';
import { type CommitFile, readCommits } from './commits.ts';
import { type LogListing, listLog, listRecentLog, newestVersion } from './listing.ts';
import { commitPath } from './locations.ts';
import { readCheckpoint } from './read-checkpoint.ts';
import { LogReplay, type Snapshot } from './snapshot.ts';

const REMEMBERED_TABLES = 64;
/** Further behind than this, starting from a checkpoint is quicker than asking for one commit after another. */
const MAX_COMMITS_BEHIND = 50;

/** By root, the one that was used last at the end. */
const remembered = new Map<string, Snapshot>();

/** The newest version, if there is a table. Only the commits since the last call are read. */
export async function findSnapshot(root: string, storage: Storage): Promise<Snapshot | undefined> {
  const known = remembered.get(root);
  const snapshot = (known && (await caughtUp(known, storage))) ?? (await loadNewest(root, storage));
  remembered.delete(root);
  if (snapshot === undefined) return undefined;
  remembered.set(root, snapshot);
  if (remembered.size > REMEMBERED_TABLES) remembered.delete(remembered.keys().next().value as string);
  checkReadable(snapshot);
  return snapshot;
}

export async function newestSnapshot(root: string, storage: Storage): Promise<Snapshot> {
  const snapshot = await findSnapshot(root, storage);
  if (snapshot !== undefined) return snapshot;
  if ((await storage.status(root)) === undefined)
    throw new SqlError('PATH_NOT_FOUND', `There is no folder at ${root}.`);
  throw new SqlError('DELTA_TABLE_NOT_FOUND', `${root} is not a Delta table: it has no log.`);
}

export async function snapshotAt(newest: Snapshot, version: number, storage: Storage): Promise<Snapshot> {
  if (version === newest.version) return newest;
  const { root } = newest;
  const listing = await listLog(root, storage);
  const oldest = oldestReadableVersion(listing);
  if (version < oldest || version > newest.version) {
    const sentence = `${root} has no version ${version}. Its versions are ${oldest} to ${newest.version}.`;
    throw new SqlError('DELTA_VERSION_NOT_FOUND', sentence);
  }
  const snapshot = await replayTo(version, root, listing, storage);
  checkReadable(snapshot);
  return snapshot;
}

export function oldestReadableVersion({ commits, checkpoints }: LogListing): number {
  return commits.at(0)?.version === 0 ? 0 : (checkpoints.at(0)?.version ?? 0);
}

/** Fails unless they are all there. */
export function commitsBetween(root: string, listing: LogListing, first: number, last: number): CommitFile[] {
  const commits = listing.commits.filter(({ version }) => version >= first && version <= last);
  if (commits.length === last - first + 1) return commits;
  const gap = commits.findIndex(({ version }, index) => version !== first + index);
  const missing = first + (gap < 0 ? commits.length : gap);
  throw new SqlError('DELTA_VERSIONS_NOT_CONTIGUOUS', `The log of ${root} lacks the commit of version ${missing}.`);
}

/** `undefined` where the log must be read afresh. */
async function caughtUp(known: Snapshot, storage: Storage): Promise<Snapshot | undefined> {
  const commits: CommitFile[] = [];
  for (let version = known.version + 1; ; version++) {
    const status = await storage.status(commitPath(known.root, version));
    if (status === undefined) break;
    if (commits.push({ ...status, version }) > MAX_COMMITS_BEHIND) return undefined;
  }
  // A log is cleaned from its oldest end. So while this file stands, no later commit has gone, nor the table itself.
  const { path, size, modified, tag } = known.lastFile;
  const status = await storage.status(path);
  if (status?.size !== size || status.modified !== modified || status.tag !== tag) return undefined;
  const last = commits.at(-1);
  if (last === undefined) return known;
  const replay = new LogReplay(known.root, known);
  for await (const [, actions] of readCommits(commits, storage)) replay.apply(actions);
  return replay.finish(last.version, last);
}

async function loadNewest(root: string, storage: Storage): Promise<Snapshot | undefined> {
  const first = await listRecentLog(root, storage);
  const version = newestVersion(first);
  if (version < 0) return undefined;
  // A listing can miss a commit that was made while it ran, and still catch a later one.
  const start = first.checkpoints.at(-1)?.version ?? -1;
  const hasGap = first.commits.filter((commit) => commit.version > start).length < version - start;
  return replayTo(version, root, hasGap ? await listLog(root, storage) : first, storage);
}

/** Where a checkpoint cannot be read, an older one or the commits alone may do. */
async function replayTo(version: number, root: string, listing: LogListing, storage: Storage): Promise<Snapshot> {
  const checkpoint = listing.checkpoints.findLast((each) => each.version <= version);
  const commits = commitsBetween(root, listing, (checkpoint?.version ?? -1) + 1, version);
  const replay = new LogReplay(root);
  if (checkpoint !== undefined) {
    try {
      for await (const actions of readCheckpoint(root, checkpoint, storage)) replay.apply(actions);
    } catch (thrown) {
      const whole = await listLog(root, storage);
      const checkpoints = whole.checkpoints.filter((each) => each.version < checkpoint.version);
      return replayTo(version, root, { ...whole, checkpoints }, storage).catch(() => Promise.reject(thrown));
    }
  }
  for await (const [, actions] of readCommits(commits, storage)) replay.apply(actions);
  const lastFile = listing.commits.findLast((commit) => commit.version === version) ?? checkpoint?.parts[0];
  return replay.finish(version, lastFile as CommitFile);
}
