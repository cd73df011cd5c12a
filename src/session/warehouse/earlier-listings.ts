import { basename } from 'node:path';
import { loadFileChanges } from '../../catalog/stored/records.ts';
import { SqlError } from '../../errors/sql-error.ts';
import { dirname, join } from '../../sources/locations.ts';
import type { FileStatus, Storage } from '../../sources/storage.ts';
import { Journal } from './journal.ts';
import { setAsidePath } from './set-aside.ts';

/**
 * A storage that lists folders as they were at one commit, so that a statement sees all of a write to an external table
 * or none of it. A commit is in the journal before it moves any file. So the journal, read after a listing, names all
 * that the listing may have caught of later commits, whichever process made them.
 */
export function listingAsOf(commit: number, warehouse: string, storage: Storage): Storage {
  const later = new LaterCommits(commit, warehouse, storage);
  return {
    ...storage,
    list: async (folder, from) => {
      const listed = await storage.list(folder, from);
      const touched = await later.filesTouchedIn(folder);
      if (touched === undefined) return listed;
      const files = listed.filter(({ path }) => !touched.has(path));
      for (const [path, existed] of touched) if (existed) files.push(await earlierStatus(path, storage));
      return files.sort((left, right) => (left.path < right.path ? -1 : 1));
    },
  };
}

class LaterCommits {
  private readonly warehouse: string;
  private readonly storage: Storage;
  private readonly journal: Journal;
  /** By the real path of the folder, then by name: whether the file was there before these commits. */
  private readonly touched = new Map<string, Map<string, boolean>>();
  private lastRead: number;

  constructor(commit: number, warehouse: string, storage: Storage) {
    this.lastRead = commit;
    this.warehouse = warehouse;
    this.storage = storage;
    this.journal = new Journal(warehouse, storage);
  }

  async filesTouchedIn(folder: string): Promise<ReadonlyMap<string, boolean> | undefined> {
    await this.readOn();
    const names = this.touched.size > 0 ? this.touched.get(await this.storage.realPath(folder)) : undefined;
    return names && new Map([...names].map(([name, existed]) => [join(folder, name), existed]));
  }

  /** Several listings may be doing this at once, and noting a commit twice changes nothing. */
  private async readOn(): Promise<void> {
    for (let commit = this.lastRead + 1; ; commit++) {
      const entry = await this.journal.read(commit);
      if (entry === undefined) return this.checkNoneRemoved(commit - 1);
      const { moves, retired } = loadFileChanges(entry.record, this.warehouse);
      for (const path of [...retired, ...moves.map(({ from }) => from)]) await this.note(path, true);
      for (const { to } of moves) await this.note(to, false);
      this.lastRead = Math.max(this.lastRead, commit);
    }
  }

  private async note(path: string, existed: boolean): Promise<void> {
    const folder = await this.storage.realPath(dirname(path));
    const names = this.touched.get(folder) ?? new Map<string, boolean>();
    if (!names.has(basename(path))) names.set(basename(path), existed);
    this.touched.set(folder, names);
  }

  private async checkNoneRemoved(last: number): Promise<void> {
    if (last === 0 || (await this.journal.has(last))) return;
    const snapshot = await this.journal.readSnapshot();
    if (snapshot !== undefined && snapshot.number('commit') > last) throw overtaken(this.warehouse);
  }
}

async function earlierStatus(path: string, storage: Storage): Promise<FileStatus> {
  const status = (await storage.status(path)) ?? (await storage.status(setAsidePath(path)));
  if (status === undefined) throw overtaken(path);
  return { ...status, path };
}

function overtaken(path: string): SqlError {
  return new SqlError('FAILED_READ_FILE.FILE_NOT_EXIST', `${path} has changed since the statement began.`, {
    hint: 'Run the statement again.',
  });
}
