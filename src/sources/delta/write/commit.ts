import { randomUUID } from 'node:crypto';
import { SqlError, toSqlError } from '../../../errors/sql-error.ts';
import type { FileStatus, Storage } from '../../storage.ts';
import { type Action, type Metadata, removalOf } from '../log/actions.ts';
import { lastCommitTime } from '../log/commit-times.ts';
import { commitInfoOf, damagedLog, encodeActions, readActions } from '../log/commits.ts';
import { newestSnapshot } from '../log/load-snapshot.ts';
import { commitPath } from '../log/locations.ts';
import { writeCheckpoint } from '../log/write-checkpoint.ts';
import { checkWritableProtocol } from '../table/features.ts';
import { integerProperty, isEnabled, Property } from '../table/properties.ts';
import { checkNoConflict } from './conflicts.ts';
import type { Transaction } from './transaction.ts';

const DEFAULT_CHECKPOINT_INTERVAL = 10;

/** A failure after which the commit may or may not be in the log, so that its files must stay. */
export class UncertainCommit extends SqlError {}

export interface Committer {
  readonly storage: Storage;
  readonly userMetadata?: string;
  checkCancelled(): void;
}

interface Attempt {
  readonly id: string;
  readonly version: number;
  /** Of the commit before, where commits record their times. */
  readonly previousTime: number;
}

/**
 * Puts the transaction in the log as the next version. Where another writer takes that, it follows that writer, unless
 * the two conflict. So some writer always gets on, and none needs a lock.
 */
export async function commit(transaction: Transaction, committer: Committer): Promise<void> {
  const { base, table } = transaction;
  const { storage } = committer;
  checkAppendOnly(transaction);
  let attempt: Attempt = {
    id: randomUUID(),
    version: (base?.version ?? -1) + 1,
    previousTime: await baseTime(transaction, storage),
  };
  for (;;) {
    committer.checkCancelled();
    const path = commitPath(table.root, attempt.version);
    const winner = await putOrReadWinner(path, actionsOf(transaction, attempt, committer), storage);
    // A put that is sent again, after its answer was lost, finds its own file.
    if (winner === undefined || commitInfoOf(winner.actions).txnId === attempt.id) break;
    await checkNoConflict(transaction, winner.actions, attempt.version);
    attempt = { ...attempt, version: attempt.version + 1, previousTime: timeOf(winner.actions, winner.status) };
  }
  // The commit stands without a checkpoint, and a later one will try again.
  await checkpointIfDue(transaction, attempt.version, storage).catch(() => {});
}

export function checkAppendOnly({
  base,
  removed = [],
  keepsRows,
}: Pick<Transaction, 'base' | 'removed' | 'keepsRows'>): void {
  if (base === undefined || removed.length === 0 || keepsRows || !isEnabled(base.metadata, Property.appendOnly)) return;
  throw new SqlError('DELTA_CANNOT_MODIFY_APPEND_ONLY', `Rows can only be added to ${base.root}.`, {
    hint: `Its property ${Property.appendOnly} is true.`,
  });
}

/** `undefined` where the put succeeds. */
async function putOrReadWinner(
  path: string,
  actions: readonly Action[],
  storage: Storage,
): Promise<{ status: FileStatus; actions: Action[] } | undefined> {
  const bytes = encodeActions(actions);
  try {
    if (await storage.putIfAbsent(path, bytes)) return undefined;
    const status = await storage.status(path);
    if (status === undefined) throw damagedLog(path, 'the name is taken, and not by a commit');
    return { status, actions: await readActions(status, storage) };
  } catch (thrown) {
    const { errorClass, sentence } = toSqlError(thrown);
    throw new UncertainCommit(errorClass, sentence, {
      hint: 'DESCRIBE HISTORY tells whether the change was made.',
    });
  }
}

/** Also makes sure that the table has not been dropped, since a commit without those before it is no table. */
async function baseTime({ base }: Transaction, storage: Storage): Promise<number> {
  if (base === undefined) return 0;
  const status = await storage.status(base.lastFile.path);
  if (status?.modified !== base.lastFile.modified || status.tag !== base.lastFile.tag) {
    throw new SqlError('DELTA_METADATA_CHANGED', `${base.root} was dropped or replaced while the statement ran.`);
  }
  return lastCommitTime(base, storage);
}

function timeOf(actions: readonly Action[], { modified }: FileStatus): number {
  return Number(commitInfoOf(actions).inCommitTimestamp ?? Math.floor(modified));
}

function actionsOf(transaction: Transaction, attempt: Attempt, { userMetadata }: Committer): Action[] {
  const { base, table, added = [], removed = [], changeFiles = [], metrics = {} } = transaction;
  const dataChange = !transaction.keepsRows;
  const time = Math.max(Date.now(), attempt.previousTime + 1);
  const commitInfo = {
    inCommitTimestamp: isEnabled(table.metadata, Property.inCommitTimestamps) ? time : undefined,
    timestamp: Date.now(),
    operation: transaction.operation,
    operationParameters: transaction.parameters ?? {},
    readVersion: base?.version,
    isolationLevel: dataChange ? 'Serializable' : 'SnapshotIsolation',
    isBlindAppend: transaction.reading === undefined && removed.length === 0,
    operationMetrics: Object.fromEntries(Object.entries(metrics).map(([name, count]) => [name, String(count)])),
    userMetadata,
    engineInfo: 'Firesteel',
    txnId: attempt.id,
  };
  return [
    { commitInfo },
    ...(table.protocol === base?.protocol ? [] : [{ protocol: table.protocol }]),
    ...(table.metadata === base?.metadata ? [] : [{ metaData: withFirstRecord(transaction, attempt.version, time) }]),
    ...removed.map((file) => ({ remove: removalOf(file, dataChange) })),
    ...added.map((file) => ({ add: { ...file, dataChange } })),
    ...changeFiles.map(({ path, partitionValues, size }) => ({
      cdc: { path, partitionValues, size, dataChange: false },
    })),
  ];
}

/** A table that has not always recorded the times of its commits says when it began to. */
function withFirstRecord({ base, table: { metadata } }: Transaction, version: number, time: number): Metadata {
  const records = (each: Metadata): boolean => isEnabled(each, Property.inCommitTimestamps);
  if (base === undefined || records(base.metadata) || !records(metadata)) return metadata;
  const first = { [Property.firstRecordedVersion]: String(version), [Property.firstRecordedTime]: String(time) };
  return { ...metadata, configuration: { ...metadata.configuration, ...first } };
}

async function checkpointIfDue({ table }: Transaction, version: number, storage: Storage): Promise<void> {
  const interval = integerProperty(table.metadata, Property.checkpointInterval, DEFAULT_CHECKPOINT_INTERVAL);
  if (version === 0 || version % interval !== 0) return;
  const newest = await newestSnapshot(table.root, storage);
  checkWritableProtocol(newest);
  await writeCheckpoint(newest, storage);
}
