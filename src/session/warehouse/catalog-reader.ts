import { type Catalog, emptyCatalog } from '../../catalog/catalog.ts';
import type { LoadContext } from '../../catalog/stored/columns.ts';
import { loadFileChanges, type StoredChange, storedEntries } from '../../catalog/stored/records.ts';
import { Replay } from '../../catalog/stored/replay.ts';
import { damagedCatalog, type StoredObject } from '../../catalog/stored/stored-object.ts';
import type { FileStatus, Storage } from '../../sources/storage.ts';
import type { Journal } from './journal.ts';

/** Brings a catalog up to a later commit. */
export interface CatalogUpdate {
  readonly commit: number;
  readonly changes: readonly StoredChange[];
}

export interface SnapshotFacts {
  readonly commit: number;
  readonly bytes: number;
}

interface Records {
  readonly commit: number;
  readonly records: readonly StoredObject[];
}

const TYPE_SYNTAX = { ansi: true, settings: { 'spark.sql.variable.substitute': 'false' } };

/** Reads what other processes, earlier or running, have stored. It needs no lock, and writes nothing. */
export class CatalogReader {
  /** Absent where the warehouse has no catalog yet. */
  snapshot: SnapshotFacts | undefined;
  /** The retired files named since the snapshot, which may be waiting for deletion. */
  retired: string[] = [];
  private readonly warehouse: string;
  private readonly journal: Journal;
  private readonly storage: Storage;
  /** Changes with each new snapshot. Absent where none has been read. */
  private stamp: string | undefined;

  constructor(warehouse: string, journal: Journal, storage: Storage) {
    this.warehouse = warehouse;
    this.journal = journal;
    this.storage = storage;
  }

  /** `undefined` where `catalog` is current. */
  async read(catalog: Catalog): Promise<CatalogUpdate | undefined> {
    const status = await this.storage.status(this.journal.snapshotPath);
    if (stampOf(status) !== this.stamp) return this.readAll(catalog, status);
    if (status === undefined) return undefined;
    const { commit, records } = await this.recordsAfter(catalog.commit);
    if (commit === catalog.commit) return undefined;
    const changes = await this.replay(records, catalog.relations);
    this.retired = this.retired.concat(this.retiredIn(records));
    return { commit, changes };
  }

  /** Makes the next reading start from the snapshot. */
  forget(): void {
    this.stamp = undefined;
  }

  async replay(records: readonly StoredObject[], earlier: Catalog['relations']): Promise<StoredChange[]> {
    if (records.length === 0) return [];
    // The main thread needs the parser for nothing else.
    const { parseDataType } = await import('../../parser/index.ts');
    const context: LoadContext = { warehouse: this.warehouse, parseType: (text) => parseDataType(text, TYPE_SYNTAX) };
    const replay = new Replay(earlier, context);
    for (const record of records) replay.add(record);
    return replay.changes();
  }

  private async readAll(catalog: Catalog, status: FileStatus | undefined): Promise<CatalogUpdate | undefined> {
    const lastListed = (await this.journal.list()).at(-1)?.commit ?? 0;
    const snapshot = await this.journal.readSnapshot();
    const first = snapshot?.number('commit') ?? 0;
    const { commit, records: later } = await this.recordsAfter(first);
    if (stampOf(await this.storage.status(this.journal.snapshotPath)) !== stampOf(status)) return this.read(catalog);
    if (snapshot === undefined && lastListed > 0) throw damagedCatalog(this.journal.snapshotPath, 'it is missing');
    // Only the last entry can be pending.
    if (lastListed > commit + 1) throw damagedCatalog(this.journal.pathOf(commit + 1, 'committed'), 'it is missing');
    const records = snapshot === undefined ? [] : [snapshot, ...later];
    const removals = storedEntries(catalog).map(({ collection, key }) => ({ collection, key }));
    const initial = storedEntries(emptyCatalog(this.warehouse));
    const changes = [...removals, ...initial, ...(await this.replay(records, new Map()))];
    this.retired = this.retiredIn(records);
    this.snapshot = status && { commit: first, bytes: status.size };
    this.stamp = stampOf(status);
    return { commit, changes };
  }

  private async recordsAfter(start: number): Promise<Records> {
    const records: StoredObject[] = [];
    for (let commit = start; ; commit++) {
      const entry = await this.journal.read(commit + 1);
      if (entry === undefined || entry.state === 'pending') return { commit, records };
      if (entry.state === 'committed') records.push(entry.record);
    }
  }

  private retiredIn(records: readonly StoredObject[]): string[] {
    return records.flatMap((record) => loadFileChanges(record, this.warehouse).retired);
  }
}

function stampOf(status: FileStatus | undefined): string {
  return status === undefined ? 'none' : `${status.size} ${status.modified}`;
}
