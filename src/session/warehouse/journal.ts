import { basename, join } from 'node:path';
import { CATALOG_FOLDER } from '../../catalog/paths.ts';
import { parseRecord } from '../../catalog/stored/records.ts';
import type { StoredObject } from '../../catalog/stored/stored-object.ts';
import { readTextIfPresent, writeText } from '../../sources/file-access.ts';
import type { Storage } from '../../sources/storage.ts';

/** An entry starts as pending, and is renamed to one of the others. A reader that looks in this order misses none. */
const STATES = ['pending', 'committed', 'undone'] as const;
const NUMBER_DIGITS = 10;

export type EntryState = (typeof STATES)[number];

export interface JournalEntry {
  readonly state: EntryState;
  readonly record: StoredObject;
}

/** The files of the stored catalog: a snapshot, and a numbered entry for each commit. Each appears whole or not at all. */
export class Journal {
  readonly folder: string;
  readonly snapshotPath: string;
  private readonly entriesFolder: string;
  private readonly storage: Storage;

  constructor(warehouse: string, storage: Storage) {
    this.folder = join(warehouse, CATALOG_FOLDER);
    this.snapshotPath = join(this.folder, 'snapshot.json');
    this.entriesFolder = join(this.folder, 'journal');
    this.storage = storage;
  }

  pathOf(commit: number, state: EntryState): string {
    return join(this.entriesFolder, `${String(commit).padStart(NUMBER_DIGITS, '0')}.${state}.json`);
  }

  readSnapshot(): Promise<StoredObject | undefined> {
    return this.readRecord(this.snapshotPath);
  }

  async read(commit: number): Promise<JournalEntry | undefined> {
    for (const state of STATES) {
      const record = await this.readRecord(this.pathOf(commit, state));
      if (record === undefined) continue;
      if (record.number('commit') !== commit) throw record.fault('commit', `${commit}`);
      return { state, record };
    }
    return undefined;
  }

  async has(commit: number): Promise<boolean> {
    for (const state of STATES) if (await this.storage.status(this.pathOf(commit, state))) return true;
    return false;
  }

  /** The entries that are on disk, oldest first. */
  async list(): Promise<{ commit: number; path: string }[]> {
    if ((await this.storage.status(this.entriesFolder)) === undefined) return [];
    const files = await this.storage.list(this.entriesFolder);
    const entries = files.filter(({ path }) => /^\d+\.[a-z]+\.json$/.test(basename(path)));
    return entries.map(({ path }) => ({ commit: Number.parseInt(basename(path), 10), path }));
  }

  async prepareFolder(): Promise<void> {
    await this.storage.makeFolder(this.entriesFolder);
    await this.storage.syncFolder(this.folder);
  }

  async writeSnapshot(text: string): Promise<void> {
    await this.writeWhole(this.snapshotPath, text);
    await this.storage.syncFolder(this.folder);
  }

  begin(commit: number, text: string): Promise<void> {
    return this.writeWhole(this.pathOf(commit, 'pending'), text);
  }

  finish(commit: number, state: Exclude<EntryState, 'pending'>): Promise<void> {
    return this.storage.rename(this.pathOf(commit, 'pending'), this.pathOf(commit, state));
  }

  /** Makes what `begin` and `finish` have done outlast a power cut. */
  sync(): Promise<void> {
    return this.storage.syncFolder(this.entriesFolder);
  }

  /** Oldest first, so that where an entry remains, all later ones do. */
  async removeBefore(limit: number): Promise<void> {
    for (const { commit, path } of await this.list()) if (commit < limit) await this.storage.remove(path);
  }

  private async readRecord(path: string): Promise<StoredObject | undefined> {
    const text = await readTextIfPresent(this.storage, path);
    return text === undefined ? undefined : parseRecord(text, path);
  }

  private async writeWhole(path: string, text: string): Promise<void> {
    const draft = join(this.folder, 'draft');
    try {
      await writeText(this.storage, draft, text);
      await this.storage.rename(draft, path);
    } catch (thrown) {
      await this.storage.remove(draft);
      throw thrown;
    }
  }
}
