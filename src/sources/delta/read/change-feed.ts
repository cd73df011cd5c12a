import { SqlError } from '../../../errors/sql-error.ts';
import type { FileSet } from '../../../plan/file-set.ts';
import { BIGINT, type Field, STRING, TIMESTAMP } from '../../../types/data-type.ts';
import { MICROS_PER_MILLI } from '../../../types/datetime/units.ts';
import { sameType } from '../../../types/type-names.ts';
import type { FormatContext } from '../../format.ts';
import type { Action, AddFile, RemoveFile } from '../log/actions.ts';
import { afterLastCommit, CommitTimes } from '../log/commit-times.ts';
import { commitInfoOf, damagedLog, readCommits } from '../log/commits.ts';
import { commitsBetween, snapshotAt } from '../log/load-snapshot.ts';
import { resolveUri } from '../log/locations.ts';
import type { Snapshot, TableState } from '../log/snapshot.ts';
import { type DeltaColumn, layoutOf, mappingMode } from '../table/layout.ts';
import { isEnabled, Property } from '../table/properties.ts';
import { columnsOf, type DeltaFile, dataFileReader, estimatedRows } from './data-files.ts';
import { momentOption } from './time-options.ts';

export const CHANGE_TYPE: Field = { name: '_change_type', type: STRING };
export const COMMIT_COLUMNS: readonly Field[] = [
  { name: '_commit_version', type: BIGINT },
  { name: '_commit_timestamp', type: TIMESTAMP },
];

type FileReader = (file: AddFile) => DeltaFile;

/** The rows that a range of commits inserted, deleted and updated. */
export async function openChangeFeed(newest: Snapshot, context: FormatContext): Promise<FileSet> {
  const { storage, env } = context;
  const { root } = newest;
  const times = await CommitTimes.of(newest, storage);
  const [first, last] = await versionRange(newest, times, context);
  const shown = mappingMode(newest.metadata) === 'none' ? newest : await snapshotAt(newest, last, storage);
  const readFile = dataFileReader(shown, env);
  const files: DeltaFile[] = [];
  let { metadata } = await snapshotAt(newest, first, storage);
  const commits = commitsBetween(root, { commits: times.commits, checkpoints: [] }, first, last);
  for await (const [commit, actions] of readCommits(commits, storage)) {
    metadata = actions.find(({ metaData }) => metaData)?.metaData ?? metadata;
    checkRecorded({ ...shown, metadata }, shown, commit.version);
    const facts = [commit.version, (await times.timeOf(commit)) * MICROS_PER_MILLI];
    for (const file of changedFiles(root, actions, readFile)) {
      files.push({ ...file, partitionValues: [...file.partitionValues, ...facts] });
    }
  }
  return {
    ...columnsOf(layoutOf(shown), [CHANGE_TYPE], COMMIT_COLUMNS),
    format: 'delta',
    options: { changes: `${first} to ${last}` },
    files,
    statistics: { rowCount: estimatedRows(files), columns: [] },
    env,
  };
}

async function versionRange(newest: Snapshot, times: CommitTimes, context: FormatContext): Promise<[number, number]> {
  const start = momentOption(context, 'startingVersion', 'startingTimestamp');
  const end = momentOption(context, 'endingVersion', 'endingTimestamp') ?? { version: newest.version };
  if (start === undefined)
    throw new SqlError('DELTA_INVALID_CDC_RANGE', 'A change feed needs a version or time to start at.');
  const versionBy = async (time: number): Promise<number> =>
    (await times.lastCommitBy(time))?.version ?? (times.commits.at(0)?.version ?? 0) - 1;
  if ('version' in start && !Number.isFinite(start.version)) return [newest.version, newest.version];
  const first = 'version' in start ? start.version : (await versionBy(start.time - 1)) + 1;
  if ('time' in start && first > newest.version) throw afterLastCommit(newest.root, start.time);
  const last = Math.min('version' in end ? end.version : await versionBy(end.time), newest.version);
  if (first <= last) return [first, last];
  throw new SqlError('DELTA_INVALID_CDC_RANGE', `The changes would start at version ${first}, and end at ${last}.`);
}

function checkRecorded(then: TableState, shown: TableState, version: number): void {
  if (!isEnabled(then.metadata, Property.changeFeed)) {
    throw new SqlError('DELTA_MISSING_CHANGE_DATA', `${then.root} did not record its changes at version ${version}.`, {
      hint: `A table records them while its property ${Property.changeFeed} is true.`,
    });
  }
  const [before, after] = [layoutOf(then), layoutOf(shown)];
  const names = (columns: readonly DeltaColumn[]): string => JSON.stringify(columns.map(({ stored }) => stored.name));
  const isKept = ({ name, stored }: DeltaColumn): boolean =>
    after.columns.some(
      (now) => now.name === name && now.stored.name === stored.name && isReadableAs(stored, now.stored),
    );
  if (before.columns.every(isKept) && names(before.partitionColumns) === names(after.partitionColumns)) return;
  const sentence = `The columns of ${then.root} have changed too much since version ${version} to read its changes.`;
  throw new SqlError('DELTA_CHANGE_DATA_FEED_INCOMPATIBLE_SCHEMA_CHANGE', sentence);
}

/** A struct may have gained fields. */
function isReadableAs({ type: old }: Field, { type }: Field): boolean {
  if (old.kind !== 'struct' || type.kind !== 'struct') return sameType(old, type);
  return old.fields.every((field) => type.fields.some((now) => now.name === field.name && isReadableAs(field, now)));
}

/** A commit's change files tell all. Without any, the files that it added and removed do. */
function changedFiles(root: string, actions: readonly Action[], readFile: FileReader): DeltaFile[] {
  const recorded = actions.flatMap(({ cdc }) => (cdc ? readFile({ ...cdc, modificationTime: 0 }) : []));
  if (recorded.length > 0 || changedNoRows(actions)) return recorded;
  const added = actions.flatMap(({ add }) => (add?.dataChange ? readFile(add) : []));
  const removed = actions.flatMap(({ remove }) => (remove?.dataChange ? readFile(removedFile(root, remove)) : []));
  return [...rowsOnlyIn(removed, added, 'delete'), ...rowsOnlyIn(added, removed, 'insert')];
}

/** Spark's MERGE can rewrite a file and change none of its rows. */
function changedNoRows(actions: readonly Action[]): boolean {
  const { operation, operationMetrics } = commitInfoOf(actions);
  const metrics = (operationMetrics ?? {}) as Readonly<Record<string, unknown>>;
  return (
    operation === 'MERGE' && ['Inserted', 'Updated', 'Deleted'].every((kind) => metrics[`numTargetRows${kind}`] === '0')
  );
}

/** Where both sides have a file, its rows differ by what their deletion vectors mark. */
function rowsOnlyIn(files: readonly DeltaFile[], others: readonly DeltaFile[], changeType: string): DeltaFile[] {
  const byPath = new Map(others.map((file) => [file.path, file]));
  return files.flatMap((file) => {
    const other = byPath.get(file.path);
    return other === undefined || other.deletionVector ? { ...file, changeType, onlyRows: other?.deletionVector } : [];
  });
}

function removedFile(root: string, { size, partitionValues, ...file }: RemoveFile): AddFile {
  if (typeof size === 'number' && partitionValues) return { ...file, size, partitionValues, modificationTime: 0 };
  throw damagedLog(root, `it does not say what the removed file ${resolveUri(root, file.path)} was like`);
}
