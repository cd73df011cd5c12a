import { SqlError } from '../../../errors/sql-error.ts';
import type { Storage } from '../../storage.ts';
import { isEnabled, Property } from '../table/properties.ts';
import { type CommitFile, commitInfoOf, damagedLog, readActions } from './commits.ts';
import { listLog } from './listing.ts';
import { oldestReadableVersion } from './load-snapshot.ts';
import type { Snapshot } from './snapshot.ts';

/**
 * The commits of a table, and when each was made, in milliseconds. That is the time of its file, pushed on where
 * needed to be after the one before, unless the table records times in its commits.
 */
export class CommitTimes {
  readonly commits: readonly CommitFile[];
  private readonly newest: Snapshot;
  private readonly oldestReadable: number;
  private readonly storage: Storage;
  private readonly fileTimes = new Map<number, number>();

  static async of(newest: Snapshot, storage: Storage): Promise<CommitTimes> {
    const listing = await listLog(newest.root, storage);
    const commits = listing.commits.filter(({ version }) => version <= newest.version);
    return new CommitTimes(newest, commits, oldestReadableVersion(listing), storage);
  }

  private constructor(newest: Snapshot, commits: readonly CommitFile[], oldestReadable: number, storage: Storage) {
    this.newest = newest;
    this.commits = commits;
    this.oldestReadable = oldestReadable;
    this.storage = storage;
    let last = Number.NEGATIVE_INFINITY;
    for (const { version, modified } of commits) {
      last = Math.max(last + 1, Math.floor(modified));
      this.fileTimes.set(version, last);
    }
  }

  async timeOf(commit: CommitFile): Promise<number> {
    if (commit.version < this.firstRecorded) return this.fileTimes.get(commit.version) as number;
    return recordedTime(commit, this.storage);
  }

  /** The last commit that was made by then. */
  async lastCommitBy(time: number): Promise<CommitFile | undefined> {
    const { commits, firstRecorded } = this;
    // Times rise among the recorded ones and among the others, but a table that was copied has them overlap.
    const recorded = commits.filter(({ version }) => version >= firstRecorded);
    const earlier = commits.slice(0, commits.length - recorded.length);
    return (await this.search(recorded, time)) ?? this.search(earlier, time);
  }

  /** The version for TIMESTAMP AS OF. */
  async versionAt(time: number): Promise<number> {
    const { root, version: newest } = this.newest;
    const commit = await this.lastCommitBy(time);
    const moment = new Date(time).toISOString();
    if (commit === undefined || commit.version < this.oldestReadable) {
      const sentence = `${moment} is before the oldest version that ${root} still has.`;
      throw new SqlError('DELTA_TIMESTAMP_EARLIER_THAN_COMMIT_RETENTION', sentence);
    }
    if (commit.version === newest && (await this.timeOf(commit)) < time) throw afterLastCommit(root, time);
    return commit.version;
  }

  private get firstRecorded(): number {
    const { metadata } = this.newest;
    if (!isEnabled(metadata, Property.inCommitTimestamps)) return Number.POSITIVE_INFINITY;
    return Number(metadata.configuration[Property.firstRecordedVersion] ?? 0);
  }

  private async search(commits: readonly CommitFile[], time: number): Promise<CommitFile | undefined> {
    let [low, high] = [0, commits.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((await this.timeOf(commits[middle])) <= time) low = middle + 1;
      else high = middle;
    }
    return low === 0 ? undefined : commits[low - 1];
  }
}

export async function lastCommitTime({ metadata, lastFile }: Snapshot, storage: Storage): Promise<number> {
  const isRecorded = isEnabled(metadata, Property.inCommitTimestamps) && /\d{20}\.json$/.test(lastFile.path);
  return isRecorded ? recordedTime(lastFile, storage) : Math.floor(lastFile.modified);
}

async function recordedTime(commit: Pick<CommitFile, 'path' | 'size'>, storage: Storage): Promise<number> {
  const { inCommitTimestamp } = commitInfoOf(await readActions(commit, storage));
  if (typeof inCommitTimestamp !== 'number') throw damagedLog(commit.path, 'the commit does not record its time');
  return inCommitTimestamp;
}

export function afterLastCommit(root: string, time: number): SqlError {
  const sentence = `${new Date(time).toISOString()} is after the last commit to ${root}.`;
  return new SqlError('DELTA_TIMESTAMP_GREATER_THAN_COMMIT', sentence, { hint: 'DESCRIBE HISTORY lists the commits.' });
}
