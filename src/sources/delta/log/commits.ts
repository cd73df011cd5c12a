import { SqlError } from '../../../errors/sql-error.ts';
import { readRange, withFile } from '../../file-access.ts';
import type { FileStatus, Storage } from '../../storage.ts';
import type { Action, CommitInfo } from './actions.ts';

/** Hides the latency of an object store, within the limit on open files. */
const READS_AT_ONCE = 32;
/** A number that a double may not hold, where a log can have one. */
const WIDE_VERSION = /^\{\s*"txn".*"version"\s*:\s*(-?\d{16,})/;

export interface CommitFile extends FileStatus {
  readonly version: number;
}

export function damagedLog(path: string, fault: string): SqlError {
  return new SqlError('DELTA_STATE_RECOVER_ERROR', `The Delta log at ${path} is damaged: ${fault}.`);
}

/** The actions of a commit, or of a checkpoint in JSON. */
export async function readActions(
  { path, size }: Pick<FileStatus, 'path' | 'size'>,
  storage: Storage,
): Promise<Action[]> {
  const bytes = await withFile(storage, path, (file) => readRange(file, 0, size));
  const lines = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString().split('\n');
  return lines.filter((line) => line.trim() !== '').map((line) => parseAction(line, path));
}

/** In order. */
export async function* readCommits(
  files: readonly CommitFile[],
  storage: Storage,
): AsyncGenerator<[CommitFile, Action[]]> {
  for (let start = 0; start < files.length; start += READS_AT_ONCE) {
    const group = files.slice(start, start + READS_AT_ONCE);
    const contents = await Promise.all(group.map((file) => readActions(file, storage)));
    for (const [index, file] of group.entries()) yield [file, contents[index]];
  }
}

export function commitInfoOf(actions: readonly Action[]): CommitInfo {
  return actions.find(({ commitInfo }) => commitInfo)?.commitInfo ?? {};
}

export function encodeActions(actions: readonly Action[]): Uint8Array {
  return Buffer.from(actions.map((action) => `${JSON.stringify(action)}\n`).join(''));
}

function parseAction(line: string, path: string): Action {
  let action: Action;
  try {
    action = JSON.parse(line);
  } catch {
    throw damagedLog(path, 'a line is not JSON');
  }
  if (typeof action !== 'object' || action === null) throw damagedLog(path, 'a line is no action');
  const file = action.add ?? action.remove ?? action.cdc;
  if (file && typeof file.path !== 'string') throw damagedLog(path, 'a file has no path');
  if (action.add && typeof action.add.size !== 'number') throw damagedLog(path, 'a file has no size');
  const wideVersion = action.txn && WIDE_VERSION.exec(line)?.[1];
  return action.txn && wideVersion ? { txn: { ...action.txn, version: BigInt(wideVersion) } } : action;
}
